/* A rule steps to each symbol that one of its productions can derive alone. A cycle of such steps
 * lies within one strongly connected component. */
#include "cycles.h"

#include "../base/digraph.h"

/* The end of the input can be taken again and again, and nothing else comes after it. */
static bool can_take_no_text(const ll1_Grammar *grammar, int symbol) {
  return ll1_grammar_nullable(grammar, symbol) ||
         ll1_bits_has(ll1_grammar_first(grammar, symbol), LL1_EOF);
}

static void add_steps(const ll1_Grammar *grammar, const ll1_Production *production,
                      ll1_Pool *scratch, ll1_Edges *steps) {
  const int32_t *symbols = grammar->rhs.items + production->start;
  int32_t needed = 0;
  for (int32_t i = 0; i < production->length; i++) {
    if (!can_take_no_text(grammar, symbols[i])) needed++;
  }
  for (int32_t i = 0; i < production->length; i++) {
    int32_t others_needed = can_take_no_text(grammar, symbols[i]) ? needed : needed - 1;
    if (others_needed == 0) ll1_edges_add(scratch, steps, production->lhs, symbols[i]);
  }
}

bool ll1_grammar_has_cycle(const ll1_Grammar *grammar, ll1_Pool *scratch) {
  ll1_Edges steps = {0};
  for (size_t i = 0; i < grammar->productions.count; i++) {
    add_steps(grammar, &grammar->productions.items[i], scratch, &steps);
  }
  if (steps.count == 0) return false;

  ll1_Graph graph = ll1_graph_new(scratch, grammar->symbols, &steps);
  ll1_Word *unused_sets = LL1_NEW(scratch, ll1_Word, grammar->symbols);
  const int32_t *component = ll1_digraph_close(&graph, unused_sets, 1, scratch);
  for (size_t i = 0; i < steps.count; i++) {
    if (component[steps.items[i].from] == component[steps.items[i].to]) return true;
  }
  return false;
}
