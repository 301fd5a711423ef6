/* Finds the choices that every thread of a set has made alike. The driver can act on those,
 * whichever thread wins in the end.
 *
 * The whole path of a thread is in pieces: one in each frame under it, and its own. Here two
 * threads are in a shared rule that has one caller:
 *
 *     thread 1, path c d  --+
 *                           +-->  node, path a b  -->  the driver's frames
 *     thread 2, path c e  --+
 *
 * All that stands on the driver's frames is that one node, so `a b` is agreed. The two that stand
 * on the node agree on `c`. Where more than one thing stands on a node, the search ends. */
#ifndef LL1_AGREEMENT_H
#define LL1_AGREEMENT_H

#include "simulator.h"

/* What stands directly on a node. */
typedef struct {
  uint64_t search; /* the rest is stale unless this is the number of the search in hand */
  ll1_Path common; /* what all of their paths start with */
  int32_t only;    /* the node above, if a frame of it is all that stands here; else negative */
} ll1_Tally;

/* Zeroed, it is ready. Its arrays belong to the simulator's pool. */
typedef struct {
  ll1_Ints pieces; /* the result: paths that are not empty, the outermost first */

  uint64_t search;
  LL1_ARRAY(ll1_Tally) tallies; /* by node */
  ll1_Ints unvisited;
} ll1_Agreement;

/* Fills `pieces` for a set that is not empty. It takes time for each node under the threads. */
LL1_INTERNAL void ll1_agreement_find(ll1_Agreement *self, ll1_Simulator *simulator,
                                     ll1_ThreadSet set);

#endif
