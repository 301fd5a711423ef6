#include "lr_table.h"

#include <string.h>

#include "lr_automaton.h"

enum {
  /* Enough to explain a grammar, and a bound on the work for a hopeless one. */
  MAX_CONFLICTS = 2000,
  /* How many places a row tries among the others before it goes to the end. */
  MAX_FITTINGS = 64,
  REFUSED = INT32_MIN
};

typedef struct {
  ll1_LrTable *table;
  ll1_LrAutomaton automaton;
  ll1_Pool *pool, *scratch;
  ll1_Ints order;    /* the automaton's state for each of the table's */
  int32_t *numbers;  /* and the reverse, or 0 */
  int32_t *actions;  /* of the row in hand, by symbol */
  int32_t *reducers; /* by terminal: the item that first asked to reduce on it, plus one */
  ll1_Ints symbols;  /* that have an action */
  size_t free_from;  /* no row is tried further left in `cells` */
  int32_t used_rule, *other_uses; /* by terminal: the item where it follows that rule, or 0 */
} Builder;

static ll1_LrItem item_at(const ll1_Grammar *grammar, int32_t position) {
  int32_t beyond = position - (int32_t)grammar->rhs.count;
  if (beyond >= 0) return (ll1_LrItem){(int32_t)grammar->productions.count, beyond};
  int32_t production = grammar->owners.items[position];
  return (ll1_LrItem){production, position - grammar->productions.items[production].start};
}

static const ll1_Production *production_of(const ll1_Grammar *grammar, ll1_LrItem item) {
  static const ll1_Production acceptance = {0};
  bool accepts = (size_t)item.production == grammar->productions.count;
  return accepts ? &acceptance : &grammar->productions.items[item.production];
}

static int32_t number_state(Builder *self, int32_t node, int32_t parent, int32_t symbol) {
  if (!self->numbers[node]) {
    self->numbers[node] = (int32_t)self->order.count;
    LL1_PUSH(self->scratch, &self->order, node);
    LL1_PUSH(self->pool, &self->table->states, (ll1_LrState){.parent = parent, .symbol = symbol});
  }
  return self->numbers[node];
}

static void set_action(Builder *self, int32_t symbol, int32_t action) {
  if (!self->actions[symbol]) LL1_PUSH(self->scratch, &self->symbols, symbol);
  self->actions[symbol] = action;
}

static void note(Builder *self, ll1_LrConflicts *list, ll1_LrConflict conflict) {
  if (list->count < MAX_CONFLICTS) LL1_PUSH(self->pool, list, conflict);
}

/* Whether an item of the closure can go on with a terminal. */
static bool takes(const Builder *self, int32_t item, int terminal) {
  const ll1_Grammar *grammar = self->table->grammar;
  for (int32_t symbol; (symbol = ll1_lr_item_symbol(grammar, item)) >= 0; item++) {
    if (ll1_bits_has(ll1_grammar_first(grammar, symbol), terminal)) return true;
    if (!ll1_grammar_nullable(grammar, symbol)) break;
  }
  return false;
}

/* The action that precedence gives between two operators, or 0 if it does not apply. */
static int32_t by_precedence(const ll1_Grammar *grammar, ll1_LrItem reduce, ll1_LrItem rival,
                             int32_t shift) {
  const ll1_Production *left = production_of(grammar, reduce);
  const ll1_Production *right = production_of(grammar, rival);
  if (!left->level || !right->level || rival.dot != 1 || reduce.dot < 2) return 0;
  if (left->level != right->level)
    return left->level > right->level ? -1 - reduce.production : shift;
  if (left->associativity == LL1_NONASSOC) return REFUSED;
  return left->associativity == LL1_LEFT ? -1 - reduce.production : shift;
}

/* Looks for a place where a terminal follows an operator's rule as something other than an
 * operator. Only reducing can lead there, so sentences are lost where precedence rules that out. */
