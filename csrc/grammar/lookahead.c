#include "lookahead.h"

ll1_Choice ll1_lookahead_add(ll1_Lookahead *self, const ll1_LookaheadEdge *edges, size_t count,
                             ll1_Pool *pool) {
  ll1_Choice choice = {.node = (int32_t)self->nodes.count, .production = LL1_NO_PRODUCTION};
  LL1_PUSH(pool, &self->nodes, (ll1_LookaheadNode){.start = self->edges.count, .count = count});
  for (size_t i = 0; i < count; i++) LL1_PUSH(pool, &self->edges, edges[i]);
  return choice;
}

ll1_Choice ll1_lookahead_step(const ll1_Lookahead *self, int32_t node, int terminal) {
  size_t low = self->nodes.items[node].start;
  size_t high = low + self->nodes.items[node].count;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    const ll1_LookaheadEdge *edge = &self->edges.items[middle];
    if (edge->terminal == terminal) return edge->next;
    if (edge->terminal < terminal) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return ll1_no_choice();
}
