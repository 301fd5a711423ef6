/* A node is expanded by closing it and moving the dot over each symbol. That gives a kernel with
 * lookaheads, which is merged into a compatible node with the same kernel, or else becomes a new
 * node. A node whose lookaheads grow is expanded again.
 *
 *   S -> a A d | a B e | b A e | b B d          after a c        after b c
 *   A -> c                                      A -> c .  {d}    A -> c .  {e}
 *   B -> c                                      B -> c .  {e}    B -> c .  {d}
 *
 * LALR(1) merges those two, and then cannot tell A from B. Here they stay apart: the lookaheads of
 * the two items would meet, though they meet in neither node alone. Were `b A e | b B d` changed to
 * `b A f | b B g`, they would be merged. */
#include "lr_automaton.h"

/* The first pass chooses the target of each edge. The second only spreads lookaheads. */
typedef enum { CHOOSING_TARGETS, KEEPING_TARGETS } Pass;

typedef struct {
  ll1_LrAutomaton *automaton;
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  Pass pass;
  int64_t steps_left;
  ll1_Ints newest; /* by kernel: its last node */
  ll1_Ints queue;  /* of nodes to expand */

  /* These are for the node that is being expanded. */
  ll1_Ints symbols;          /* that stand after a dot in its closure */
  ll1_Ints *successors;      /* by symbol: the positions after the dot has moved over it */
  int32_t *origins;          /* by such a position: the index in the closure that it came from */
  LL1_ARRAY(ll1_Word) moved; /* the lookaheads of one successor's kernel */
} Builder;

static ll1_Word *kernel_lookaheads(const ll1_LrAutomaton *self, int32_t node) {
  return self->lookaheads.items + self->nodes.items[node].lookaheads;
}

static const int32_t *kernel_of(const ll1_LrAutomaton *self, int32_t node) {
  return ll1_interner_items(&self->kernels, self->nodes.items[node].kernel);
}

int64_t ll1_lr_automaton_close(ll1_LrAutomaton *self, int32_t node) {
  return ll1_lr_closure_fill(&self->closure, kernel_of(self, node), ll1_lr_kernel_size(self, node),
                             kernel_lookaheads(self, node));
}

const ll1_Word *ll1_lr_automaton_lookahead(const ll1_LrAutomaton *self, int32_t node,
                                           size_t index) {
  if (index < ll1_lr_kernel_size(self, node)) {
    return kernel_lookaheads(self, node) + index * self->grammar->words;
  }
  int32_t position = self->closure.positions.items[index];
  return ll1_lr_closure_lookahead(&self->closure, ll1_grammar_owner(self->grammar, position)->lhs);
}

/* Whether merging would make the lookaheads of two items meet for the first time, which could
 * become a conflict. Their sets are at the offsets i and j in both `old` and `added`. */
static bool would_first_meet(const ll1_Word *old, const ll1_Word *added, size_t i, size_t j,
                             size_t words) {
  bool cross = ll1_bits_meet(old + i, added + j, words) || ll1_bits_meet(added + i, old + j, words);
  if (!cross) return false;
  return !ll1_bits_meet(old + i, old + j, words) && !ll1_bits_meet(added + i, added + j, words);
}

/* Whether `moved` may be merged into a node that has the same kernel. */
static bool is_compatible(Builder *self, int32_t node) {
  size_t words = self->grammar->words;
  size_t size = self->moved.count;
  const ll1_Word *old = kernel_lookaheads(self->automaton, node);
  const ll1_Word *added = self->moved.items;
  self->steps_left -= 1 + (int64_t)(size / LL1_LR_WORDS_PER_STEP);
  if (memcmp(old, added, size * sizeof *old) == 0) return true;
  for (size_t i = 0; i < size; i += words) {
    self->steps_left -= (int64_t)(i / LL1_LR_WORDS_PER_STEP);
    for (size_t j = 0; j < i; j += words) {
      if (would_first_meet(old, added, i, j, words)) return false;
    }
  }
  return true;
}

