#include "ll_table.h"

#include "../base/bounds.h"
#include "../base/interner.h"

enum {
  /* Chains are an optimisation, so they stop where they would cost more than they gain. */
  MAX_CHAINED_CELLS = 1 << 19,
  MAX_CHAINED_ITEMS = 48,
  /* Enough to explain a grammar, and a bound on the work for a hopeless one. */
  MAX_CONFLICTS = 2000
};

static uint16_t add_prediction(ll1_LlTable *self, ll1_Pool *pool, ll1_Prediction prediction) {
  if (self->predictions.count > LL1_MAX_PREDICTIONS) {
    self->usable = false;
    return 0;
  }
  LL1_PUSH(pool, &self->predictions, prediction);
  return (uint16_t)(self->predictions.count - 1);
}

static void add_competitors(ll1_LlTable *self, ll1_Pool *pool, const ll1_Ints *cell, bool guarded) {
  for (size_t i = 0; i < cell->count; i++) {
    if ((self->grammar->productions.items[cell->items[i]].guard != 0) == guarded) {
      LL1_PUSH(pool, &self->competitors, cell->items[i]);
    }
  }
}

/* Records the decision for a contested cell, and returns the cell's prediction. */
static uint16_t settle(ll1_LlTable *self, ll1_Pool *pool, ll1_LookaheadSearch *search, int terminal,
                       const ll1_Ints *cell) {
  ll1_Decision decision = {.rule = self->grammar->productions.items[cell->items[0]].lhs,
                           .terminal = terminal,
                           .start = self->competitors.count,
                           .count = cell->count,
                           .verdict = {{-1, -1, false}, 1, false, false}};
  add_competitors(self, pool, cell, true);
  decision.guarded = self->competitors.count - decision.start;
  add_competitors(self, pool, cell, false);

  const int32_t *plain = self->competitors.items + decision.start + decision.guarded;
  size_t count = decision.count - decision.guarded;
  ll1_Choice *choice = &decision.verdict.choice;
  if (count == 1) choice->production = plain[0];
  if (count > 1) decision.verdict = ll1_lookahead_decide(search, terminal, plain, count);
  decision.conflict = count > 1 && choice->node < 0 && choice->production < 0;
  LL1_PUSH(pool, &self->decisions, decision);

  if (decision.conflict) return 0;
  if (decision.guarded == 0 && choice->production >= 0) return (uint16_t)(choice->production + 1);
  return add_prediction(self, pool, (ll1_Prediction){-1, (int32_t)self->decisions.count - 1, 0});
}

static int32_t chain_length(const ll1_LlTable *self, int32_t prediction) {
  int32_t length = 0;
  for (; prediction; prediction = self->predictions.items[prediction].inner) {
    length +=
        self->grammar->productions.items[self->predictions.items[prediction].production].marked;
    length++;
  }
  return length;
}

/* Where a cell's production starts with a rule that takes the cell's terminal, joins that rule's
 * prediction to it, so that the driver looks up once for the whole chain. */
static void chain_row(ll1_LlTable *self, ll1_Pool *pool, ll1_Interner *chains, int rule) {
  const ll1_Grammar *grammar = self->grammar;
  size_t first_chain = self->predictions.count - (size_t)ll1_interner_count(chains);
  uint16_t *row = self->cells + ll1_ll_table_row(self, rule);
  LL1_EACH_BIT(terminal, ll1_grammar_first(grammar, rule), grammar->words) {
    int32_t production = self->predictions.items[row[terminal]].production;
    if (production < 0 || self->predictions.count > LL1_MAX_PREDICTIONS) continue;
    int32_t corner = grammar->rhs.items[grammar->productions.items[production].start];
    if (corner < grammar->terminals) continue;
    if (!ll1_bits_has(ll1_grammar_first(grammar, corner), terminal)) continue;
    int32_t inner = self->cells[ll1_ll_table_row(self, corner) + (size_t)terminal];
    if (self->predictions.items[inner].production < 0) continue;
    if (chain_length(self, inner) + chain_length(self, row[terminal]) > MAX_CHAINED_ITEMS) continue;
    int32_t key[] = {production, inner};
    size_t chain = first_chain + (size_t)ll1_interner_add(chains, key, 2);
    if (chain == self->predictions.count) {
      add_prediction(self, pool, (ll1_Prediction){production, -1, inner});
    }
    row[terminal] = (uint16_t)chain;
  }
}

static void chain_rows(ll1_LlTable *self, ll1_Pool *pool, ll1_Pool *scratch) {
  const ll1_Grammar *grammar = self->grammar;
  ll1_Edges edges = {0};
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    ll1_edges_add(scratch, &edges, grammar->rank[rule], rule);
  }
  ll1_Graph by_rank = ll1_graph_new(scratch, grammar->symbols + 1, &edges);
  ll1_Interner chains = {.pool = scratch};
  for (size_t i = 0; i < edges.count; i++) chain_row(self, pool, &chains, by_rank.targets[i]);
}

static bool has_left_recursion(const ll1_Grammar *grammar) {
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (grammar->left_recursive[rule]) return true;
  }
  return false;
}

void ll1_ll_table_build(ll1_LlTable *self, const ll1_Grammar *grammar, int k, long steps,
                        ll1_Pool *pool, ll1_Pool *scratch) {
  size_t words = grammar->words;
  self->grammar = grammar;
  self->usable = !has_left_recursion(grammar);
  self->k = self->usable ? k : 1;
  self->cells = LL1_NEW(pool, uint16_t, ll1_ll_table_row(self, grammar->symbols));
  for (int32_t p = -1; p < (int32_t)grammar->productions.count; p++) {
    add_prediction(self, pool, (ll1_Prediction){p, -1, 0});
  }

  ll1_LookaheadSearch *search =
      ll1_lookahead_search(grammar, self->k, steps, &self->lookahead, pool, scratch);
  ll1_Word *set = LL1_NEW(scratch, ll1_Word, 3 * words);
  ll1_Ints cell = {0};
  int conflicts = 0;
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    uint16_t *row = self->cells + ll1_ll_table_row(self, rule);
    LL1_EACH_EDGE(p, &grammar->rules, rule) {
      ll1_grammar_predict(grammar, *p, set);
      LL1_EACH_BIT(terminal, set, words) row[terminal] = (uint16_t)(*p + 1);
    }
    row[LL1_NO_TOKEN] = 0;
    ll1_grammar_contested(grammar, rule, set, set + words);
    LL1_EACH_BIT(terminal, set, words) {
      if (conflicts == MAX_CONFLICTS) break;
      ll1_grammar_cell(grammar, rule, terminal, scratch, &cell);
      row[terminal] = settle(self, pool, search, terminal, &cell);
      if (row[terminal] == 0) conflicts++;
    }
  }
  if (conflicts > 0) self->usable = false;
  if (self->usable && ll1_ll_table_row(self, grammar->symbols) <= MAX_CHAINED_CELLS) {
    chain_rows(self, pool, scratch);
  }
}
