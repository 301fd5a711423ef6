/* The predictive table, with a decision of its own for each cell that one token cannot settle. */
#ifndef LL1_LL_TABLE_H
#define LL1_LL_TABLE_H

#include "lookahead.h"

/* What a cell stands for: a production or a decision. Prediction p + 1 is plain production p. */
typedef struct {
  int32_t production; /* or -1 */
  int32_t decision;   /* or -1 */
  int32_t inner;      /* the prediction of the production's first symbol in this cell, or 0 */
} ll1_Prediction;

/* A cell with several productions. */
typedef struct {
  int32_t rule, terminal;
  size_t start;          /* its productions in `competitors`, the guarded ones first */
  size_t guarded, count; /* `count` includes the guarded ones */
  ll1_Verdict verdict;   /* among those with no guard */
  bool conflict;
} ll1_Decision;

typedef struct {
  const ll1_Grammar *grammar;
  int k;
  uint16_t *cells; /* predictions, a row for each nonterminal; 0 is an error */
  LL1_ARRAY(ll1_Prediction) predictions;
  LL1_ARRAY(ll1_Decision) decisions;
  ll1_Ints competitors;
  ll1_Lookahead lookahead;
  bool usable; /* it has no conflict, and room for all of its decisions */
} ll1_LlTable;

/* Fills a zeroed table for a grammar, which must outlive it. Lookahead gets `steps` steps. The
 * conflicts of a left-recursive grammar are listed, but get no lookahead. */
LL1_INTERNAL void ll1_ll_table_build(ll1_LlTable *self, const ll1_Grammar *grammar, int k,
                                     long steps, ll1_Pool *pool, ll1_Pool *scratch);

/* Where a nonterminal's row starts in `cells`. */
static inline size_t ll1_ll_table_row(const ll1_LlTable *self, int rule) {
  return (size_t)(rule - self->grammar->terminals) * (size_t)self->grammar->terminals;
}

#endif