/* Adds a node with empty sets, as many as `moved` has. */
static int32_t add_node(Builder *self, int32_t kernel) {
  ll1_LrAutomaton *automaton = self->automaton;
  int32_t number = (int32_t)automaton->nodes.count;
  ll1_LrNode node = {.kernel = kernel,
                     .twin = self->newest.items[kernel],
                     .lookaheads = automaton->lookaheads.count};
  LL1_PUSH(self->pool, &automaton->nodes, node);
  self->newest.items[kernel] = number;

  size_t size = self->moved.count;
  for (size_t i = 0; i < size; i++) LL1_PUSH(self->pool, &automaton->lookaheads, 0);
  /* A byte that is kept counts as a step, so the limit on work bounds the memory too. */
  self->steps_left -= (int64_t)(size * sizeof(ll1_Word));
  return number;
}

/* Finds or adds a node whose kernel is some sorted positions, and which can take `moved`. */
static int32_t find_node(Builder *self, const int32_t *positions, size_t count) {
  ll1_LrAutomaton *automaton = self->automaton;
  int32_t kernel = ll1_interner_add(&automaton->kernels, positions, count);
  if ((size_t)kernel == self->newest.count) LL1_PUSH(self->pool, &self->newest, LL1_LR_NO_NODE);
  int32_t node = self->newest.items[kernel];
  while (node != LL1_LR_NO_NODE) {
    if (is_compatible(self, node)) return node;
    node = automaton->nodes.items[node].twin;
  }
  return add_node(self, kernel);
}

/* Adds `moved` to a node's lookaheads, and queues the node if it has anything new to pass on. */
static void merge_into(Builder *self, int32_t number) {
  ll1_LrNode *node = &self->automaton->nodes.items[number];
  ll1_Word *lookaheads = kernel_lookaheads(self->automaton, number);
  bool grew = ll1_bits_unite(lookaheads, self->moved.items, self->moved.count);
  if (node->queued || (node->reached && !grew)) return;
  node->reached = true;
  node->queued = true;
  LL1_PUSH(self->pool, &self->queue, number);
}

/* Moves the dot of each item of the closure, and fills `symbols`, `successors` and `origins`. */
static void find_successors(Builder *self) {
  const ll1_Ints *positions = &self->automaton->closure.positions;
  self->symbols.count = 0;
  for (size_t index = 0; index < positions->count; index++) {
    int32_t position = positions->items[index];
    int32_t symbol = ll1_lr_after_dot(self->grammar, position);
    if (ll1_is_end(symbol)) continue;
    ll1_Ints *successor = &self->successors[symbol];
    if (successor->count == 0) LL1_PUSH(self->pool, &self->symbols, symbol);
    LL1_PUSH(self->pool, successor, position + 1);
    self->origins[position + 1] = (int32_t)index;
  }
  ll1_ints_sort(self->symbols.items, self->symbols.count);
}

/* Gives a node an edge for each of `symbols`, with no target yet. */
static void add_edges(Builder *self, ll1_LrNode *node) {
  node->first_edge = self->automaton->edges.count;
  node->edge_count = self->symbols.count;
  for (size_t i = 0; i < self->symbols.count; i++) {
    ll1_LrEdge edge = {.symbol = self->symbols.items[i], .target = LL1_LR_NO_NODE};
    LL1_PUSH(self->pool, &self->automaton->edges, edge);
  }
}

/* Fills `moved` with the lookaheads that a successor's kernel takes from the closure of a node. */
static void move_lookaheads(Builder *self, int32_t node, const ll1_Ints *kernel) {
  size_t words = self->grammar->words;
  self->moved.count = 0;
  LL1_RESERVE(self->pool, &self->moved, kernel->count * words);
  for (size_t i = 0; i < kernel->count; i++) {
    size_t origin = (size_t)self->origins[kernel->items[i]];
    const ll1_Word *lookahead = ll1_lr_automaton_lookahead(self->automaton, node, origin);
    ll1_bits_copy(self->moved.items + i * words, lookahead, words);
  }
  self->moved.count = kernel->count * words;
}

static bool keeps_target(Builder *self, const ll1_LrEdge *edge) {
  if (self->pass == KEEPING_TARGETS) return true;
  return edge->target != LL1_LR_NO_NODE && is_compatible(self, edge->target);
}

/* Passes the lookaheads of a node along one of its edges, and empties that edge's successor. */
static void follow_edge(Builder *self, int32_t node, ll1_LrEdge *edge) {
  ll1_Ints *kernel = &self->successors[edge->symbol];
  ll1_ints_sort(kernel->items, kernel->count);
  move_lookaheads(self, node, kernel);
  if (!keeps_target(self, edge)) edge->target = find_node(self, kernel->items, kernel->count);
  merge_into(self, edge->target);
  kernel->count = 0;
}

