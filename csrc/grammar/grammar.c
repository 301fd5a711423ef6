#include "grammar.h"

#include <string.h>

#include "../base/digraph.h"

static void index_productions(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  ll1_Edges rules = {0};
  ll1_Edges uses = {0};
  size_t size = self->marked.count + self->productions.count;
  LL1_RESERVE(pool, &self->rhs, size);
  LL1_RESERVE(pool, &self->owners, size);
  LL1_RESERVE(scratch, &uses, size);
  for (int32_t p = 0; p < (int32_t)self->productions.count; p++) {
    ll1_Production *production = &self->productions.items[p];
    production->start = (int32_t)self->rhs.count;
    for (int32_t i = 0; i < production->marked; i++) {
      int32_t symbol = self->marked.items[production->marked_start + i];
      if (symbol < 0) continue;
      ll1_edges_add(scratch, &uses, symbol, (int32_t)self->rhs.count);
      LL1_PUSH(pool, &self->rhs, symbol);
      LL1_PUSH(pool, &self->owners, p);
    }
    production->length = (int32_t)self->rhs.count - production->start;
    LL1_PUSH(pool, &self->rhs, -1 - p);
    LL1_PUSH(pool, &self->owners, p);
    ll1_edges_add(scratch, &rules, production->lhs, p);
  }
  self->rules = ll1_graph_new(pool, self->symbols, &rules);
  self->uses = ll1_graph_new(pool, self->symbols, &uses);
}

/* A binary heap of productions, each keyed by a length in its upper half. */
typedef struct {
  uint64_t *items;
  size_t count;
} Heap;

static void heap_push(Heap *heap, int32_t length, int32_t production) {
  uint64_t item = (uint64_t)length << 32 | (uint32_t)production;
  size_t slot = heap->count++;
  for (; slot > 0 && heap->items[(slot - 1) / 2] > item; slot = (slot - 1) / 2) {
    heap->items[slot] = heap->items[(slot - 1) / 2];
  }
  heap->items[slot] = item;
}

static int32_t heap_pop(Heap *heap) {
  uint64_t least = heap->items[0];
  uint64_t item = LL1_POP(heap);
  size_t slot = 0;
  for (size_t child = 1; child < heap->count; slot = child, child = child * 2 + 1) {
    if (child + 1 < heap->count && heap->items[child + 1] < heap->items[child]) child++;
    if (item <= heap->items[child]) break;
    heap->items[slot] = heap->items[child];
  }
  heap->items[slot] = item;
  return (int32_t)(least & UINT32_MAX);
}

/* Knuth's worklist for shortest derivations. It settles NULLABLE (length 0) and finds the rules
 * that derive nothing on the way. */
static void find_shortest(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  size_t count = self->productions.count;
  self->shortest = LL1_NEW(pool, int32_t, self->symbols);
  self->shortest_way = LL1_NEW(pool, int32_t, self->symbols);
  int32_t *waiting = LL1_NEW(scratch, int32_t, count);
  int32_t *lengths = LL1_NEW(scratch, int32_t, count);
  Heap heap = {LL1_NEW(scratch, uint64_t, count + 1), 0};
  for (int symbol = 0; symbol < self->symbols; symbol++) {
    bool terminal = symbol < self->terminals;
    self->shortest[symbol] = terminal ? 1 : LL1_NO_SENTENCE;
    LL1_EACH_EDGE(use, &self->uses, symbol) {
      (terminal ? lengths : waiting)[self->owners.items[*use]]++;
    }
  }
  for (int32_t p = 0; p < (int32_t)count; p++) {
    if (waiting[p] == 0) heap_push(&heap, lengths[p], p);
  }
  while (heap.count > 0) {
    int32_t p = heap_pop(&heap);
    int32_t rule = self->productions.items[p].lhs;
    if (self->shortest[rule] != LL1_NO_SENTENCE) continue;
    self->shortest[rule] = lengths[p];
    self->shortest_way[rule] = p;
    LL1_EACH_EDGE(use, &self->uses, rule) {
      int32_t user = self->owners.items[*use];
      lengths[user] += self->shortest[rule];
      if (lengths[user] > LL1_LONGEST) lengths[user] = LL1_LONGEST;
      if (--waiting[user] == 0) heap_push(&heap, lengths[user], user);
    }
  }
}

static void find_reachable(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  self->reachable = LL1_NEW(pool, bool, self->symbols);
  ll1_Ints work = {0};
  self->reachable[self->start] = true;
  LL1_PUSH(scratch, &work, self->start);
  while (work.count > 0) {
    int32_t rule = LL1_POP(&work);
    LL1_EACH_EDGE(p, &self->rules, rule) {
      for (const int32_t *at = self->rhs.items + self->productions.items[*p].start; *at >= 0;
           at++) {
        if (self->reachable[*at]) continue;
        self->reachable[*at] = true;
        LL1_PUSH(scratch, &work, *at);
      }
    }
  }
}

static ll1_Word *new_sets(const ll1_Grammar *self, ll1_Pool *pool, size_t count) {
  return LL1_NEW(pool, ll1_Word, count * self->words);
}

