/* Reads the bracket marks of a state's items. nesting.h has an example. */
#include "nesting.h"

/* Walks an item's production backwards from its dot, to the first pair that opens there and has not
 * been shut. */
static ll1_Nesting nesting_of_item(const ll1_Grammar *grammar, ll1_LrItem item,
                                   const ll1_Snippets *snippets) {
  bool accepts = (size_t)item.production == grammar->productions.count;
  if (accepts) return (ll1_Nesting){LL1_NO_PAIR, 1};

  const ll1_Production *production = &grammar->productions.items[item.production];
  const int32_t *marked = grammar->marked.items + production->marked_start;
  int32_t symbols_before = production->length;
  int shut_pairs = 0; /* those whose shut has been passed, and whose open has not */
  for (int32_t i = production->marked - 1; i >= 0; i--) {
    if (!ll1_item_is_mark(marked[i])) {
      symbols_before--;
      continue;
    }
    if (symbols_before > item.dot) continue;
    ll1_Snippet snippet = ll1_snippet_of_item(snippets, marked[i]);
    for (size_t j = 0; j < snippet.count; j++) {
      const ll1_Instruction *instruction = ll1_snippet_at(snippets, snippet, j);
      if (instruction->op == LL1_OP_SHUT) shut_pairs++;
      if (instruction->op != LL1_OP_OPEN) continue;
      if (shut_pairs == 0) return (ll1_Nesting){instruction->open.pair, item.dot - symbols_before};
      shut_pairs--;
    }
  }
  return (ll1_Nesting){LL1_NO_PAIR, item.dot};
}

ll1_Nesting ll1_nesting_of(const ll1_LrTable *table, const ll1_LrState *state,
                           const ll1_Snippets *snippets) {
  ll1_Nesting nearest = {LL1_NO_PAIR, INT32_MAX};
  for (size_t i = 0; i < state->kernel_count; i++) {
    ll1_LrItem item = table->kernels.items[state->kernel + i];
    ll1_Nesting nesting = nesting_of_item(table->grammar, item, snippets);
    if (nesting.distance < nearest.distance) nearest = nesting;
  }
  return nearest;
}
