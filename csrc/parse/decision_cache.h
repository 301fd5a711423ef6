/* Remembers how adaptive decisions have come out, so that most need no simulation.
 *
 * A simulation depends on nothing but the tokens that it reads and the driver's frames that it
 * returns to. The cache is a tree that asks for the same things in the same order, so it gives
 * exactly the simulation's answer. For `s: id ',' id | id` inside `'(' s ')'` or `'[' s ',' ']'`:
 *
 *     s on id --> next token? -- ')' --> top frame? -- [. ')'] --> production 2
 *                     |
 *                    ',' --> top frame? -- [. ')'] --> production 1
 *                                |
 *                           [. ',' ']'] --> next token? -- id --> production 1
 *                                                |
 *                                               ']' --> production 2
 *
 * All the edges of all the trees lie in one hash table. A program has one cache for all its parses.
 * When it is full, it starts afresh. */
#ifndef LL1_DECISION_CACHE_H
#define LL1_DECISION_CACHE_H

#include "../base/hash.h"
#include "../base/ints.h"
#include "../code/program.h"

/* A node of the tree. Above zero it asks a question, and below zero it is a production. */
typedef int32_t ll1_CacheNode;

enum { LL1_CACHE_MISS = 0, LL1_CACHE_ROOT = 1 };

/* The reply to a question is a terminal, or below zero a frame. The root's is the decision. */
typedef struct {
  ll1_CacheNode from;
  int32_t reply;
  ll1_CacheNode to; /* LL1_CACHE_MISS in a free slot */
} ll1_CacheEdge;

/* Zeroed, it is empty. */
typedef struct {
  ll1_CacheEdge *edges;
  size_t capacity; /* a power of two */
  size_t count;
  uint64_t generation; /* one more each time that it starts afresh */
} ll1_DecisionCache;

static inline bool ll1_cache_asks(ll1_CacheNode node) { return node > LL1_CACHE_MISS; }

/* Of a node that asks: whether it is for the next frame down, and not for the next token. */
static inline bool ll1_cache_asks_for_frame(ll1_CacheNode node) { return node % 2 == 0; }

static inline int32_t ll1_cache_production(ll1_CacheNode leaf) { return -1 - leaf; }

/* The reply that stands for a frame, by the index of its instruction. */
static inline int32_t ll1_cache_frame_reply(ptrdiff_t instruction) {
  return -1 - (int32_t)instruction;
}

/* The slot that holds an edge, or else the free one where it belongs. The table is not empty. */
static inline ll1_CacheEdge *ll1_cache_slot(const ll1_DecisionCache *self, ll1_CacheNode from,
                                            int32_t reply) {
  for (size_t index = ll1_hash_index(ll1_hash_pair(from, reply));; index++) {
    ll1_CacheEdge *edge = &self->edges[index & (self->capacity - 1)];
    if ((edge->from == from && edge->reply == reply) || edge->to == LL1_CACHE_MISS) return edge;
  }
}

static inline ll1_CacheNode ll1_cache_follow(const ll1_DecisionCache *self, ll1_CacheNode from,
                                             int32_t reply) {
  if (self->count == 0) return LL1_CACHE_MISS;
  return ll1_cache_slot(self, from, reply)->to;
}

static inline int32_t ll1_cache_root_reply(const ll1_Program *program,
                                           const ll1_Instruction *decide, unsigned terminal) {
  return (int32_t)decide->decide.decision * program->grammar->terminals + (int32_t)terminal;
}

/* Remembers that some replies, the first of them the root's, lead to a production. The cache must
 * grow in the same pool each time. */
LL1_INTERNAL void ll1_cache_add(ll1_DecisionCache *self, ll1_Pool *pool, const ll1_Ints *replies,
                                int32_t production);

#endif
