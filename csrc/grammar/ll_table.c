/* Each production is written into the cells of its FIRST+. Then each contested cell is settled.
 *
 *   S -> A b c                 b              d          x
 *   A -> b d | x |       S     S -> A b c                S -> A b c
 *                        A     decision 0                A -> x
 *
 * Both `A -> b d` and the empty production claim the cell (A, b). With k = 1 decision 0 is a
 * conflict. With k = 2 it holds a lookahead automaton, which tells them apart by d or c. */
#include "ll_table.h"

#include <limits.h>

#include "../base/bounds.h"
#include "../base/interner.h"
#include "cycles.h"
#include "deepening.h"
#include "ll_chain.h"
#include "longer_way.h"
#include "lookahead_search.h"

/* Enough to explain a grammar, and a bound on the work for a hopeless one. */
enum { MAX_CONFLICTS = 2000 };

/* A bound on the memory for cells that wait for the deepening. */
enum { MAX_UNFINISHED = 1000000 };

typedef struct {
  ll1_LlTable *table;
  ll1_Pool *pool, *scratch;
  ll1_LookaheadSearch *search;
  long steps_left;     /* for the first search of all the cells */
  int unfinished;      /* cells for which those steps were not enough */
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

/* The competitors of a decision that have no guard. It holds until more competitors are listed. */
static ll1_Contest contest_of(const Builder *self, const ll1_Decision *decision) {
  const int32_t *competitors = self->table->competitors.items + decision->start;
  return (ll1_Contest){.terminal = decision->terminal,
                       .productions = competitors + decision->guarded,
                       .count = decision->count - decision->guarded};
}

static ll1_Verdict find_verdict(Builder *self, ll1_Contest contest) {
  if (contest.count > 1) {
    return ll1_lookahead_decide(self->search, contest, self->table->k, &self->steps_left);
  }
  ll1_Verdict verdict = {.choice = ll1_no_choice(), .depth = 1};
  if (contest.count == 1) verdict.choice.production = contest.productions[0];
  return verdict;
}

/* Writes the prediction for a decision that has its verdict into its cell. */
static void write_cell(Builder *self, int32_t number) {
  ll1_Decision *decision = &self->table->decisions.items[number];
  ll1_Choice choice = decision->verdict.choice;
  decision->conflict = contest_of(self, decision).count > 1 && ll1_choice_is_empty(choice);
  uint16_t prediction;
  if (decision->conflict) {
    prediction = LL1_NO_PREDICTION;
  } else if (decision->guarded == 0 && choice.production != LL1_NO_PRODUCTION) {
    prediction = ll1_plain_prediction(choice.production);
  } else {
    prediction = add_prediction(self, LL1_NO_PRODUCTION, number);
  }
  uint16_t *row = self->table->cells + ll1_ll_table_row(self->table, decision->rule);
  row[decision->terminal] = prediction;
  if (prediction == LL1_NO_PREDICTION) self->conflicts++;
}

/* Records the decision for a contested cell. If the steps have run out, it is finished later. */
static void settle_cell(Builder *self, int rule, int terminal) {
  ll1_LlTable *table = self->table;
  ll1_cell_claimants(table->grammar, rule, terminal, self->scratch, &self->claimants);
  ll1_Decision decision = {.rule = rule, .terminal = terminal};
  list_competitors(self, &decision);
  decision.verdict = find_verdict(self, contest_of(self, &decision));
  int32_t number = (int32_t)table->decisions.count;
  LL1_PUSH(self->pool, &table->decisions, decision);
  if (decision.verdict.exhausted) {
    self->unfinished++;
  } else {
    write_cell(self, number);
  }
}

/* Settles a decision with as many tokens as its search can finish for. */
static void finish_cell(Builder *self, int32_t number, const ll1_DeepenedCell *cell) {
  long steps = LONG_MAX;
  ll1_Verdict verdict = ll1_lookahead_decide(self->search, cell->contest, cell->depth, &steps);
  verdict.exhausted = cell->depth < self->table->k && ll1_verdict_wants_more(verdict);
  self->table->decisions.items[number].verdict = verdict;
  write_cell(self, number);
}

/* Every searched cell takes part in the deepening, so that its rounds are the same for any k. */
static void finish_cells(Builder *self, long steps) {
  ll1_LlTable *table = self->table;
  ll1_DeepenedCell *cells = LL1_NEW(self->scratch, ll1_DeepenedCell, table->decisions.count);
  for (size_t i = 0; i < table->decisions.count; i++) {
    cells[i].contest = contest_of(self, &table->decisions.items[i]);
  }
  ll1_deepen(self->search, cells, table->decisions.count, table->k, steps);
  for (size_t i = 0; i < table->decisions.count; i++) {
    if (!table->decisions.items[i].verdict.exhausted) continue;
    if (self->conflicts >= MAX_CONFLICTS) {
      table->decisions.count = i;
      return;
    }
    finish_cell(self, (int32_t)i, &cells[i]);
  }
}

/* Writes each production of a rule into its cells, and leaves the contested ones in `terminals`. */
static uint16_t *fill_row(Builder *self, int rule) {
  const ll1_Grammar *grammar = self->table->grammar;
  uint16_t *row = self->table->cells + ll1_cell_row(grammar, rule);
  ll1_Word *terminals = self->terminals;
  LL1_EACH_EDGE(p, &grammar->rules, rule) {
    ll1_first_plus(grammar, *p, terminals);
    LL1_EACH_BIT(terminal, terminals, grammar->words) row[terminal] = ll1_plain_prediction(*p);
  }
  row[LL1_NO_TOKEN] = LL1_NO_PREDICTION;
  ll1_contested_terminals(grammar, rule, terminals, self->two_sets);
  return row;
}

/* Returns false if it gives up, because so many cells are in conflict or unfinished. */
static bool settle_row(Builder *self, int rule) {
  fill_row(self, rule);
  LL1_EACH_BIT(terminal, self->terminals, self->table->grammar->words) {
    if (self->conflicts == MAX_CONFLICTS || self->unfinished == MAX_UNFINISHED) return false;
    settle_cell(self, rule, terminal);
  }
  return true;
}

static Builder start_table(ll1_LlTable *table, const ll1_Grammar *grammar, ll1_Pool *pool,
                           ll1_Pool *scratch) {
  table->grammar = grammar;
  table->cells = LL1_NEW(pool, uint16_t, ll1_cell_row(grammar, grammar->symbols));
  Builder builder = {.table = table, .pool = pool, .scratch = scratch};
  builder.terminals = LL1_NEW(scratch, ll1_Word, grammar->words);
  builder.two_sets = LL1_NEW(scratch, ll1_Word, 2 * grammar->words);
  add_plain_predictions(&builder);
  return builder;
}

static bool has_left_recursion(const ll1_Grammar *grammar) {
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (grammar->left_recursive[rule]) return true;
  }
  return false;
}

