/* Remembers which terminals the stacks of recovery can take.
 *
 * The contextual lexer asks that for each token that hides another, and on a deep stack of rules
 * that can all end, the answer lies at the bottom. Recovery's frames are the simulator's own and
 * never change, so each keeps the answers for itself and all below it. */
#ifndef LL1_RECEPTIONS_H
#define LL1_RECEPTIONS_H

#include "../simulate/simulator.h"

/* Zeroed, it knows nothing. Its array belongs to the simulator's pool. */
typedef struct {
  size_t lasting_frames; /* so many of the simulator's frames are never rolled back */
  LL1_ARRAY(ll1_Word)
  sets; /* by frame, two sets of terminals: those asked about, and those taken */
} ll1_Receptions;

/* Whether a thread of an LL program takes or refuses a terminal. It gives LL1_PASSES_DOWN if the
 * stack branches before that shows, for the simulator must then go every way. */
LL1_INTERNAL ll1_Reception ll1_receptions_ask(ll1_Receptions *self, const ll1_Simulator *simulator,
                                              const ll1_Thread *thread, int terminal);

/* Forgets all, when the simulator's frames have moved. */
static inline void ll1_receptions_forget(ll1_Receptions *self) { self->sets.count = 0; }

#endif
