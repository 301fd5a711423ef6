/* Remembers which terminals the stacks of recovery can take.
 *
 * The contextual lexer asks that for each token that hides another, and each error for its expected
 * set. On a deep stack of rules that can all end, the answer lies at the bottom. The frames under
 * recovery's threads do not change, so a long way down leaves its answer at some of them, and the
 * next one stops there. */
#ifndef LL1_RECEPTIONS_H
#define LL1_RECEPTIONS_H

#include "../base/interner.h"
#include "../simulate/simulator.h"

/* Zeroed, it knows nothing. Its arrays belong to the simulator's pool. */
typedef struct {
  size_t lasting_frames;  /* so many of the simulator's frames are never rolled back */
  ll1_Interner questions; /* a stack, an instruction on top of it, and a terminal */
  LL1_ARRAY(ll1_Reception) answers;
} ll1_Receptions;

/* Whether a thread takes or refuses a terminal. It gives LL1_PASSES_DOWN if the stack branches
 * before that shows, for the simulator must then go every way. */
LL1_INTERNAL ll1_Reception ll1_receptions_ask(ll1_Receptions *self, const ll1_Simulator *simulator,
                                              const ll1_Thread *thread, int terminal);

/* Adds to `expected` every terminal that some thread of a set can take. */
LL1_INTERNAL void ll1_receptions_expected(ll1_Receptions *self, ll1_Simulator *simulator,
                                          ll1_ThreadSet set, ll1_Word *expected);

/* Forgets all, when the simulator's frames have moved or the driver's have changed. */
static inline void ll1_receptions_forget(ll1_Receptions *self) {
  ll1_interner_clear(&self->questions);
  self->answers.count = 0;
}

#endif
