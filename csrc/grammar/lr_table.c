/* Each node of the automaton that can be reached becomes a state. Its edges become shifts, and its
 * complete items become reductions on their lookaheads.
 *
 *   S -> a S | a      state   kernel                  $               a         S
 *                     0       . S                                     shift 1   go to 2
 *                     1       S -> a . S, S -> a .    reduce S -> a   shift 1   go to 3
 *                     2       S .                     accept
 *                     3       S -> a S .              reduce S -> a S, on any token
 */
#include "lr_table.h"

#include "lr_automaton.h"

enum { NO_STATE = -1, NO_POSITION = -1 };

typedef struct {
  ll1_LrTable *table;
  const ll1_Grammar *grammar;
  ll1_Pool *pool, *scratch;
  ll1_LrAutomaton automaton;
  ll1_LrJudge judge;
  ll1_LrPacker packer;
  ll1_Ints node_of;  /* by state */
  int32_t *state_of; /* by node: its state, or NO_STATE */

  /* These hold the row in hand. */
  ll1_Ints symbols;  /* that have been given an action */
  int32_t *actions;  /* by symbol */
  int32_t *reducers; /* by symbol: the last item that asked to reduce on it, or NO_POSITION */
} Builder;

/* Returns the state of a node. If it has none yet, it gets one that is reached from `parent`. */
static int32_t find_state(Builder *self, int32_t node, int32_t parent, int32_t symbol) {
  if (self->state_of[node] == NO_STATE) {
    self->state_of[node] = (int32_t)self->node_of.count;
    LL1_PUSH(self->scratch, &self->node_of, node);
    LL1_PUSH(self->pool, &self->table->states, (ll1_LrState){.parent = parent, .symbol = symbol});
  }
  return self->state_of[node];
}

/* Gives an action to a symbol that has none yet. */
static void add_action(Builder *self, int32_t symbol, int32_t action) {
  LL1_PUSH(self->scratch, &self->symbols, symbol);
  self->actions[symbol] = action;
}

static void copy_kernel(Builder *self, int32_t state) {
  ll1_LrTable *table = self->table;
  size_t count = ll1_lr_kernel_size(&self->automaton, self->node_of.items[state]);
  table->states.items[state].kernel = table->kernels.count;
  table->states.items[state].kernel_count = count;
  for (size_t i = 0; i < count; i++) {
    int32_t position = self->automaton.closure.positions.items[i];
    LL1_PUSH(self->pool, &table->kernels, ll1_lr_item_at(self->grammar, position));
  }
}

static void add_shifts(Builder *self, int32_t state, const ll1_LrNode *node) {
  for (size_t i = 0; i < node->edge_count; i++) {
    ll1_LrEdge edge = self->automaton.edges.items[node->first_edge + i];
    if (edge.symbol == LL1_NO_TOKEN) continue;
    add_action(self, edge.symbol, find_state(self, edge.target, state, edge.symbol));
  }
}

static void settle_with_shift(Builder *self, int32_t state, int terminal, ll1_LrItem reduce) {
  const int32_t *kernel = self->automaton.closure.positions.items;
  size_t count = self->table->states.items[state].kernel_count;
  ll1_Ruling ruling = ll1_lr_judge_settle(&self->judge, state, terminal, reduce, kernel, count);
  if (ruling == LL1_REDUCE_WINS) self->actions[terminal] = ll1_lr_reduce_action(reduce.production);
  if (ruling == LL1_NEITHER_WINS) self->actions[terminal] = LL1_NO_ACTION;
}

/* Adds the reduction by the complete item at an index of the closure. */
static void add_reduction(Builder *self, int32_t state, size_t index) {
  const ll1_Grammar *grammar = self->grammar;
  int32_t position = self->automaton.closure.positions.items[index];
  ll1_LrItem item = ll1_lr_item_at(grammar, position);
  int32_t node = self->node_of.items[state];
  const ll1_Word *lookahead = ll1_lr_automaton_lookahead(&self->automaton, node, index);
  LL1_EACH_BIT(terminal, lookahead, grammar->words) {
    if (terminal == LL1_NO_TOKEN) continue;
    if (self->reducers[terminal] != NO_POSITION) {
      ll1_LrItem earlier = ll1_lr_item_at(grammar, self->reducers[terminal]);
      ll1_lr_judge_report(&self->judge, (ll1_LrConflict){state, terminal, earlier, item});
    } else if (self->actions[terminal] != LL1_NO_ACTION) {
      settle_with_shift(self, state, terminal, item);
    } else {
      add_action(self, terminal, ll1_lr_reduce_action(item.production));
    }
    self->reducers[terminal] = position;
  }
}