static bool find_other_use(Builder *self, int32_t rule, int terminal, ll1_LrItem *use) {
  const ll1_Grammar *grammar = self->table->grammar;
  if (self->used_rule != rule) {
    memset(self->other_uses, 0, (size_t)grammar->terminals * sizeof *self->other_uses);
    LL1_EACH_EDGE(at, &grammar->uses, rule) {
      const ll1_Production *user = &grammar->productions.items[grammar->owners.items[*at]];
      int32_t next = grammar->rhs.items[*at + 1];
      if (next < 0 || user->greedy || (user->lhs == rule && user->start == *at)) continue;
      LL1_EACH_BIT(t, ll1_grammar_first(grammar, next), grammar->words)
        self->other_uses[t] = *at + 1;
    }
    self->used_rule = rule;
  }
  if (self->other_uses[terminal]) *use = item_at(grammar, self->other_uses[terminal]);
  return self->other_uses[terminal] != 0;
}

/* Settles a shift against a reduction, with each kernel item that the shift serves. */
static void settle(Builder *self, int32_t state, int terminal, ll1_LrItem reduce) {
  const ll1_Grammar *grammar = self->table->grammar;
  const ll1_Production *reduced = production_of(grammar, reduce);
  const ll1_Word *strict = grammar->strict_follow + (size_t)reduced->lhs * grammar->words;
  bool greedy = reduced->greedy || (reduced->lhs && !ll1_bits_has(strict, terminal));
  int32_t shift = self->actions[terminal];
  int32_t verdict = 0;
  for (size_t i = 0; i < self->table->states.items[state].kernel_count; i++) {
    int32_t position = self->automaton.items.items[i];
    if (!takes(self, position, terminal)) continue;
    ll1_LrItem rival = item_at(grammar, position);
    int32_t action = by_precedence(grammar, reduce, rival, shift);
    ll1_LrItem use;
    if (action && action != -1 - reduce.production && !greedy &&
        !production_of(grammar, rival)->greedy &&
        find_other_use(self, reduced->lhs, terminal, &use)) {
      note(self, &self->table->losses, (ll1_LrConflict){state, terminal, reduce, use});
    }
    if (!action && (greedy || production_of(grammar, rival)->greedy)) action = shift;
    if (!action || (verdict && action != verdict)) {
      note(self, &self->table->conflicts, (ll1_LrConflict){state, terminal, reduce, rival});
      return;
    }
    verdict = action;
  }
  if (verdict) self->actions[terminal] = verdict;
}

static void add_reduction(Builder *self, int32_t state, size_t index) {
  const ll1_Grammar *grammar = self->table->grammar;
  int32_t position = self->automaton.items.items[index];
  ll1_LrItem item = item_at(grammar, position);
  const ll1_Word *lookahead =
      ll1_lr_automaton_lookahead(&self->automaton, self->order.items[state], index);
  LL1_EACH_BIT(terminal, lookahead, grammar->words) {
    if (terminal == LL1_NO_TOKEN) continue;
    if (self->reducers[terminal]) {
      note(self, &self->table->conflicts,
           (ll1_LrConflict){state, terminal, item_at(grammar, self->reducers[terminal] - 1), item});
    } else if (self->actions[terminal]) {
      settle(self, state, terminal, item);
    } else {
      set_action(self, terminal, -1 - item.production);
    }
    self->reducers[terminal] = position + 1;
  }
}

/* Rows overlap wherever their cells miss each other. A cell names its symbol, so two rows must only
 * not start at the same place; `taken` says where one does. */
static bool row_fits(const Builder *self, const ll1_Ints *taken, size_t row) {
  const ll1_LrTable *table = self->table;
  if (row < taken->count && taken->items[row]) return false;
  for (size_t i = 0; i < self->symbols.count; i++) {
    size_t at = row + (size_t)self->symbols.items[i];
    if (at < table->cells.count && table->cells.items[at].action) return false;
  }
  return true;
}

