/* The shift-reduce table. */
#ifndef LL1_LR_TABLE_H
#define LL1_LR_TABLE_H

#include "../base/bounds.h"
#include "grammar.h"

/* An action above zero shifts to that state, and -1 - p reduces by production p. One production
 * past the grammar's last accepts. */
typedef struct {
  int32_t symbol; /* the rows overlap, so a cell counts only for its own symbol */
  int32_t action;
} ll1_LrCell;

/* A production, and how many of its symbols are on the stack. */
typedef struct {
  int32_t production, dot;
} ll1_LrItem;

typedef struct {
  int32_t row;                 /* where its row starts in `cells` */
  int32_t reduction;           /* the action that it takes on any token, or 0 */
  int32_t parent, symbol;      /* the last step of a shortest way to it */
  size_t kernel, kernel_count; /* in `kernels` */
} ll1_LrState;

typedef struct {
  int32_t state, terminal;
  ll1_LrItem reduce, rival; /* the rival shifts unless it is complete too */
} ll1_LrConflict;

typedef LL1_ARRAY(ll1_LrConflict) ll1_LrConflicts;

typedef struct {
  const ll1_Grammar *grammar;
  LL1_ARRAY(ll1_LrState) states;
  LL1_ARRAY(ll1_LrItem) kernels;
  LL1_ARRAY(ll1_LrCell) cells;
  ll1_LrConflicts conflicts;
  ll1_LrConflicts losses; /* where precedence rules out a rival that is no operator */
  ll1_Excess excess;      /* with one, it must not be used */
  int32_t blamed_rule;    /* the rule that is most to blame for the excess */
} ll1_LrTable;

/* Fills a zeroed table for a grammar, which must outlive it. It gives up after `steps` steps. */
LL1_INTERNAL void ll1_lr_table_build(ll1_LrTable *self, const ll1_Grammar *grammar, long steps,
                                     ll1_Pool *pool, ll1_Pool *scratch);

/* The action of the state with a row, or 0 for an error. */
static inline int32_t ll1_lr_table_action(const ll1_LrTable *self, uint32_t row, unsigned symbol) {
  ll1_LrCell cell = self->cells.items[row + symbol];
  return cell.symbol == (int32_t)symbol ? cell.action : 0;
}

#endif