/* Packs the row in hand and empties it. Returns where it starts. */
static int32_t store_row(Builder *self) {
  int32_t row = ll1_lr_pack_row(&self->packer, &self->symbols, self->actions);
  while (self->symbols.count > 0) {
    int32_t symbol = LL1_POP(&self->symbols);
    self->actions[symbol] = LL1_NO_ACTION;
    self->reducers[symbol] = NO_POSITION;
  }
  return row;
}

static void fill_state(Builder *self, int32_t state) {
  const ll1_LrNode *node = &self->automaton.nodes.items[self->node_of.items[state]];
  const ll1_Ints *closure = &self->automaton.closure.positions;
  ll1_lr_automaton_close(&self->automaton, self->node_of.items[state]);
  copy_kernel(self, state);

  /* With nothing else to do, a state reduces without reading on, so actions run as soon as they
   * can. */
  if (closure->count == 1 && node->edge_count == 0) {
    ll1_LrItem item = ll1_lr_item_at(self->grammar, closure->items[0]);
    self->table->states.items[state].reduction = ll1_lr_reduce_action(item.production);
    return;
  }
  add_shifts(self, state, node);
  for (size_t index = 0; index < closure->count; index++) {
    bool is_complete = ll1_is_end(ll1_lr_after_dot(self->grammar, closure->items[index]));
    if (is_complete) add_reduction(self, state, index);
  }
  self->table->states.items[state].row = store_row(self);
}

static int32_t *new_filled(ll1_Pool *pool, size_t count, int32_t value) {
  int32_t *items = LL1_NEW(pool, int32_t, count);
  for (size_t i = 0; i < count; i++) items[i] = value;
  return items;
}

static ll1_Excess fill_states(Builder *self) {
  size_t symbols = (size_t)self->grammar->symbols;
  ll1_lr_judge_open(&self->judge, self->grammar, self->pool, self->scratch);
  self->packer = (ll1_LrPacker){.width = symbols, .pool = self->pool, .scratch = self->scratch};
  self->state_of = new_filled(self->scratch, self->automaton.nodes.count, NO_STATE);
  self->actions = new_filled(self->scratch, symbols, LL1_NO_ACTION);
  self->reducers = new_filled(self->scratch, symbols, NO_POSITION);

  find_state(self, LL1_LR_FIRST_NODE, NO_STATE, LL1_NO_TOKEN);
  for (int32_t state = 0; (size_t)state < self->node_of.count; state++) {
    fill_state(self, state);
    if (self->packer.cells.count > LL1_MAX_LR_CELLS) return LL1_TOO_MANY_CELLS;
  }
  self->table->cells = self->packer.cells;
  self->table->conflicts = self->judge.conflicts;
  self->table->losses = self->judge.losses;
  self->table->greedy_shifts = self->judge.greedy_shifts;
  return LL1_WITHIN_LIMITS;
}

void ll1_lr_table_build(ll1_LrTable *self, const ll1_Grammar *grammar, int64_t steps,
                        ll1_Pool *pool, ll1_Pool *scratch) {
  Builder builder = {.table = self, .grammar = grammar, .pool = pool, .scratch = scratch};
  self->grammar = grammar;
  self->excess = ll1_lr_automaton_build(&builder.automaton, grammar, steps, scratch);
  if (self->excess == LL1_WITHIN_LIMITS) self->excess = fill_states(&builder);
  if (self->excess != LL1_WITHIN_LIMITS) {
    self->blamed_rule = ll1_lr_automaton_busiest_rule(&builder.automaton);
  }
}
