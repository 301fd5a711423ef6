/* A state is a list of NFA nodes in groups. Nodes that have not met a lazy loop are in the first
 * group, and compete for the longest match. The others are grouped by the first lazy loop they
 * met, and within it by how long they stayed, shortest first; when one group matches, those that
 * stayed longer are dropped. A later group starts with -1 - n, where n is the node of its loop. */
#include "dfa.h"

#include <string.h>

typedef struct {
  const ll1_Nfa *nfa;
  ll1_Pool *scratch;
  ll1_Interner states;
  int32_t *visits; /* by node: the last round that saw it */
  int32_t round;
  long steps;
  ll1_Ints current, moved, previous, key; /* states in the making */
  ll1_Ints work, deferred, loops;
} Builder;

static void find_classes(ll1_Dfa *self, const ll1_Nfa *nfa) {
  int sizes[256] = {256};
  self->classes = 1;
  for (size_t s = 0; s < nfa->sets.count; s++) {
    const ll1_Word *bits = nfa->sets.items[s].bits;
    int inside[256] = {0};
    int parts[256] = {0};
    LL1_EACH_BIT(byte, bits, 4) inside[self->class_of[byte]]++;
    for (int old = 0, count = self->classes; old < count; old++) {
      if (inside[old] == 0 || inside[old] == sizes[old]) continue;
      parts[old] = self->classes++;
      sizes[old] -= inside[old];
      sizes[parts[old]] = inside[old];
    }
    LL1_EACH_BIT(byte, bits, 4) {
      int part = parts[self->class_of[byte]];
      if (part) self->class_of[byte] = (uint8_t)part;
    }
  }
}

/* Appends to `key` what the nodes in `work` reach without a byte, and tells whether one matches.
 * Outside any loop, lazy loops are left in `loops`; inside, their bodies are left in `deferred`. */
static bool close_group(Builder *self, bool lazy) {
  size_t start = self->key.count;
  bool matched = false;
  while (self->work.count > 0) {
    int32_t number = LL1_POP(&self->work);
    const ll1_NfaNode *node = &self->nfa->nodes.items[number];
    self->steps--;
    if (self->visits[number] == self->round) continue;
    self->visits[number] = self->round;
    if (node->kind == LL1_NFA_BYTE || node->kind == LL1_NFA_ACCEPT) {
      matched = matched || node->kind == LL1_NFA_ACCEPT;
      LL1_PUSH(self->scratch, &self->key, number);
    } else if (node->kind == LL1_NFA_LAZY && !lazy) {
      LL1_PUSH(self->scratch, &self->loops, number);
    } else {
      LL1_PUSH(self->scratch, &self->work, node->next);
      if (node->kind == LL1_NFA_SPLIT) LL1_PUSH(self->scratch, &self->work, node->other);
      if (node->kind == LL1_NFA_LAZY) LL1_PUSH(self->scratch, &self->deferred, node->other);
    }
  }
  if (self->key.count > start) ll1_ints_sort(self->key.items + start, self->key.count - start);
  return matched;
}

/* Closes the nodes in `work` as groups of a loop, and tells whether one matches. */
static bool close_lazy_groups(Builder *self, int32_t loop) {
  bool matched = false;
  while (self->work.count > 0 && !matched) {
    LL1_PUSH(self->scratch, &self->key, -1 - loop);
    matched = close_group(self, true);
    if (LL1_LAST(&self->key) < 0) self->key.count--;
    while (self->deferred.count > 0) {
      int32_t body = LL1_POP(&self->deferred);
      if (!matched) LL1_PUSH(self->scratch, &self->work, body);
    }
  }
  return matched;
}

/* Moves the nodes of `moved` from an index to the end of their group into `work`. */
static size_t take_group(Builder *self, size_t at) {
  for (; at < self->moved.count && self->moved.items[at] >= 0; at++) {
    LL1_PUSH(self->scratch, &self->work, self->moved.items[at]);
  }
  return at;
}

/* Returns the state that is the closure of `moved`. */
static int32_t close_state(Builder *self) {
  self->key.count = self->loops.count = 0;
  self->round++;
  size_t at = take_group(self, 0);
  close_group(self, false);
  ll1_ints_sort(self->loops.items, self->loops.count);
  for (size_t fresh = 0; fresh < self->loops.count || at < self->moved.count;) {
    int32_t entered = fresh < self->loops.count ? self->loops.items[fresh] : INT32_MAX;
    int32_t running = at < self->moved.count ? -1 - self->moved.items[at] : INT32_MAX;
    int32_t loop = entered < running ? entered : running;
    self->round++;
    if (entered == loop) LL1_PUSH(self->scratch, &self->work, self->loops.items[fresh++]);
    bool matched = close_lazy_groups(self, loop);
    while (at < self->moved.count && self->moved.items[at] == -1 - loop) {
      at = take_group(self, at + 1);
      matched = matched || close_lazy_groups(self, loop);
      self->work.count = 0;
    }
  }
  return ll1_interner_add(&self->states, self->key.items, self->key.count);
}

