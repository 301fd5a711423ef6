/* When there are not steps enough to search k tokens deep for every contested cell, this finds how
 * deep each can be searched. All go one token deeper in each round, until they are settled or fail.
 *
 *   big   -> (e ',')* e        e nests three kinds of bracket, so each round costs several times
 * more small -> (id ':')* id      two tokens settle it
 *
 * With k = 12, `small` is done after the round for two tokens, whatever `big` costs. `big` goes on
 * until a round is too much for it, and keeps the depth of the round before.
 *
 * No round depends on k. So a larger k only adds rounds, and never leaves a cell with less depth.
 */
#ifndef LL1_DEEPENING_H
#define LL1_DEEPENING_H

#include "lookahead_search.h"

typedef struct {
  ll1_Contest contest;
  int depth;    /* the greatest for which its search has finished */
  bool is_open; /* it takes part in the next round */
} ll1_DeepenedCell;

/* Finds the `depth` of each cell, of which the caller fills only the contest. A round takes at most
 * twice `steps`. */
LL1_INTERNAL void ll1_deepen(ll1_LookaheadSearch *search, ll1_DeepenedCell *cells, size_t count,
                             int k, long steps);

#endif
