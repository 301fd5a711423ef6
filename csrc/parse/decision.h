/* A decision picks among the productions that share a cell of the LL table. Under the adaptive
 * method that is all left to a prediction; see predict.h. Otherwise it tries three things, the
 * cheapest first:
 *
 *  1. It asks the host about each `when` in turn, and takes the first that holds.
 *  2. It walks the cell's lookahead automaton over the tokens after the next. A soft keyword among
 *     those is settled first.
 *  3. It races the productions in the simulator. That is for what the automaton cannot answer: an
 *     error, which must be placed at the first token that fits no way. */
#ifndef LL1_DECISION_H
#define LL1_DECISION_H

#include "machine.h"

/* Works on the LL1_OP_DECIDE at `pc`, whose next token must be held. After LL1_RUNNING, `pc` is at
 * the production that was picked, or the decision is nearer to being made when it is run again.
 * After LL1_HUNGRY or LL1_ASK, `pc` stays, and this is called again. */
LL1_INTERNAL ll1_Status ll1_machine_decide(ll1_Machine *self);

/* Gives the result of the guard that LL1_ASK asked for. */
LL1_INTERNAL void ll1_machine_answer(ll1_Machine *self, bool holds);

#endif
