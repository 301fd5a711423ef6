/* This file runs the exact NFA of one lexical rule that has recursive or function fragments. It
 * follows all the ways through the pattern at once, in the order of `ordered = true`. A way is a
 * node with a stack of calls, and equal stacks have one number.
 *
 * With `C = <(\g{C}|.)->`, and each way shown as its depth and what it takes next:
 *
 *   text read   ways
 *   <           0>  1<  0.
 *   <<          1>  2<  1.  0>  1<  0.     the second "<" opens a call, or else is any byte
 *   <<>         0>  1<  0.  1>  2<  1.  accept
 *   <<>>        accept                     the later ways have passed a lazy loop, and are dropped
 */
#ifndef LL1_WAYS_H
#define LL1_WAYS_H

#include "../pattern/nfa.h"
#include "../text/source.h"

typedef struct ll1_Ways ll1_Ways;

/* Calls a function fragment at an offset, in a match that began at `from`. */
typedef bool (*ll1_TestHook)(ll1_Ways *ways, int fragment, size_t from, size_t at);

typedef struct {
  int32_t node;
  int32_t stack;
  bool is_after_lazy; /* it has passed a lazy loop */
} ll1_Way;

typedef LL1_ARRAY(ll1_Way) ll1_WayList;

/* A slot of a hash table. It is free unless it is of the round in hand. */
typedef struct {
  uint64_t way;
  uint64_t round;
} ll1_SeenWay;

/* It borrows its NFA and its source. Its arrays belong to `pool`. */
struct ll1_Ways {
  ll1_Pool *pool;
  const ll1_Nfa *nfa;
  const ll1_Source *source;
  ll1_TestHook test;
  int64_t steps; /* taken on this input so far */

  size_t from; /* where the match began */
  size_t at;   /* the offset of the next byte */
  bool accepts;
  ll1_WayList living; /* in order; each is at a node that takes a byte */

  /* The rest is working space. */
  ll1_WayList moved, work;
  ll1_Interner stacks; /* each is a call, and the stack below it */
  ll1_SeenWay *seen;
  size_t seen_slots, seen_count;
  uint64_t round;
};

/* Begins a match at a node and an offset. The source must have ended. */
LL1_INTERNAL void ll1_ways_begin(ll1_Ways *self, int32_t node, size_t from);

/* Takes the next byte. Returns false, and stays where it is, if no way takes it. */
LL1_INTERNAL bool ll1_ways_step(ll1_Ways *self);

/* Whether the work has passed a limit. What the ways say is then of no use. */
LL1_INTERNAL bool ll1_ways_are_spent(const ll1_Ways *self);

#endif
