/* A graph relates each of some small integers, its nodes, to a list of integers, its targets. It is
 * made once from a list of edges, and lives in the pool that it was made in.
 *
 * The edges 2 -> 7, 0 -> 5 and 2 -> 6 over three nodes give starts = {0, 1, 1, 3} and
 * targets = {5, 7, 6}. */
#ifndef LL1_GRAPH_H
#define LL1_GRAPH_H

#include "bitset.h"
#include "ints.h"

typedef struct {
  int32_t from, to;
} ll1_Edge;

typedef LL1_ARRAY(ll1_Edge) ll1_Edges;

typedef struct {
  int nodes;
  int32_t *starts;  /* by node: where its targets start, and so where those before them end */
  int32_t *targets; /* of all the nodes, in the order of the nodes */
} ll1_Graph;

static inline void ll1_edges_add(ll1_Pool *pool, ll1_Edges *edges, int32_t from, int32_t to) {
  LL1_PUSH(pool, edges, (ll1_Edge){from, to});
}

/* Groups edges by the node that they come from, and keeps their order within each group. */
LL1_INTERNAL ll1_Graph ll1_graph_new(ll1_Pool *pool, int nodes, const ll1_Edges *edges);

/* Puts the targets of each node in ascending order. */
LL1_INTERNAL void ll1_graph_sort(ll1_Graph *self);

static inline const int32_t *ll1_graph_targets(const ll1_Graph *self, int node) {
  return self->targets + self->starts[node];
}

/* How many targets a node has. */
static inline int ll1_graph_degree(const ll1_Graph *self, int node) {
  return self->starts[node + 1] - self->starts[node];
}

/* Loops over the targets of a node, and declares `target` as a pointer to each. */
#define LL1_EACH_EDGE(target, graph, node) \
  for (const int32_t *target = ll1_graph_targets(graph, node); \
       (target) < ll1_graph_targets(graph, (node) + 1); (target)++)

#endif
