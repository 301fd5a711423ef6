/* Where a cell's production starts with a rule that takes the cell's terminal, the driver would
 * look up that same terminal again. A chain joins the two predictions, so that it looks up once.
 *
 *   E -> T R        before   cell (E, x) is `E -> T R`, (T, x) is `T -> F U`, (F, x) is `F -> x`
 *   T -> F U        after    cell (T, x) is `T -> F U` with the inner prediction `F -> x`
 *   F -> x | y               cell (E, x) is `E -> T R` with that chain as its inner prediction
 *
 * So on x the driver goes from E to `x U R` in one step. */
#include "ll_chain.h"

#include "../base/bounds.h"
#include "../base/interner.h"

/* Chains stop where they would cost more than they gain. */
enum { MAX_CHAINED_CELLS = 1 << 19, MAX_CHAINED_ITEMS = 48 };

typedef struct {
  const ll1_Grammar *grammar;
  uint16_t *cells;
  ll1_Predictions *predictions;
  ll1_Pool *pool;
  ll1_Interner chains; /* each is a production and an inner prediction */
  size_t first_chain;  /* the number of the prediction for chain 0 */
} Chainer;

/* How many items a prediction expands to, counting one for the end of each production. */
static int32_t chain_length(const Chainer *self, int32_t number) {
  int32_t length = 0;
  while (number != LL1_NO_PREDICTION) {
    const ll1_Prediction *prediction = &self->predictions->items[number];
    length += ll1_grammar_production(self->grammar, prediction->production)->marked + 1;
    number = prediction->inner;
  }
  return length;
}

/* The prediction that follows for certain when a production is expanded on a terminal, or else
 * LL1_NO_PREDICTION. */
static int32_t find_inner(const Chainer *self, int32_t production, int terminal) {
  const ll1_Grammar *grammar = self->grammar;
  int32_t corner = grammar->rhs.items[ll1_grammar_production(grammar, production)->start];
  if (corner < grammar->terminals) return LL1_NO_PREDICTION;
  if (!ll1_bits_has(ll1_grammar_first(grammar, corner), terminal)) return LL1_NO_PREDICTION;
  int32_t inner = self->cells[ll1_cell_row(grammar, corner) + (size_t)terminal];
  if (self->predictions->items[inner].production == LL1_NO_PRODUCTION) return LL1_NO_PREDICTION;
  return inner;
}

static void chain_cell(Chainer *self, uint16_t *cell, int terminal) {
  int32_t production = self->predictions->items[*cell].production;
  if (production == LL1_NO_PRODUCTION) return;
  int32_t inner = find_inner(self, production, terminal);
  if (inner == LL1_NO_PREDICTION) return;
  if (chain_length(self, *cell) + chain_length(self, inner) > MAX_CHAINED_ITEMS) return;

  int32_t key[] = {production, inner};
  size_t number = self->first_chain + (size_t)ll1_interner_add(&self->chains, key, LL1_COUNT(key));
  if (number == self->predictions->count) {
    ll1_Prediction chain = {.production = production, .decision = LL1_NO_DECISION, .inner = inner};
    LL1_PUSH(self->pool, self->predictions, chain);
  }
  *cell = (uint16_t)number;
}

static void chain_row(Chainer *self, int rule) {
  uint16_t *row = self->cells + ll1_cell_row(self->grammar, rule);
  LL1_EACH_BIT(terminal, ll1_grammar_first(self->grammar, rule), self->grammar->words) {
    if (self->predictions->count > LL1_MAX_PREDICTIONS) return;
    chain_cell(self, &row[terminal], terminal);
  }
}

/* The rules in ascending order of rank, so that each comes after all that it can start with. */
static const int32_t *rules_by_rank(const ll1_Grammar *grammar, ll1_Pool *scratch) {
  ll1_Edges edges = {0};
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    ll1_edges_add(scratch, &edges, grammar->rank[rule], rule);
  }
  return ll1_graph_new(scratch, grammar->symbols + 1, &edges).targets;
}

void ll1_chain_predictions(const ll1_Grammar *grammar, uint16_t *cells,
                           ll1_Predictions *predictions, ll1_Pool *pool, ll1_Pool *scratch) {
  if (ll1_cell_row(grammar, grammar->symbols) > MAX_CHAINED_CELLS) return;
  Chainer self = {.grammar = grammar,
                  .cells = cells,
                  .predictions = predictions,
                  .pool = pool,
                  .chains = {.pool = scratch},
                  .first_chain = predictions->count};
  const int32_t *rules = rules_by_rank(grammar, scratch);
  for (int i = 0; i < grammar->symbols - grammar->terminals; i++) chain_row(&self, rules[i]);
}
