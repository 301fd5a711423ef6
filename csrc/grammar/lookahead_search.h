/* The search for lookahead makes the automata that settle contested cells with up to k tokens. */
#ifndef LL1_LOOKAHEAD_SEARCH_H
#define LL1_LOOKAHEAD_SEARCH_H

#include "lookahead.h"

typedef struct ll1_LookaheadSearch ll1_LookaheadSearch;

/* Starts a search of at most `steps` steps in all. It lives in `scratch`, and adds its automata to
 * `result`, in `pool`. Unless k is 1, the grammar must not be left-recursive. */
LL1_INTERNAL ll1_LookaheadSearch *ll1_lookahead_search(const ll1_Grammar *grammar, int k,
                                                       long steps, ll1_Lookahead *result,
                                                       ll1_Pool *pool, ll1_Pool *scratch);

/* Tells apart productions of one rule that compete on a terminal. */
LL1_INTERNAL ll1_Verdict ll1_lookahead_decide(ll1_LookaheadSearch *self, int terminal,
                                              const int32_t *productions, size_t count);

#endif
