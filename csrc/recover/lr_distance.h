/* The distance of an LR stack is the fewest tokens that complete it, going by the items of its
 * states. Precedence and `greedy` take moves out of the table, so the table may need more.
 *
 * Each item of the top state is a way on: read the rest of it, reduce, and go on from there. With
 * `e: e '+' t | t` and `t: '(' e ')' | n`, after "( n +":
 *
 *     stack            item              its rest    distance
 *     '(' e '+'        e: e '+' . t      1           2
 *     '(' e            t: '(' e . ')'    1           1
 *     t                e: t .            0           0
 *     e                accept            0           0
 *
 * An item with one symbol before its dot only replaces the top state, and such items can go round
 * in a circle. So they are followed once for each pair of states, as far as the exits: the items
 * that accept or pop more. An exit leads to a lower stack, whose distance is remembered. */
#ifndef LL1_LR_DISTANCE_H
#define LL1_LR_DISTANCE_H

#include "lr_stacks.h"

/* The distance of a stack that cannot be completed. */
enum { LL1_TOO_FAR = LL1_LONGEST };

typedef struct {
  ll1_LrItem item;
  int32_t length; /* of the tokens that lead to its end */
} ll1_LrExit;

/* Zeroed but for its first two fields and the interner's pool, it is ready. It borrows both, and
 * its arrays belong to the pool of the stacks. */
typedef struct {
  ll1_LrStacks *stacks;
  const ll1_Grammar *grammar; /* gives the lengths of shortest sentences */
  ll1_Ints distances;         /* by stack, or negative until it is needed */

  ll1_Interner pairs; /* of a state and the one on top of it */
  ll1_Ints exit_ends; /* by pair: where its exits end, and those of the next begin */
  LL1_ARRAY(ll1_LrExit) exits;

  /* The rest is working space. */
  ll1_Ints unmeasured;       /* stacks */
  ll1_Ints reached, lengths; /* the states that can replace a top one, and the tokens that takes */
} ll1_LrDistances;

LL1_INTERNAL int32_t ll1_lr_distance(ll1_LrDistances *self, ll1_LrTop top);

/* Forgets the distances, when the stacks have been cleared. */
static inline void ll1_lr_distances_forget(ll1_LrDistances *self) { self->distances.count = 0; }

#endif
