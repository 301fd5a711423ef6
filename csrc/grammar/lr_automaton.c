#include "lr_automaton.h"

#include <string.h>

enum { IN_CLOSURE = 1, IN_WORK = 2 };

static size_t kernel_size(const ll1_LrAutomaton *self, int32_t state) {
  return ll1_interner_length(&self->cores, self->nodes.items[state].core);
}

static ll1_Word *kernel_lookaheads(const ll1_LrAutomaton *self, int32_t state) {
  return self->words.items + self->nodes.items[state].lookaheads;
}

static ll1_Word *rule_lookahead(const ll1_LrAutomaton *self, int32_t rule) {
  return self->rule_lookaheads + (size_t)rule * self->grammar->words;
}

const ll1_Word *ll1_lr_automaton_lookahead(const ll1_LrAutomaton *self, int32_t state,
                                           size_t index) {
  const ll1_Grammar *grammar = self->grammar;
  if (index < kernel_size(self, state))
    return kernel_lookaheads(self, state) + index * grammar->words;
  int32_t production = grammar->owners.items[self->items.items[index]];
  return rule_lookahead(self, grammar->productions.items[production].lhs);
}

/* If an item stands before a rule, passes on to that rule what can follow it there. */
static void predict(ll1_LrAutomaton *self, int32_t item, const ll1_Word *lookahead) {
  const ll1_Grammar *grammar = self->grammar;
  int32_t rule = ll1_lr_item_symbol(grammar, item);
  if (rule < grammar->terminals) return;
  ll1_Word *set = rule_lookahead(self, rule);
  bool changed = !self->rule_flags[rule];
  if (changed) {
    memset(set, 0, grammar->words * sizeof *set);
    LL1_PUSH(self->pool, &self->rules, rule);
    self->rule_flags[rule] = IN_CLOSURE;
  }
  for (bool open = true; open; item++) {
    int32_t next = ll1_lr_item_symbol(grammar, item + 1);
    changed |= ll1_bits_unite(set, next < 0 ? lookahead : ll1_grammar_first(grammar, next),
                              grammar->words);
    open = next >= 0 && ll1_grammar_nullable(grammar, next);
    self->steps -= 1 + (long)(grammar->words / 8);
  }
  if (changed && !(self->rule_flags[rule] & IN_WORK)) {
    self->rule_flags[rule] |= IN_WORK;
    LL1_PUSH(self->pool, &self->work, rule);
  }
}

void ll1_lr_automaton_close(ll1_LrAutomaton *self, int32_t state) {
  const ll1_Grammar *grammar = self->grammar;
  while (self->rules.count > 0) self->rule_flags[LL1_POP(&self->rules)] = 0;
  self->items.count = self->work.count = 0;
  for (size_t i = 0; i < kernel_size(self, state); i++) {
    int32_t item = ll1_interner_items(&self->cores, self->nodes.items[state].core)[i];
    LL1_PUSH(self->pool, &self->items, item);
    predict(self, item, kernel_lookaheads(self, state) + i * grammar->words);
  }
  for (size_t i = 0; i < self->work.count; i++) {
    int32_t rule = self->work.items[i];
    self->rule_flags[rule] = IN_CLOSURE;
    LL1_EACH_EDGE(p, &grammar->rules, rule) {
      predict(self, grammar->productions.items[*p].start, rule_lookahead(self, rule));
    }
  }
  for (size_t i = 0; i < self->rules.count; i++) {
    LL1_EACH_EDGE(p, &grammar->rules, self->rules.items[i]) {
      LL1_PUSH(self->pool, &self->items, grammar->productions.items[*p].start);
    }
  }
  self->steps -= (long)(self->items.count * (1 + grammar->words / 8));
}

static void enqueue(ll1_LrAutomaton *self, int32_t state) {
  if (self->nodes.items[state].queued) return;
  self->nodes.items[state].queued = true;
  LL1_PUSH(self->pool, &self->queue, state);
}