static bool is_settled_by_greedy(const ll1_Decision *decision) {
  return decision->verdict.greedy && !decision->conflict;
}

/* Sets `may_lose` in the decisions of one rule, those at the indexes from `from` to before `to`. */
static void mark_row(Builder *self, ll1_LongerWay *search, size_t from, size_t to) {
  ll1_Decision *decisions = self->table->decisions.items;
  ll1_Word *harmless = self->terminals;
  size_t words = self->table->grammar->words;
  ll1_bits_clear(harmless, words);
  for (size_t i = from; i < to; i++) {
    if (is_settled_by_greedy(&decisions[i])) ll1_bits_add(harmless, decisions[i].terminal);
  }
  if (!ll1_bits_meet(harmless, harmless, words)) return;
  ll1_longer_way_narrow(search, decisions[from].rule, harmless);
  for (size_t i = from; i < to; i++) {
    if (ll1_bits_has(harmless, decisions[i].terminal)) continue;
    decisions[i].may_lose = is_settled_by_greedy(&decisions[i]);
  }
}

static void mark_possible_losses(Builder *self) {
  const ll1_Decision *decisions = self->table->decisions.items;
  size_t count = self->table->decisions.count;
  ll1_LongerWay search = ll1_longer_way_new(self->table->grammar, self->scratch);
  size_t to = 0;
  for (size_t from = 0; from < count; from = to) {
    while (to < count && decisions[to].rule == decisions[from].rule) to++;
    mark_row(self, &search, from, to);
  }
}

void ll1_ll_table_build(ll1_LlTable *self, const ll1_Grammar *grammar, int k, long steps,
                        ll1_Pool *pool, ll1_Pool *scratch) {
  bool left_recursive = has_left_recursion(grammar);
  self->kind = LL1_LOOKAHEAD_TABLE;
  self->k = left_recursive ? 1 : k;
  Builder builder = start_table(self, grammar, pool, scratch);
  builder.search = ll1_lookahead_search(grammar, &self->lookahead, pool, scratch);
  builder.steps_left = steps;
  bool is_whole = true;
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (!settle_row(&builder, rule)) is_whole = false;
  }
  if (builder.unfinished > 0) finish_cells(&builder, steps);
  mark_possible_losses(&builder);

  self->usable = is_whole && !left_recursive && builder.conflicts == 0 &&
                 !ll1_grammar_has_cycle(grammar, scratch);
  if (self->usable) ll1_chain_predictions(grammar, self->cells, &self->predictions, pool, scratch);
}

