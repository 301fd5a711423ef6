/* The choices that the driver cannot make from one token: `when`, lookahead and soft keywords.
 * Each returns LL1_RUNNING once it is made, and otherwise can be called again. */
#ifndef LL1_DECISION_H
#define LL1_DECISION_H

#include "machine.h"

/* Moves the next token from the lexer into `look`, as a keyword or a name if it is soft. */
LL1_INTERNAL ll1_Status ll1_machine_fetch(ll1_Machine *self);

/* Moves `pc` from an LL1_OP_DECIDE to the production that it picks. */
LL1_INTERNAL ll1_Status ll1_machine_decide(ll1_Machine *self);

/* Gives the result of the guard that LL1_ASK asked for. */
LL1_INTERNAL void ll1_machine_answer(ll1_Machine *self, bool holds);

#endif