/* Two items whose lookaheads would first meet through the merge could become a conflict. */
static bool is_compatible(ll1_LrAutomaton *self, int32_t state) {
  size_t words = self->grammar->words;
  size_t size = kernel_size(self, state) * words;
  const ll1_Word *old = kernel_lookaheads(self, state);
  const ll1_Word *added = self->moved.items;
  self->steps -= 1 + (long)(size / 8);
  if (memcmp(old, added, size * sizeof *old) == 0) return true;
  for (size_t i = 0; i < size; i += words) {
    self->steps -= (long)(i / 8);
    for (size_t j = 0; j < i; j += words) {
      bool crossed =
          ll1_bits_meet(old + i, added + j, words) || ll1_bits_meet(added + i, old + j, words);
      if (crossed && !ll1_bits_meet(old + i, old + j, words) &&
          !ll1_bits_meet(added + i, added + j, words)) {
        return false;
      }
    }
  }
  return true;
}

/* The state for some kernel items with the lookaheads in `moved`. It tries `preferred` first. */
static int32_t find_state(ll1_LrAutomaton *self, const ll1_Ints *kernel, int32_t preferred) {
  if (preferred >= 0 && is_compatible(self, preferred)) return preferred;
  int32_t core = ll1_interner_add(&self->cores, kernel->items, kernel->count);
  if ((size_t)core == self->newest.count) LL1_PUSH(self->pool, &self->newest, -1);
  for (int32_t state = self->newest.items[core]; state >= 0;
       state = self->nodes.items[state].twin) {
    if (is_compatible(self, state)) return state;
  }
  ll1_LrNode node = {
      .core = core, .twin = self->newest.items[core], .lookaheads = self->words.count};
  for (size_t i = 0; i < self->moved.count; i++) LL1_PUSH(self->pool, &self->words, 0);
  /* A byte that is kept counts as a step, so the limit on work bounds the memory too. */
  self->steps -= (long)(self->moved.count * sizeof(ll1_Word));
  LL1_PUSH(self->pool, &self->nodes, node);
  return self->newest.items[core] = (int32_t)self->nodes.count - 1;
}

static void merge_into(ll1_LrAutomaton *self, int32_t state) {
  bool changed =
      ll1_bits_unite(kernel_lookaheads(self, state), self->moved.items, self->moved.count);
  if (changed || !self->nodes.items[state].reached) enqueue(self, state);
  self->nodes.items[state].reached = true;
}

/* Turns indexes of `items` into the sorted kernel after their symbol, and fills `moved`. */
static void move(ll1_LrAutomaton *self, int32_t state, ll1_Ints *indexes, int32_t *index_of) {
  size_t words = self->grammar->words;
  for (size_t i = 0; i < indexes->count; i++) {
    int32_t item = self->items.items[indexes->items[i]] + 1;
    index_of[item] = indexes->items[i];
    indexes->items[i] = item;
  }
  ll1_ints_sort(indexes->items, indexes->count);
  self->moved.count = 0;
  LL1_RESERVE(self->pool, &self->moved, indexes->count * words);
  for (size_t i = 0; i < indexes->count; i++, self->moved.count += words) {
    const ll1_Word *set =
        ll1_lr_automaton_lookahead(self, state, (size_t)index_of[indexes->items[i]]);
    memcpy(self->moved.items + self->moved.count, set, words * sizeof *set);
  }
}

