/* Adds to the cache of adaptive decisions. decision_cache.h has an example. */
#include "decision_cache.h"

#include <string.h>

#include "../base/bounds.h"

enum { FIRST_CAPACITY = 256 };

static bool has_room(const ll1_DecisionCache *self, size_t edges) {
  return 2 * (self->count + edges) <= self->capacity;
}

/* To allocate can run a finalizer, which may parse and so use this cache. So the cache is read only
 * once the new table is there, and it may have outgrown that table by then. */
static void grow(ll1_DecisionCache *self, ll1_Pool *pool) {
  ll1_DecisionCache larger = {.capacity = self->capacity > 0 ? 2 * self->capacity : FIRST_CAPACITY};
  larger.edges = LL1_NEW(pool, ll1_CacheEdge, larger.capacity);
  ll1_CacheEdge *unused = larger.edges;
  if (larger.capacity > self->capacity) {
    for (size_t i = 0; i < self->capacity; i++) {
      ll1_CacheEdge edge = self->edges[i];
      if (edge.to != LL1_CACHE_MISS) *ll1_cache_slot(&larger, edge.from, edge.reply) = edge;
    }
    larger.count = self->count;
    larger.generation = self->generation;
    unused = self->edges;
    *self = larger;
  }
  if (unused) pool->release(pool, unused);
}

static void make_room(ll1_DecisionCache *self, ll1_Pool *pool, size_t edges) {
  while (!has_room(self, edges)) {
    if (self->count + edges <= LL1_MAX_CACHED_EDGES) {
      grow(self, pool);
    } else {
      memset(self->edges, 0, self->capacity * sizeof *self->edges);
      self->count = 0;
      self->generation++;
    }
  }
}

/* A new node that asks the question to which `reply` is a reply. Each edge has its own two numbers,
 * an even one for a frame and an odd one for a token. */
static ll1_CacheNode new_question(const ll1_DecisionCache *self, int32_t reply) {
  ll1_CacheNode for_frame = 2 * (ll1_CacheNode)self->count;
  return reply < 0 ? for_frame : for_frame + 1;
}

void ll1_cache_add(ll1_DecisionCache *self, ll1_Pool *pool, const ll1_Ints *replies,
                   int32_t production) {
  make_room(self, pool, replies->count);
  ll1_CacheNode node = LL1_CACHE_ROOT;
  for (size_t i = 0; i < replies->count; i++) {
    ll1_CacheEdge *edge = ll1_cache_slot(self, node, replies->items[i]);
    if (edge->to == LL1_CACHE_MISS) {
      self->count++;
      *edge = (ll1_CacheEdge){.from = node, .reply = replies->items[i], .to = -1 - production};
      if (i + 1 < replies->count) edge->to = new_question(self, replies->items[i + 1]);
    }
    node = edge->to;
  }
}
