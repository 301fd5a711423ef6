/* DeRemer and Pennello's "digraph" algorithm spreads bit sets along the edges of a graph, in linear
 * time. FIRST and FOLLOW are both found with it. */
#ifndef LL1_DIGRAPH_H
#define LL1_DIGRAPH_H

#include "graph.h"

/* Adds to each node's set those of all the nodes that it reaches. `sets` has `words` words for each
 * node, and every target must be a node.
 *
 * Returns each node's strongly connected component, in a block of `pool`. Components are numbered
 * from 1, so that no edge leads to a higher number. */
LL1_INTERNAL int32_t *ll1_digraph_close(const ll1_Graph *graph, ll1_Word *sets, size_t words,
                                        ll1_Pool *pool);

#endif