static void find_first(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  self->first = new_sets(self, pool, (size_t)self->symbols);
  for (int t = 0; t < self->terminals; t++) ll1_bits_add(self->first + (size_t)t * self->words, t);
  ll1_Edges edges = {0};
  for (size_t p = 0; p < self->productions.count; p++) {
    const ll1_Production *production = &self->productions.items[p];
    for (const int32_t *at = self->rhs.items + production->start; *at >= 0; at++) {
      ll1_edges_add(scratch, &edges, production->lhs, *at);
      if (!ll1_grammar_nullable(self, *at)) break;
    }
  }
  ll1_Graph corners = ll1_graph_new(scratch, self->symbols, &edges);
  self->rank = ll1_digraph_close(&corners, self->first, self->words, pool);

  self->left_recursive = LL1_NEW(pool, bool, self->symbols);
  for (size_t i = 0; i < edges.count; i++) {
    int32_t rule = edges.items[i].from;
    if (self->rank[rule] == self->rank[edges.items[i].to]) self->left_recursive[rule] = true;
  }
  self->starts = new_sets(self, pool, self->productions.count);
  for (size_t p = 0; p < self->productions.count; p++) {
    ll1_Production *production = &self->productions.items[p];
    production->nullable =
        ll1_grammar_first_from(self, production->start, self->starts + p * self->words);
  }
}

static ll1_Word *find_follow(const ll1_Grammar *self, bool strict, ll1_Pool *pool,
                             ll1_Pool *scratch) {
  size_t words = self->words;
  ll1_Word *follow = new_sets(self, pool, (size_t)self->symbols);
  ll1_Word *trailer = new_sets(self, scratch, 1);
  ll1_Edges edges = {0};
  ll1_bits_add(follow + (size_t)self->start * words, LL1_EOF);
  for (size_t p = 0; p < self->productions.count; p++) {
    const ll1_Production *production = &self->productions.items[p];
    if (!self->reachable[production->lhs] || (strict && production->greedy)) continue;
    bool at_end = true;
    memset(trailer, 0, words * sizeof *trailer);
    for (int32_t i = production->length - 1; i >= 0; i--) {
      int32_t symbol = self->rhs.items[production->start + i];
      ll1_bits_unite(follow + (size_t)symbol * words, trailer, words);
      if (at_end) ll1_edges_add(scratch, &edges, symbol, production->lhs);
      if (!ll1_grammar_nullable(self, symbol)) {
        at_end = false;
        memset(trailer, 0, words * sizeof *trailer);
      }
      ll1_bits_unite(trailer, ll1_grammar_first(self, symbol), words);
    }
  }
  ll1_Graph ends = ll1_graph_new(scratch, self->symbols, &edges);
  ll1_digraph_close(&ends, follow, words, scratch);
  return follow;
}

void ll1_grammar_analyse(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  self->words = ll1_bits_words(self->terminals);
  index_productions(self, pool, scratch);
  find_shortest(self, pool, scratch);
  find_reachable(self, pool, scratch);
  find_first(self, pool, scratch);
  self->follow = self->strict_follow = find_follow(self, false, pool, scratch);
  for (size_t p = 0; p < self->productions.count; p++) {
    if (!self->productions.items[p].greedy) continue;
    self->strict_follow = find_follow(self, true, pool, scratch);
    break;
  }
}

bool ll1_grammar_first_from(const ll1_Grammar *self, int32_t position, ll1_Word *set) {
  for (const int32_t *at = self->rhs.items + position; *at >= 0; at++) {
    ll1_bits_unite(set, ll1_grammar_first(self, *at), self->words);
    if (!ll1_grammar_nullable(self, *at)) return false;
  }
  return true;
}

void ll1_grammar_predict(const ll1_Grammar *self, int production, ll1_Word *set) {
  const ll1_Production *chosen = &self->productions.items[production];
  memcpy(set, ll1_grammar_starts(self, production), self->words * sizeof *set);
  if (chosen->nullable) ll1_bits_unite(set, ll1_grammar_follow(self, chosen->lhs), self->words);
}

void ll1_grammar_contested(const ll1_Grammar *self, int rule, ll1_Word *set, ll1_Word *work) {
  ll1_Word *seen = work;
  ll1_Word *predict = work + self->words;
  memset(set, 0, self->words * sizeof *set);
  memset(seen, 0, self->words * sizeof *seen);
  LL1_EACH_EDGE(p, &self->rules, rule) {
    ll1_grammar_predict(self, *p, predict);
    for (size_t i = 0; i < self->words; i++) {
      set[i] |= seen[i] & predict[i];
      seen[i] |= predict[i];
    }
  }
  ll1_bits_remove(set, LL1_NO_TOKEN);
}

void ll1_grammar_cell(const ll1_Grammar *self, int rule, int terminal, ll1_Pool *pool,
                      ll1_Ints *cell) {
  bool follows = ll1_bits_has(ll1_grammar_follow(self, rule), terminal);
  cell->count = 0;
  LL1_EACH_EDGE(p, &self->rules, rule) {
    if (ll1_bits_has(ll1_grammar_starts(self, *p), terminal) ||
        (follows && self->productions.items[*p].nullable)) {
      LL1_PUSH(pool, cell, *p);
    }
  }
}

int ll1_grammar_greedy_choice(const ll1_Grammar *self, int terminal, const int32_t *productions,
                              size_t count) {
  int taker = -1;
  bool allowed = false;
  for (size_t i = 0; i < count; i++) {
    const ll1_Production *production = &self->productions.items[productions[i]];
    const ll1_Word *strict = self->strict_follow + (size_t)production->lhs * self->words;
    allowed = allowed || production->greedy || !ll1_bits_has(strict, terminal);
    if (!ll1_bits_has(ll1_grammar_starts(self, productions[i]), terminal)) continue;
    if (taker >= 0) return -1;
    taker = productions[i];
  }
  return allowed ? taker : -1;
}
