/* The search for lookahead makes the automata that settle contested cells with up to k tokens. */
#ifndef LL1_LOOKAHEAD_SEARCH_H
#define LL1_LOOKAHEAD_SEARCH_H

#include "lookahead.h"

typedef struct ll1_LookaheadSearch ll1_LookaheadSearch;

/* Productions of one rule that compete on a terminal. It borrows their list. */
typedef struct {
  int terminal;
  const int32_t *productions;
  size_t count;
} ll1_Contest;

/* The search lives in `scratch`, and adds its automata to `result`, in `pool`. */
LL1_INTERNAL ll1_LookaheadSearch *ll1_lookahead_search(const ll1_Grammar *grammar,
                                                       ll1_Lookahead *result, ll1_Pool *pool,
                                                       ll1_Pool *scratch);

/* Tells two or more competitors apart by up to k tokens, and takes its steps from `steps_left`. If
 * those run out, the verdict is `exhausted` and has no choice. With k = 1 it takes no steps, and
 * only then may the grammar be left-recursive. */
LL1_INTERNAL ll1_Verdict ll1_lookahead_decide(ll1_LookaheadSearch *self, ll1_Contest contest, int k,
                                              long *steps_left);

/* The same, but it keeps no automaton, so the choice tells only whether it is empty. */
LL1_INTERNAL ll1_Verdict ll1_lookahead_probe(ll1_LookaheadSearch *self, ll1_Contest contest, int k,
                                             long *steps_left);

#endif
