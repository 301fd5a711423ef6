#include "graph.h"

#include <string.h>

void ll1_edges_add(ll1_Pool *pool, ll1_Ints *edges, int32_t from, int32_t to) {
  LL1_PUSH(pool, edges, from);
  LL1_PUSH(pool, edges, to);
}

ll1_Graph ll1_graph_new(ll1_Pool *pool, int nodes, const ll1_Ints *edges) {
  ll1_Graph self = {nodes, NULL, NULL};
  self.starts = LL1_NEW(pool, int32_t, nodes + 2);
  self.targets = LL1_NEW(pool, int32_t, edges->count / 2);
  for (size_t i = 0; i < edges->count; i += 2) self.starts[edges->items[i] + 2]++;
  for (int node = 0; node < nodes; node++) self.starts[node + 2] += self.starts[node + 1];
  for (size_t i = 0; i < edges->count; i += 2) {
    self.targets[self.starts[edges->items[i] + 1]++] = edges->items[i + 1];
  }
  return self;
}

typedef struct {
  int32_t node, edge, height;
} Visit;

/* DeRemer and Pennello's form of Tarjan's search, with its recursion on an explicit stack. */
int32_t *ll1_graph_close(const ll1_Graph *self, ll1_Pool *pool, ll1_Word *sets, size_t words) {
  int32_t *component = LL1_NEW(pool, int32_t, self->nodes);
  int32_t *low = LL1_NEW(pool, int32_t, self->nodes);
  int32_t *open = LL1_NEW(pool, int32_t, self->nodes);
  Visit *path = LL1_NEW(pool, Visit, self->nodes);
  int32_t height = 0;
  int32_t components = 0;
  for (int32_t root = 0; root < self->nodes; root++) {
    if (low[root]) continue;
    int depth = 0;
    open[height++] = root;
    low[root] = height;
    path[0] = (Visit){root, self->starts[root], height};
    while (depth >= 0) {
      Visit *visit = &path[depth];
      ll1_Word *set = sets + (size_t)visit->node * words;
      if (visit->edge < self->starts[visit->node + 1]) {
        int32_t target = self->targets[visit->edge];
        if (!low[target]) {
          open[height++] = target;
          low[target] = height;
          path[++depth] = (Visit){target, self->starts[target], height};
          continue;
        }
        if (low[target] < low[visit->node]) low[visit->node] = low[target];
        ll1_bits_unite(set, sets + (size_t)target * words, words);
        visit->edge++;
        continue;
      }
      if (low[visit->node] == visit->height) {
        components++;
        while (height >= visit->height) {
          int32_t member = open[--height];
          low[member] = INT32_MAX;
          component[member] = components;
          memmove(sets + (size_t)member * words, set, words * sizeof *set);
        }
      }
      depth--;
    }
  }
  pool->release(pool, low);
  pool->release(pool, open);
  pool->release(pool, path);
  return component;
}