static void expand(Builder *self, int32_t number) {
  ll1_LrAutomaton *automaton = self->automaton;
  self->steps_left -= ll1_lr_automaton_close(automaton, number);
  find_successors(self);
  ll1_LrNode *node = &automaton->nodes.items[number];
  node->queued = false;
  if (node->edge_count == 0) add_edges(self, node);
  /* Following an edge may add nodes, and so move `node`. It adds no edges. */
  size_t first_edge = node->first_edge;
  for (size_t i = 0; i < self->symbols.count; i++) {
    follow_edge(self, number, &automaton->edges.items[first_edge + i]);
  }
}

static void add_first_node(Builder *self) {
  int32_t position = ll1_lr_first_position(self->grammar);
  int32_t kernel = ll1_interner_add(&self->automaton->kernels, &position, 1);
  LL1_PUSH(self->pool, &self->newest, LL1_LR_NO_NODE);
  add_node(self, kernel);
}

/* Gives the first node the end of the input as its lookahead. The first pass makes that node. */
static void seed(Builder *self) {
  ll1_bits_clear(self->moved.items, self->grammar->words);
  ll1_bits_add(self->moved.items, LL1_EOF);
  self->moved.count = self->grammar->words;
  if (self->pass == CHOOSING_TARGETS) add_first_node(self);
  merge_into(self, LL1_LR_FIRST_NODE);
}

/* Expands nodes until no lookahead is left to pass on. */
static ll1_Excess run_pass(Builder *self, Pass pass, int64_t steps) {
  self->pass = pass;
  self->steps_left = steps;
  self->queue.count = 0;
  seed(self);
  for (size_t i = 0; i < self->queue.count; i++) {
    if (self->automaton->nodes.count > LL1_MAX_LR_STATES) return LL1_TOO_MANY_STATES;
    if (self->steps_left <= 0) return LL1_TOO_MUCH_WORK;
    expand(self, self->queue.items[i]);
  }
  return LL1_WITHIN_LIMITS;
}

ll1_Excess ll1_lr_automaton_build(ll1_LrAutomaton *self, const ll1_Grammar *grammar, int64_t steps,
                                  ll1_Pool *pool) {
  *self = (ll1_LrAutomaton){.grammar = grammar, .pool = pool, .kernels = {.pool = pool}};
  ll1_lr_closure_open(&self->closure, grammar, pool);
  Builder builder = {.automaton = self, .grammar = grammar, .pool = pool};
  builder.successors = LL1_NEW(pool, ll1_Ints, grammar->symbols);
  builder.origins = LL1_NEW(pool, int32_t, ll1_lr_position_count(grammar));
  builder.moved.items = LL1_NEW(pool, ll1_Word, grammar->words);
  builder.moved.capacity = grammar->words;
  ll1_Excess excess = run_pass(&builder, CHOOSING_TARGETS, steps);
  if (excess != LL1_WITHIN_LIMITS) return excess;

  /* An edge that moved to a new node left its lookaheads in the old one. Work them out afresh. */
  ll1_bits_clear(self->lookaheads.items, self->lookaheads.count);
  for (size_t i = 0; i < self->nodes.count; i++) self->nodes.items[i].reached = false;
  return run_pass(&builder, KEEPING_TARGETS, steps);
}

int32_t ll1_lr_automaton_busiest_rule(const ll1_LrAutomaton *self) {
  const ll1_Grammar *grammar = self->grammar;
  size_t *counts = LL1_NEW(self->pool, size_t, grammar->symbols);
  for (int32_t node = 0; (size_t)node < self->nodes.count; node++) {
    const int32_t *kernel = kernel_of(self, node);
    for (size_t i = 0; i < ll1_lr_kernel_size(self, node); i++) {
      bool accepts = kernel[i] >= ll1_lr_first_position(grammar);
      if (!accepts) counts[ll1_grammar_owner(grammar, kernel[i])->lhs]++;
    }
  }
  int32_t busiest = grammar->start;
  for (int32_t rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (counts[rule] > counts[busiest]) busiest = rule;
  }
  return busiest;
}