/* Adaptive tables. */

typedef struct {
  Builder base;
  ll1_Interner decisions; /* by number, each as its list of claimants */
  bool drops_shorter_ways;
  ll1_LongerWay search;
  ll1_Word *longer_way; /* the terminals of the row in hand on which the longer way always wins */
} AdaptiveBuilder;

static bool has_any_guard(const ll1_Grammar *grammar) {
  for (size_t p = 0; p < grammar->productions.count; p++) {
    if (grammar->productions.items[p].guard != 0) return true;
  }
  return false;
}

static void find_longer_ways(AdaptiveBuilder *self, int rule) {
  const ll1_Grammar *grammar = self->base.table->grammar;
  const ll1_Word *contested = self->base.terminals;
  const ll1_Word *follow = ll1_grammar_follow(grammar, rule);
  ll1_bits_clear(self->longer_way, grammar->words);
  if (!self->drops_shorter_ways || !ll1_grammar_nullable(grammar, rule)) return;
  if (grammar->left_recursive[rule] || !ll1_bits_meet(contested, follow, grammar->words)) return;
  for (size_t i = 0; i < grammar->words; i++) self->longer_way[i] = contested[i] & follow[i];
  ll1_longer_way_narrow(&self->search, rule, self->longer_way);
}

/* Drops the claimants after the last that can take the terminal. They could only leave it. */
static void drop_shorter_ways(Builder *self, int terminal) {
  const ll1_Grammar *grammar = self->table->grammar;
  for (size_t count = self->claimants.count; count > 0; count--) {
    if (ll1_bits_has(ll1_grammar_starts(grammar, self->claimants.items[count - 1]), terminal)) {
      self->claimants.count = count;
      return;
    }
  }
}

/* The prediction for a contested cell, or LL1_NO_PREDICTION if the table has no room for it. */
static uint16_t leave_to_parse(AdaptiveBuilder *self, int rule, int terminal) {
  Builder *base = &self->base;
  ll1_LlTable *table = base->table;
  ll1_Ints *claimants = &base->claimants;
  ll1_cell_claimants(table->grammar, rule, terminal, base->scratch, claimants);
  if (ll1_bits_has(self->longer_way, terminal)) drop_shorter_ways(base, terminal);
  if (claimants->count == 1) return ll1_plain_prediction(claimants->items[0]);

  int32_t number = ll1_interner_add(&self->decisions, claimants->items, claimants->count);
  if ((size_t)number < table->decisions.count) {
    /* The predictions of the decisions come in their order, right after the plain ones. */
    return ll1_plain_prediction((int32_t)table->grammar->productions.count + number);
  }
  ll1_Decision decision = {.rule = rule, .terminal = terminal};
  decision.verdict = (ll1_Verdict){.choice = ll1_no_choice(), .depth = 1};
  list_competitors(base, &decision);
  LL1_PUSH(base->pool, &table->decisions, decision);
  return add_prediction(base, LL1_NO_PRODUCTION, number);
}

/* Returns false if the table has no room for the row's decisions. */
static bool leave_row_to_parse(AdaptiveBuilder *self, int rule) {
  uint16_t *row = fill_row(&self->base, rule);
  find_longer_ways(self, rule);
  LL1_EACH_BIT(terminal, self->base.terminals, self->base.table->grammar->words) {
    row[terminal] = leave_to_parse(self, rule, terminal);
    if (row[terminal] == LL1_NO_PREDICTION) return false;
  }
  return true;
}

void ll1_ll_table_build_adaptive(ll1_LlTable *self, const ll1_Grammar *grammar, ll1_LlKind kind,
                                 ll1_Pool *pool, ll1_Pool *scratch) {
  self->kind = kind;
  self->k = 1;
  AdaptiveBuilder builder = {.base = start_table(self, grammar, pool, scratch),
                             .decisions = {.pool = scratch},
                             .search = ll1_longer_way_new(grammar, scratch),
                             .longer_way = LL1_NEW(scratch, ll1_Word, grammar->words)};
  /* Two readings can trade what they derive only if no `when` has a say in either. */
  builder.drops_shorter_ways = kind == LL1_ADAPTIVE_TABLE && !has_any_guard(grammar);
  self->usable = !ll1_grammar_has_cycle(grammar, scratch);
  for (int rule = grammar->terminals; rule < grammar->symbols && self->usable; rule++) {
    self->usable = leave_row_to_parse(&builder, rule);
  }
  if (self->usable) ll1_chain_predictions(grammar, self->cells, &self->predictions, pool, scratch);
}
