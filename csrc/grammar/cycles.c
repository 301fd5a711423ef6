/* A rule steps to each symbol that one of its productions can derive alone. A cycle of such steps
 * lies within one strongly connected component. */
#include "cycles.h"

#include "../base/digraph.h"

/* How many symbols of a production cannot match without taking text. */
static int32_t count_needed(const ll1_Grammar *grammar, const ll1_Production *production,
                            const bool *takes_no_text) {
  const int32_t *symbols = grammar->rhs.items + production->start;
  int32_t needed = 0;
  for (int32_t i = 0; i < production->length; i++) {
    if (!takes_no_text[symbols[i]]) needed++;
  }
  return needed;
}

/* The symbols that can match no text. The end of the input is one, since it can be taken again and
 * again. Rules mostly use later ones, so a few sweeps from the last production are enough. */
static bool *find_textless(const ll1_Grammar *grammar, ll1_Pool *scratch) {
  bool *takes_no_text = LL1_NEW(scratch, bool, grammar->symbols);
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    takes_no_text[rule] = ll1_grammar_nullable(grammar, rule);
  }
  takes_no_text[LL1_EOF] = true;
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (size_t i = grammar->productions.count; i > 0; i--) {
      const ll1_Production *production = &grammar->productions.items[i - 1];
      if (takes_no_text[production->lhs]) continue;
      if (count_needed(grammar, production, takes_no_text) > 0) continue;
      takes_no_text[production->lhs] = true;
      has_grown = true;
    }
  }
  return takes_no_text;
}

static void add_steps(const ll1_Grammar *grammar, const ll1_Production *production,
                      const bool *takes_no_text, ll1_Pool *scratch, ll1_Edges *steps) {
  const int32_t *symbols = grammar->rhs.items + production->start;
  int32_t needed = count_needed(grammar, production, takes_no_text);
  for (int32_t i = 0; i < production->length; i++) {
    int32_t others_needed = takes_no_text[symbols[i]] ? needed : needed - 1;
    if (others_needed == 0) ll1_edges_add(scratch, steps, production->lhs, symbols[i]);
  }
}

bool ll1_grammar_has_cycle(const ll1_Grammar *grammar, ll1_Pool *scratch) {
  const bool *takes_no_text = find_textless(grammar, scratch);
  ll1_Edges steps = {0};
  for (size_t i = 0; i < grammar->productions.count; i++) {
    add_steps(grammar, &grammar->productions.items[i], takes_no_text, scratch, &steps);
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