/* Passes a state's lookaheads to its successors. Unless `frozen`, it may choose new ones. */
static void expand(ll1_LrAutomaton *self, int32_t state, int32_t *index_of, bool frozen) {
  ll1_lr_automaton_close(self, state);
  ll1_Ints *symbols = &self->work;
  symbols->count = 0;
  for (size_t i = 0; i < self->items.count; i++) {
    int32_t symbol = ll1_lr_item_symbol(self->grammar, self->items.items[i]);
    if (symbol < 0) continue;
    if (self->by_symbol[symbol].count == 0) LL1_PUSH(self->pool, symbols, symbol);
    LL1_PUSH(self->pool, &self->by_symbol[symbol], (int32_t)i);
  }
  ll1_ints_sort(symbols->items, symbols->count);
  if (self->nodes.items[state].edge_count == 0) {
    self->nodes.items[state].edges = self->edges.count;
    self->nodes.items[state].edge_count = symbols->count;
    for (size_t i = 0; i < symbols->count; i++) {
      LL1_PUSH(self->pool, &self->edges, (ll1_LrEdge){symbols->items[i], -1});
    }
  }
  for (size_t i = 0; i < symbols->count; i++) {
    ll1_Ints *kernel = &self->by_symbol[symbols->items[i]];
    ll1_LrEdge *edge = &self->edges.items[self->nodes.items[state].edges + i];
    move(self, state, kernel, index_of);
    if (!frozen) edge->target = find_state(self, kernel, edge->target);
    merge_into(self, edge->target);
    kernel->count = 0;
  }
}

static ll1_Excess spread(ll1_LrAutomaton *self, int32_t *index_of, bool frozen) {
  int32_t first_item = (int32_t)self->grammar->rhs.count;
  self->queue.count = self->moved.count = 0;
  for (size_t i = 0; i < self->grammar->words; i++) LL1_PUSH(self->pool, &self->moved, 0);
  ll1_bits_add(self->moved.items, LL1_EOF);
  merge_into(self, frozen ? 0 : find_state(self, &(ll1_Ints){&first_item, 1, 1}, -1));
  for (size_t i = 0; i < self->queue.count; i++) {
    if (self->nodes.count > LL1_MAX_LR_STATES) return LL1_TOO_MANY_STATES;
    if (self->steps <= 0) return LL1_TOO_MUCH_WORK;
    int32_t state = self->queue.items[i];
    self->nodes.items[state].queued = false;
    expand(self, state, index_of, frozen);
  }
  return LL1_WITHIN_LIMITS;
}

ll1_Excess ll1_lr_automaton_build(ll1_LrAutomaton *self, const ll1_Grammar *grammar, long steps,
                                  ll1_Pool *pool) {
  *self =
      (ll1_LrAutomaton){.grammar = grammar, .pool = pool, .steps = steps, .cores = {.pool = pool}};
  self->rule_lookaheads = LL1_NEW(pool, ll1_Word, (size_t)grammar->symbols * grammar->words);
  self->rule_flags = LL1_NEW(pool, uint8_t, grammar->symbols);
  self->by_symbol = LL1_NEW(pool, ll1_Ints, grammar->symbols);
  int32_t *index_of = LL1_NEW(pool, int32_t, grammar->rhs.count + 2);
  ll1_Excess excess = spread(self, index_of, false);
  if (excess) return excess;

  /* An edge that moved to a new state left its lookaheads in the old one. Work them out afresh. */
  memset(self->words.items, 0, self->words.count * sizeof(ll1_Word));
  for (size_t i = 0; i < self->nodes.count; i++) self->nodes.items[i].reached = false;
  self->steps = steps;
  return spread(self, index_of, true);
}

int32_t ll1_lr_automaton_busiest_rule(const ll1_LrAutomaton *self) {
  const ll1_Grammar *grammar = self->grammar;
  size_t *counts = LL1_NEW(self->pool, size_t, grammar->symbols);
  for (int32_t state = 0; (size_t)state < self->nodes.count; state++) {
    const int32_t *kernel = ll1_interner_items(&self->cores, self->nodes.items[state].core);
    for (size_t i = 0; i < kernel_size(self, state); i++) {
      if ((size_t)kernel[i] >= grammar->rhs.count) continue;
      counts[grammar->productions.items[grammar->owners.items[kernel[i]]].lhs]++;
    }
  }
  int32_t busiest = grammar->start;
  for (int32_t rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (counts[rule] > counts[busiest]) busiest = rule;
  }
  return busiest;
}
