/* A decision picks among the productions that share a cell of the LL table. It tries three things,
 * the cheapest first:
 *
 *  1. It asks the host about each `when` in turn, and takes the first that holds.
 *  2. It walks the cell's lookahead automaton over the tokens after the next.
 *  3. It races the productions in the simulator. That is for what the automaton cannot answer: a
 *     soft keyword ahead, or an error, which must be placed at the first token that fits no way. */
#ifndef LL1_DECISION_H
#define LL1_DECISION_H

#include "machine.h"

/* Moves `pc` from an LL1_OP_DECIDE to the production that it picks, and returns LL1_RUNNING. The
 * next token must be held. After LL1_HUNGRY or LL1_ASK, `pc` stays, and this is called again. */
LL1_INTERNAL ll1_Status ll1_machine_decide(ll1_Machine *self);

/* Gives the result of the guard that LL1_ASK asked for. */
LL1_INTERNAL void ll1_machine_answer(ll1_Machine *self, bool holds);

#endif
