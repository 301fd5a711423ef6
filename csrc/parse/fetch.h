/* The way from the lexer to the parser, for every token that the driver does not scan for itself.
 * It is the one place where the state of the parse has a say in what a token is. */
#ifndef LL1_FETCH_H
#define LL1_FETCH_H

#include "machine.h"

/* Moves the next token from the lexer into `next`, as a keyword or a name if it is soft. Returns
 * LL1_RUNNING once it is there. After LL1_HUNGRY it has changed nothing, and is called again. */
LL1_INTERNAL ll1_Status ll1_machine_fetch(ll1_Machine *self);

#endif
