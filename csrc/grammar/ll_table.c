/* Each production is written into the cells of its FIRST+. Then each contested cell is settled.
 *
 *   S -> A b c                 b              d          x
 *   A -> b d | x |       S     S -> A b c                S -> A b c
 *                        A     decision 0                A -> x
 *
 * Both `A -> b d` and the empty production claim the cell (A, b). With k = 1 decision 0 is a
 * conflict. With k = 2 it holds a lookahead automaton, which tells them apart by d or c. */
#include "ll_table.h"

#include "../base/bounds.h"
#include "ll_chain.h"
#include "lookahead_search.h"

/* Enough to explain a grammar, and a bound on the work for a hopeless one. */
enum { MAX_CONFLICTS = 2000 };

typedef struct {
  ll1_LlTable *table;
  ll1_Pool *pool, *scratch;
  ll1_LookaheadSearch *search;
  int conflicts;       /* contested cells that got no prediction */
  ll1_Word *terminals; /* this and the rest are working space */
  ll1_Word *two_sets;
  ll1_Ints claimants;
} Builder;

/* Returns the new prediction's number, or LL1_NO_PREDICTION if a cell could not hold it. */
static uint16_t add_prediction(Builder *self, int32_t production, int32_t decision) {
  ll1_Predictions *predictions = &self->table->predictions;
  if (predictions->count > LL1_MAX_PREDICTIONS) return LL1_NO_PREDICTION;
  ll1_Prediction prediction = {production, decision, .inner = LL1_NO_PREDICTION};
  LL1_PUSH(self->pool, predictions, prediction);
  return (uint16_t)(predictions->count - 1);
}

static void add_plain_predictions(Builder *self) {
  int32_t productions = (int32_t)self->table->grammar->productions.count;
  add_prediction(self, LL1_NO_PRODUCTION, LL1_NO_DECISION);
  for (int32_t p = 0; p < productions; p++) add_prediction(self, p, LL1_NO_DECISION);
}

static bool has_guard(const Builder *self, int32_t production) {
  return ll1_grammar_production(self->table->grammar, production)->guard != 0;
}

/* Makes the claimants in hand the competitors of a decision. */
static void list_competitors(Builder *self, ll1_Decision *decision) {
  ll1_Ints *competitors = &self->table->competitors;
  decision->start = competitors->count;
  decision->count = self->claimants.count;
  for (size_t i = 0; i < self->claimants.count; i++) {
    int32_t production = self->claimants.items[i];
    if (has_guard(self, production)) LL1_PUSH(self->pool, competitors, production);
  }
  decision->guarded = competitors->count - decision->start;
  for (size_t i = 0; i < self->claimants.count; i++) {
    int32_t production = self->claimants.items[i];
    if (!has_guard(self, production)) LL1_PUSH(self->pool, competitors, production);
  }
}

static void find_verdict(Builder *self, ll1_Decision *decision) {
  const int32_t *unguarded = self->table->competitors.items + decision->start + decision->guarded;
  size_t count = decision->count - decision->guarded;
  if (count > 1) {
    decision->verdict = ll1_lookahead_decide(self->search, decision->terminal, unguarded, count);
    decision->conflict = ll1_choice_is_empty(decision->verdict.choice);
    return;
  }
  decision->verdict = (ll1_Verdict){.choice = ll1_no_choice(), .depth = 1};
  if (count == 1) decision->verdict.choice.production = unguarded[0];
}

/* Records the decision for a contested cell, and returns the cell's prediction. */
static uint16_t settle_cell(Builder *self, int rule, int terminal) {
  ll1_LlTable *table = self->table;
  ll1_cell_claimants(table->grammar, rule, terminal, self->scratch, &self->claimants);
  ll1_Decision decision = {.rule = rule, .terminal = terminal};
  list_competitors(self, &decision);
  find_verdict(self, &decision);
  int32_t number = (int32_t)table->decisions.count;
  LL1_PUSH(self->pool, &table->decisions, decision);

  if (decision.conflict) return LL1_NO_PREDICTION;
  int32_t winner = decision.verdict.choice.production;
  if (decision.guarded == 0 && winner != LL1_NO_PRODUCTION) return ll1_plain_prediction(winner);
  return add_prediction(self, LL1_NO_PRODUCTION, number);
}

static void fill_row(Builder *self, int rule) {
  const ll1_Grammar *grammar = self->table->grammar;
  uint16_t *row = self->table->cells + ll1_cell_row(grammar, rule);
  ll1_Word *terminals = self->terminals;
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    ll1_first_plus(grammar, *p, terminals);
    LL1_EACH_BIT(terminal, terminals, grammar->words) row[terminal] = ll1_plain_prediction(*p);
  }
  row[LL1_NO_TOKEN] = LL1_NO_PREDICTION;

  ll1_contested_terminals(grammar, rule, terminals, self->two_sets);
  LL1_EACH_BIT(terminal, terminals, grammar->words) {
    if (self->conflicts == MAX_CONFLICTS) return;
    row[terminal] = settle_cell(self, rule, terminal);
    if (row[terminal] == LL1_NO_PREDICTION) self->conflicts++;
  }
}

static bool has_left_recursion(const ll1_Grammar *grammar) {
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (grammar->left_recursive[rule]) return true;
  }
  return false;
}

void ll1_ll_table_build(ll1_LlTable *self, const ll1_Grammar *grammar, int k, long steps,
                        ll1_Pool *pool, ll1_Pool *scratch) {
  bool left_recursive = has_left_recursion(grammar);
  self->grammar = grammar;
  self->k = left_recursive ? 1 : k;
  self->cells = LL1_NEW(pool, uint16_t, ll1_cell_row(grammar, grammar->symbols));

  Builder builder = {.table = self, .pool = pool, .scratch = scratch};
  builder.search = ll1_lookahead_search(grammar, self->k, steps, &self->lookahead, pool, scratch);
  builder.terminals = LL1_NEW(scratch, ll1_Word, grammar->words);
  builder.two_sets = LL1_NEW(scratch, ll1_Word, 2 * grammar->words);
  add_plain_predictions(&builder);
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) fill_row(&builder, rule);

  self->usable = !left_recursive && builder.conflicts == 0;
  if (self->usable) ll1_chain_predictions(grammar, self->cells, &self->predictions, pool, scratch);
}
