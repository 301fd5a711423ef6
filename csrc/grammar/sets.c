/* FIRST and FOLLOW are not iterated until they stop changing. Each starts from the terminals that
 * can be read off the productions, and is closed once over a graph of "includes the set of".
 *
 *   S -> A B c      FIRST    edges   S -> A, B, c     A -> a     B -> b, A
 *   A -> a |                 gives   S {a, b, c}      A {a}      B {a, b}
 *   B -> b | A
 *                   FOLLOW   begins  S {$}            A {a, b, c}    B {c}
 *                            edges   A -> B, since A can end B
 *
 * An edge for FIRST leads to a left corner: a symbol with only nullable ones before it. */
#include "sets.h"

#include "../base/digraph.h"
#include "shortest.h"

static ll1_Word *new_sets(const ll1_Grammar *self, ll1_Pool *pool, size_t count) {
  return LL1_NEW(pool, ll1_Word, count * self->words);
}

static ll1_Word *set_at(const ll1_Grammar *self, ll1_Word *sets, int32_t index) {
  return sets + (size_t)index * self->words;
}

static const int32_t *symbols_of(const ll1_Grammar *self, const ll1_Production *production) {
  return self->rhs.items + production->start;
}

static void find_reachable(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  self->reachable = LL1_NEW(pool, bool, self->symbols);
  ll1_Ints work = {0};
  self->reachable[self->start] = true;
  LL1_PUSH(scratch, &work, self->start);
  while (work.count > 0) {
    int32_t symbol = LL1_POP(&work);
    LL1_EACH_EDGE(p, &self->rules, symbol) {
      const ll1_Production *production = ll1_grammar_production(self, *p);
      for (const int32_t *used = symbols_of(self, production); !ll1_is_end(*used); used++) {
        if (self->reachable[*used]) continue;
        self->reachable[*used] = true;
        LL1_PUSH(scratch, &work, *used);
      }
    }
  }
}

static ll1_Edges find_left_corners(const ll1_Grammar *self, ll1_Pool *scratch) {
  ll1_Edges corners = {0};
  for (size_t p = 0; p < self->productions.count; p++) {
    const ll1_Production *production = &self->productions.items[p];
    for (const int32_t *symbol = symbols_of(self, production); !ll1_is_end(*symbol); symbol++) {
      ll1_edges_add(scratch, &corners, production->lhs, *symbol);
      if (!ll1_grammar_nullable(self, *symbol)) break;
    }
  }
  return corners;
}

static void find_first(ll1_Grammar *self, const ll1_Edges *corners, ll1_Pool *pool,
                       ll1_Pool *scratch) {
  self->first = new_sets(self, pool, (size_t)self->symbols);
  for (int terminal = 0; terminal < self->terminals; terminal++) {
    ll1_bits_add(set_at(self, self->first, terminal), terminal);
  }
  ll1_Graph graph = ll1_graph_new(scratch, self->symbols, corners);
  self->rank = ll1_digraph_close(&graph, self->first, self->words, pool);
}

/* A rule is left-recursive if one of its left corners lies on a cycle with it. */
static void find_left_recursion(ll1_Grammar *self, const ll1_Edges *corners, ll1_Pool *pool) {
  self->left_recursive = LL1_NEW(pool, bool, self->symbols);
  for (size_t i = 0; i < corners->count; i++) {
    ll1_Edge edge = corners->items[i];
    if (self->rank[edge.from] == self->rank[edge.to]) self->left_recursive[edge.from] = true;
  }
}

/* Finds FIRST of each production, and whether it is nullable. */
static void find_starts(ll1_Grammar *self, ll1_Pool *pool) {
  self->starts = new_sets(self, pool, self->productions.count);
  for (int32_t p = 0; p < (int32_t)self->productions.count; p++) {
    ll1_Production *production = &self->productions.items[p];
    const int32_t *symbol = symbols_of(self, production);
    for (; !ll1_is_end(*symbol); symbol++) {
      ll1_bits_unite(set_at(self, self->starts, p), ll1_grammar_first(self, *symbol), self->words);
      if (!ll1_grammar_nullable(self, *symbol)) break;
    }
    production->nullable = ll1_is_end(*symbol);
  }
}

typedef enum { ALL_PRODUCTIONS, ALL_BUT_GREEDY } Counted;

typedef struct {
  ll1_Word *sets;
  ll1_Edges endings; /* symbol -> a rule that it can end */
  ll1_Word *rest;    /* working space */
} Follow;

/* Walks a production from right to left. `rest` is FIRST of all after the symbol in hand. */
static void add_followers(const ll1_Grammar *self, const ll1_Production *production, Follow *follow,
                          ll1_Pool *scratch) {
  bool rest_is_nullable = true;
  ll1_bits_clear(follow->rest, self->words);
  for (int32_t i = production->length - 1; i >= 0; i--) {
    int32_t symbol = symbols_of(self, production)[i];
    ll1_bits_unite(set_at(self, follow->sets, symbol), follow->rest, self->words);
    if (rest_is_nullable) ll1_edges_add(scratch, &follow->endings, symbol, production->lhs);
    if (ll1_grammar_nullable(self, symbol)) {
      ll1_bits_unite(follow->rest, ll1_grammar_first(self, symbol), self->words);
    } else {
      ll1_bits_copy(follow->rest, ll1_grammar_first(self, symbol), self->words);
      rest_is_nullable = false;
    }
  }
}

/* A rule that cannot be reached adds nothing to FOLLOW. */
static ll1_Word *find_follow(const ll1_Grammar *self, Counted counted, ll1_Pool *pool,
                             ll1_Pool *scratch) {
  Follow follow = {0};
  follow.sets = new_sets(self, pool, (size_t)self->symbols);
  follow.rest = new_sets(self, scratch, 1);
  ll1_bits_add(set_at(self, follow.sets, self->start), LL1_EOF);
  for (size_t p = 0; p < self->productions.count; p++) {
    const ll1_Production *production = &self->productions.items[p];
    if (!self->reachable[production->lhs]) continue;
    if (production->greedy && counted == ALL_BUT_GREEDY) continue;
    add_followers(self, production, &follow, scratch);
  }
  ll1_Graph graph = ll1_graph_new(scratch, self->symbols, &follow.endings);
  ll1_digraph_close(&graph, follow.sets, self->words, scratch);
  return follow.sets;
}

static bool has_greedy_production(const ll1_Grammar *self) {
  for (size_t p = 0; p < self->productions.count; p++) {
    if (self->productions.items[p].greedy) return true;
  }
  return false;
}

void ll1_grammar_analyse(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  ll1_grammar_index(self, pool, scratch);
  ll1_find_shortest(self, 1, pool, scratch);
  find_reachable(self, pool, scratch);

  ll1_Edges corners = find_left_corners(self, scratch);
  find_first(self, &corners, pool, scratch);
  find_left_recursion(self, &corners, pool);
  find_starts(self, pool);

  self->follow = find_follow(self, ALL_PRODUCTIONS, pool, scratch);
  if (has_greedy_production(self)) {
    self->strict_follow = find_follow(self, ALL_BUT_GREEDY, pool, scratch);
  } else {
    self->strict_follow = self->follow;
  }
}
