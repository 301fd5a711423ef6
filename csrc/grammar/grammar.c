#include "grammar.h"

static void add_position(ll1_Grammar *self, int32_t item, int32_t owner) {
  self->rhs.items[self->rhs.count++] = item;
  self->owners.items[self->owners.count++] = owner;
}

static void lay_out_production(ll1_Grammar *self, int32_t number, ll1_Edges *uses,
                               ll1_Pool *scratch) {
  ll1_Production *production = &self->productions.items[number];
  production->start = (int32_t)self->rhs.count;
  for (int32_t i = 0; i < production->marked; i++) {
    int32_t item = self->marked.items[production->marked_start + i];
    bool is_mark = item < 0;
    if (is_mark) continue;
    ll1_edges_add(scratch, uses, item, (int32_t)self->rhs.count);
    add_position(self, item, number);
  }
  production->length = (int32_t)self->rhs.count - production->start;
  add_position(self, ll1_end_of(number), number);
}

void ll1_grammar_index(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch) {
  self->words = ll1_bits_words(self->terminals);
  size_t most_positions = self->marked.count + self->productions.count;
  LL1_RESERVE(pool, &self->rhs, most_positions);
  LL1_RESERVE(pool, &self->owners, most_positions);

  ll1_Edges rules = {0};
  ll1_Edges uses = {0};
  LL1_RESERVE(scratch, &rules, self->productions.count);
  LL1_RESERVE(scratch, &uses, self->marked.count);
  for (int32_t p = 0; p < (int32_t)self->productions.count; p++) {
    lay_out_production(self, p, &uses, scratch);
    ll1_edges_add(scratch, &rules, self->productions.items[p].lhs, p);
  }
  self->rules = ll1_graph_new(pool, self->symbols, &rules);
  self->uses = ll1_graph_new(pool, self->symbols, &uses);
}
