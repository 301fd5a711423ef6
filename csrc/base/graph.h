/* Relations between small integers, and the closure of bit sets over them. */
#ifndef LL1_GRAPH_H
#define LL1_GRAPH_H

#include "bitset.h"
#include "pool.h"

/* The targets of node n are `targets[starts[n]]` up to `targets[starts[n + 1]]`. */
typedef struct {
  int nodes;
  int32_t *starts, *targets;
} ll1_Graph;

#define LL1_EACH_EDGE(edge, graph, node) \
  for (const int32_t *edge = (graph)->targets + (graph)->starts[node]; \
       (edge) < (graph)->targets + (graph)->starts[(node) + 1]; (edge)++)

static inline int ll1_graph_degree(const ll1_Graph *self, int node) {
  return self->starts[node + 1] - self->starts[node];
}

/* Appends an edge to a list for `ll1_graph_new`. */
LL1_INTERNAL void ll1_edges_add(ll1_Pool *pool, ll1_Ints *edges, int32_t from, int32_t to);

/* Groups edges by their source, keeping their order. */
LL1_INTERNAL ll1_Graph ll1_graph_new(ll1_Pool *pool, int nodes, const ll1_Ints *edges);

/* Adds to each node's set those of all the nodes that it reaches, in one pass over the strongly
 * connected components. Returns each node's component, numbered so that no edge leads upwards. */
LL1_INTERNAL int32_t *ll1_graph_close(const ll1_Graph *self, ll1_Pool *pool, ll1_Word *sets,
                                      size_t words);

#endif