static int32_t store_row(Builder *self, ll1_Ints *taken) {
  ll1_LrTable *table = self->table;
  size_t row = self->free_from;
  for (int tries = 1; !row_fits(self, taken, row); tries++)
    row += tries < MAX_FITTINGS ? 1 : (size_t)tries;
  if (row > self->free_from + MAX_FITTINGS / 2) self->free_from = row - MAX_FITTINGS / 2;
  while (table->cells.count < row + (size_t)table->grammar->symbols) {
    LL1_PUSH(self->pool, &table->cells, (ll1_LrCell){-1, 0});
    LL1_PUSH(self->scratch, taken, false);
  }
  taken->items[row] = true;
  for (size_t i = 0; i < self->symbols.count; i++) {
    int32_t symbol = self->symbols.items[i];
    if (self->actions[symbol] != REFUSED) {
      table->cells.items[row + (size_t)symbol] = (ll1_LrCell){symbol, self->actions[symbol]};
    }
    self->actions[symbol] = self->reducers[symbol] = 0;
  }
  self->symbols.count = 0;
  return (int32_t)row;
}

static void add_state(Builder *self, int32_t state, ll1_Ints *taken) {
  ll1_LrTable *table = self->table;
  ll1_LrAutomaton *automaton = &self->automaton;
  const ll1_LrNode *node = &automaton->nodes.items[self->order.items[state]];
  ll1_lr_automaton_close(automaton, self->order.items[state]);
  table->states.items[state].kernel = table->kernels.count;
  table->states.items[state].kernel_count = ll1_interner_length(&automaton->cores, node->core);
  for (size_t i = 0; i < table->states.items[state].kernel_count; i++) {
    LL1_PUSH(self->pool, &table->kernels, item_at(table->grammar, automaton->items.items[i]));
  }
  for (size_t i = 0; i < node->edge_count; i++) {
    ll1_LrEdge edge = automaton->edges.items[node->edges + i];
    if (edge.symbol != LL1_NO_TOKEN)
      set_action(self, edge.symbol, number_state(self, edge.target, state, edge.symbol));
  }
  /* With nothing else to do, a state reduces without reading on: actions run as soon as they can.
   */
  if (automaton->items.count == 1 && node->edge_count == 0) {
    table->states.items[state].reduction =
        ll1_lr_item_symbol(table->grammar, automaton->items.items[0]);
    return;
  }
  for (size_t i = 0; i < automaton->items.count; i++) {
    if (ll1_lr_item_symbol(table->grammar, automaton->items.items[i]) < 0)
      add_reduction(self, state, i);
  }
  table->states.items[state].row = store_row(self, taken);
}

void ll1_lr_table_build(ll1_LrTable *self, const ll1_Grammar *grammar, long steps, ll1_Pool *pool,
                        ll1_Pool *scratch) {
  Builder builder = {.table = self, .pool = pool, .scratch = scratch};
  self->grammar = grammar;
  self->excess = ll1_lr_automaton_build(&builder.automaton, grammar, steps, scratch);
  if (self->excess) {
    self->blamed_rule = ll1_lr_automaton_busiest_rule(&builder.automaton);
    return;
  }
  builder.numbers = LL1_NEW(scratch, int32_t, builder.automaton.nodes.count);
  builder.actions = LL1_NEW(scratch, int32_t, grammar->symbols);
  builder.reducers = LL1_NEW(scratch, int32_t, grammar->symbols);
  builder.other_uses = LL1_NEW(scratch, int32_t, grammar->terminals);
  ll1_Ints taken = {0};
  LL1_RESERVE(scratch, &taken, 1);
  number_state(&builder, 0, -1, 0);
  for (int32_t state = 0; (size_t)state < builder.order.count && !self->excess; state++) {
    add_state(&builder, state, &taken);
    if (self->cells.count > LL1_MAX_LR_CELLS) self->excess = LL1_TOO_MANY_CELLS;
  }
  if (self->excess) self->blamed_rule = ll1_lr_automaton_busiest_rule(&builder.automaton);
}