/* Puts in `moved` where the nodes of `current` go on a byte, and tells whether any does. */
static bool move(Builder *self, int byte) {
  bool any = false;
  self->moved.count = 0;
  self->steps -= (long)(self->current.count / 4);
  LL1_RESERVE(self->scratch, &self->moved, self->current.count);
  for (size_t i = 0; i < self->current.count; i++) {
    int32_t number = self->current.items[i];
    if (number >= 0) {
      const ll1_NfaNode *node = &self->nfa->nodes.items[number];
      if (node->kind != LL1_NFA_BYTE) continue;
      if (!ll1_bits_has(self->nfa->sets.items[node->other].bits, byte)) continue;
      number = node->next;
      any = true;
    }
    self->moved.items[self->moved.count++] = number;
  }
  return any;
}

static void copy_ints(ll1_Pool *pool, ll1_Ints *to, const int32_t *items, size_t count) {
  to->count = 0;
  LL1_RESERVE(pool, to, count);
  for (size_t i = 0; i < count; i++) to->items[to->count++] = items[i];
}

static void add_row(Builder *self, ll1_Dfa *dfa, ll1_Pool *pool, const int *samples) {
  int32_t target = LL1_DEAD;
  self->previous.count = 0;
  for (int c = 0; c < dfa->classes; c++) {
    bool alive = self->steps > 0 && move(self, samples[c]);
    /* Most classes of a row, such as the letters after a keyword's prefix, lead to one state. */
    if (alive && (self->moved.count != self->previous.count ||
                  memcmp(self->moved.items, self->previous.items,
                         self->moved.count * sizeof(int32_t)) != 0)) {
      copy_ints(self->scratch, &self->previous, self->moved.items, self->moved.count);
      target = close_state(self);
    }
    LL1_PUSH(pool, &dfa->next, (uint16_t)(alive ? target : LL1_DEAD));
  }
}

ll1_Excess ll1_dfa_build(ll1_Dfa *self, const ll1_Nfa *nfa, const ll1_Graph *entries,
                         ll1_Pool *pool, ll1_Pool *scratch) {
  Builder builder = {
      .nfa = nfa, .scratch = scratch, .states = {.pool = scratch}, .steps = LL1_MAX_DFA_WORK};
  builder.visits = LL1_NEW(scratch, int32_t, nfa->nodes.count);
  int samples[256];
  find_classes(self, nfa);
  for (int byte = 0; byte < 256; byte++) samples[self->class_of[byte]] = byte;

  close_state(&builder); /* the empty set, which is LL1_DEAD */
  self->starts = LL1_NEW(pool, uint16_t, entries->nodes);
  for (int list = 0; list < entries->nodes; list++) {
    copy_ints(scratch, &builder.moved, entries->targets + entries->starts[list],
              (size_t)ll1_graph_degree(entries, list));
    self->starts[list] = (uint16_t)close_state(&builder);
  }

  ll1_Ints accepts = {0};
  for (int32_t state = 0; (size_t)state < builder.states.entries.count; state++) {
    copy_ints(scratch, &builder.current, ll1_interner_items(&builder.states, state),
              ll1_interner_length(&builder.states, state));
    for (size_t i = 0; i < builder.current.count; i++) {
      int32_t number = builder.current.items[i];
      if (number < 0 || nfa->nodes.items[number].kind != LL1_NFA_ACCEPT) continue;
      ll1_edges_add(scratch, &accepts, state, nfa->nodes.items[number].other);
    }
    add_row(&builder, self, pool, samples);
    if (builder.states.entries.count > LL1_MAX_DFA_STATES) return LL1_TOO_MANY_STATES;
    if (builder.steps <= 0) return LL1_TOO_MUCH_WORK;
  }
  self->states = (int)builder.states.entries.count;
  self->accepts = ll1_graph_new(pool, self->states, &accepts);
  for (int state = 0; state < self->states; state++) {
    ll1_ints_sort(self->accepts.targets + self->accepts.starts[state],
                  (size_t)ll1_graph_degree(&self->accepts, state));
  }
  return LL1_WITHIN_LIMITS;
}
