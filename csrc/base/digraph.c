/* This is Tarjan's search for strongly connected components, with a union of sets on each edge. The
 * nodes of a component reach each other, so they all end with the same set: that of the first one
 * visited, which is the last one finished.
 *
 *   edges           sets before   sets after      component
 *   A -> B          A {a}         A {a, b, c}     2
 *   B -> A, C       B {b}         B {a, b, c}     2
 *                   C {c}         C {c}           1
 *
 * The search goes A, B, sees that A is open, and goes on to C. C reaches no earlier node, so it is
 * a component. B reaches A, so it stays open until A is finished and closes them both. */
#include "digraph.h"

/* The two values of `low` that are no height. */
enum { UNVISITED = 0, CLOSED = INT32_MAX };

/* A node on the path from the root of the search. This stands in for a frame of recursion. */
typedef struct {
  int32_t node;
  int32_t edge;   /* the index in `targets` of its next edge */
  int32_t height; /* its place in `open`, from 1 */
} Visit;

typedef struct {
  const ll1_Graph *graph;
  ll1_Word *sets;
  size_t words;
  Visit *path;
  int32_t depth; /* of `path` */
  int32_t *open; /* the stack of visited nodes that are in no component yet */
  int32_t height;
  int32_t *low;       /* by node: the least height of an open node that it is known to reach */
  int32_t *component; /* by node */
  int32_t components;
} Search;

static ll1_Word *set_of(const Search *self, int32_t node) {
  return self->sets + (size_t)node * self->words;
}

static void enter(Search *self, int32_t node) {
  self->open[self->height++] = node;
  self->low[node] = self->height;
  self->path[self->depth++] = (Visit){node, self->graph->starts[node], self->height};
}

/* Takes a node's next edge. An edge to a new node is taken again once that node is finished. */
static void take_edge(Search *self, Visit *visit) {
  int32_t target = self->graph->targets[visit->edge];
  if (self->low[target] == UNVISITED) {
    enter(self, target);
    return;
  }
  if (self->low[target] < self->low[visit->node]) self->low[visit->node] = self->low[target];
  ll1_bits_unite(set_of(self, visit->node), set_of(self, target), self->words);
  visit->edge++;
}

/* Makes a component of a node and all that are open above it. */
static void close_component(Search *self, const Visit *first) {
  self->components++;
  while (self->height >= first->height) {
    int32_t member = self->open[--self->height];
    self->low[member] = CLOSED;
    self->component[member] = self->components;
    if (member == first->node) continue;
    ll1_bits_copy(set_of(self, member), set_of(self, first->node), self->words);
  }
}

static void search_from(Search *self, int32_t root) {
  enter(self, root);
  while (self->depth > 0) {
    Visit *visit = &self->path[self->depth - 1];
    if (visit->edge < self->graph->starts[visit->node + 1]) {
      take_edge(self, visit);
      continue;
    }
    if (self->low[visit->node] == visit->height) close_component(self, visit);
    self->depth--;
  }
}

int32_t *ll1_digraph_close(const ll1_Graph *graph, ll1_Word *sets, size_t words, ll1_Pool *pool) {
  Search self = {.graph = graph, .sets = sets, .words = words};
  self.component = LL1_NEW(pool, int32_t, graph->nodes);
  self.low = LL1_NEW(pool, int32_t, graph->nodes);
  self.open = LL1_NEW(pool, int32_t, graph->nodes);
  self.path = LL1_NEW(pool, Visit, graph->nodes);
  for (int32_t root = 0; root < graph->nodes; root++) {
    if (self.low[root] == UNVISITED) search_from(&self, root);
  }
  pool->release(pool, self.low);
  pool->release(pool, self.open);
  pool->release(pool, self.path);
  return self.component;
}
