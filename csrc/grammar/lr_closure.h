/* The closure of an LR(1) state is its kernel, and the productions of each rule that can come next.
 * One closure is in hand at a time. */
#ifndef LL1_LR_CLOSURE_H
#define LL1_LR_CLOSURE_H

#include "lr_item.h"

/* For the limit on work, this many words of a set make one step. */
enum { LL1_LR_WORDS_PER_STEP = 8 };

/* All of its memory is in `pool`. It borrows the grammar. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  ll1_Ints positions;   /* its items, with the kernel first */
  ll1_Word *lookaheads; /* by rule in the closure: the set that all its productions share */

  /* The rest is working space. */
  ll1_Ints rules;    /* those in the closure */
  ll1_Ints queue;    /* those that have lookaheads to pass on */
  uint8_t *standing; /* by rule: which of those lists it is in */
  int64_t steps;
} ll1_LrClosure;

LL1_INTERNAL void ll1_lr_closure_open(ll1_LrClosure *self, const ll1_Grammar *grammar,
                                      ll1_Pool *pool);

/* Makes it the closure of a kernel that has a set of lookaheads for each of its positions. Returns
 * how many steps that took. */
LL1_INTERNAL int64_t ll1_lr_closure_fill(ll1_LrClosure *self, const int32_t *kernel, size_t count,
                                         const ll1_Word *lookaheads);

static inline ll1_Word *ll1_lr_closure_lookahead(const ll1_LrClosure *self, int32_t rule) {
  return self->lookaheads + (size_t)rule * self->grammar->words;
}

#endif
