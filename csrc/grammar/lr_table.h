/* The shift-reduce table says, for a state and a symbol, which state to go to or which production
 * to reduce by. To reduce by the production after the grammar's last is to accept. */
#ifndef LL1_LR_TABLE_H
#define LL1_LR_TABLE_H

#include "../base/bounds.h"
#include "lr_conflict.h"
#include "lr_packing.h"

/* States are numbered breadth first, from the one in which a parse begins. No edge leads to it. */
enum { LL1_LR_FIRST_STATE = 0 };

typedef struct {
  int32_t row;                 /* where its row starts in `cells` */
  int32_t reduction;           /* if not 0, the action that it takes on any token; it has no row */
  int32_t parent, symbol;      /* the last step of a shortest way to it from the first state */
  size_t kernel, kernel_count; /* where its kernel is in `kernels`, and how many items that has */
} ll1_LrState;

/* The table borrows its grammar. The rest of it lives in one pool. */
typedef struct {
  const ll1_Grammar *grammar;
  LL1_ARRAY(ll1_LrState) states;
  LL1_ARRAY(ll1_LrItem) kernels;
  ll1_LrCells cells;
  ll1_LrConflicts conflicts;
  ll1_LrConflicts losses;        /* where precedence rules out a rival that is no operator */
  ll1_LrConflicts greedy_shifts; /* where `greedy` rules out a reduction */
  ll1_Excess excess;             /* the limit that it passed; with one, it must not be used */
  int32_t blamed_rule;           /* the rule that is most to blame for the excess */
} ll1_LrTable;

/* Fills a zeroed table for a grammar, which must outlive it. It gives up after `steps` steps. */
LL1_INTERNAL void ll1_lr_table_build(ll1_LrTable *self, const ll1_Grammar *grammar, int64_t steps,
                                     ll1_Pool *pool, ll1_Pool *scratch);

/* The action for a symbol of the state with a row. */
static inline int32_t ll1_lr_table_action(const ll1_LrTable *self, uint32_t row, unsigned symbol) {
  ll1_LrCell cell = self->cells.items[row + symbol];
  return cell.symbol == (int32_t)symbol ? cell.action : LL1_NO_ACTION;
}

#endif
