/* The predictive table says which production to expand for a rule and the next terminal. A cell
 * that one token cannot settle gets a decision of its own. */
#ifndef LL1_LL_TABLE_H
#define LL1_LL_TABLE_H

#include "ll_cell.h"
#include "lookahead.h"

/* A decision settles a contested cell. The guards are asked first, in order, and if none holds then
 * the verdict picks among the other competitors. */
typedef struct {
  int32_t rule, terminal;
  size_t start;        /* where its productions are in `competitors`, the guarded ones first */
  size_t guarded;      /* how many have a guard */
  size_t count;        /* how many there are in all */
  ll1_Verdict verdict; /* among those with no guard */
  bool conflict;       /* there are several of those, and nothing tells them apart */
  bool may_lose;       /* `greedy` has a say, and longer_way.h cannot show that to be harmless */
} ll1_Decision;

typedef enum {
  /* A contested cell gets a lookahead automaton, and is a conflict if none settles it. */
  LL1_LOOKAHEAD_TABLE,
  /* It is left to the parse, unless the longer way always wins there (see longer_way.h). The cells
   * of a rule that have the same competitors share a decision, whose `terminal` is the first. */
  LL1_ADAPTIVE_TABLE,
  /* The same with every competitor kept, so that a parse meets every reading. */
  LL1_AMBIGUITY_TABLE
} ll1_LlKind;

/* The table borrows its grammar. The rest of it lives in one pool. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_LlKind kind;
  int k;
  uint16_t *cells; /* numbers of predictions, in a row for each rule */
  ll1_Predictions predictions;
  LL1_ARRAY(ll1_Decision) decisions;
  ll1_Ints competitors;
  ll1_Lookahead lookahead;
  bool usable; /* it has no conflict and no left recursion, and room for all of its decisions */
} ll1_LlTable;

/* Fills a zeroed table for a grammar, which must outlive it. Lookahead gets `steps` steps, and
 * if those are too few it goes on as deepening.h tells. The conflicts of a left-recursive grammar
 * are listed, but get no lookahead. */
LL1_INTERNAL void ll1_ll_table_build(ll1_LlTable *self, const ll1_Grammar *grammar, int k,
                                     long steps, ll1_Pool *pool, ll1_Pool *scratch);

/* The same for one of the two adaptive kinds. The table is usable if no rule derives just itself
 * and it has room for its decisions, left recursion or not. */
LL1_INTERNAL void ll1_ll_table_build_adaptive(ll1_LlTable *self, const ll1_Grammar *grammar,
                                              ll1_LlKind kind, ll1_Pool *pool, ll1_Pool *scratch);

/* Where a rule's row starts in `cells`. */
static inline size_t ll1_ll_table_row(const ll1_LlTable *self, int rule) {
  return ll1_cell_row(self->grammar, rule);
}

#endif
