#include "graph.h"

/* A counting sort. `starts` first holds where each node's targets end, and then steps back to where
 * they start as the edges are placed, from the last to the first. */
ll1_Graph ll1_graph_new(ll1_Pool *pool, int nodes, const ll1_Edges *edges) {
  int32_t *starts = LL1_NEW(pool, int32_t, nodes + 1);
  int32_t *targets = LL1_NEW(pool, int32_t, edges->count);
  for (size_t i = 0; i < edges->count; i++) starts[edges->items[i].from]++;
  for (int node = 0; node < nodes; node++) starts[node + 1] += starts[node];
  for (size_t left = edges->count; left > 0; left--) {
    ll1_Edge edge = edges->items[left - 1];
    starts[edge.from]--;
    targets[starts[edge.from]] = edge.to;
  }
  return (ll1_Graph){.nodes = nodes, .starts = starts, .targets = targets};
}

void ll1_graph_sort(ll1_Graph *self) {
  for (int node = 0; node < self->nodes; node++) {
    ll1_ints_sort(self->targets + self->starts[node], (size_t)ll1_graph_degree(self, node));
  }
}
