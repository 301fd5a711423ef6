/* Where an LR state could both shift a terminal and reduce on it, precedence or `greedy` may settle
 * which it does. This file makes that ruling, and lists the conflicts that stand. */
#ifndef LL1_LR_CONFLICT_H
#define LL1_LR_CONFLICT_H

#include "lr_item.h"

typedef struct {
  int32_t state, terminal;
  ll1_LrItem reduce;
  ll1_LrItem rival; /* it shifts, unless it is complete too */
} ll1_LrConflict;

typedef LL1_ARRAY(ll1_LrConflict) ll1_LrConflicts;

/* Neither a shift nor a reduction wins between operators of one level that do not associate. */
typedef enum { LL1_NO_RULING, LL1_SHIFT_WINS, LL1_REDUCE_WINS, LL1_NEITHER_WINS } ll1_Ruling;

/* It borrows the grammar. Its lists grow in `pool`, and may be kept after it. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  ll1_LrConflicts conflicts;
  ll1_LrConflicts losses;        /* where precedence rules out a rival that is no operator */
  ll1_LrConflicts greedy_shifts; /* where `greedy` rules out a reduction */

  /* By terminal: a position where it follows `cached_rule` as no operator of it, or 0. */
  int32_t *other_uses;
  int32_t cached_rule;
} ll1_LrJudge;

LL1_INTERNAL void ll1_lr_judge_open(ll1_LrJudge *self, const ll1_Grammar *grammar, ll1_Pool *pool,
                                    ll1_Pool *scratch);

/* Lists a conflict that nothing can settle. */
LL1_INTERNAL void ll1_lr_judge_report(ll1_LrJudge *self, ll1_LrConflict conflict);

/* Rules between shifting a terminal and reducing by an item, in the state with the given kernel.
 * Where it finds a conflict it lists that, and gives no ruling. */
LL1_INTERNAL ll1_Ruling ll1_lr_judge_settle(ll1_LrJudge *self, int32_t state, int terminal,
                                            ll1_LrItem reduce, const int32_t *kernel, size_t count);

#endif
