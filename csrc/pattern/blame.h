/* When the DFA passes a limit, this file finds the lexical rule that is most to blame. */
#ifndef LL1_BLAME_H
#define LL1_BLAME_H

#include "subset.h"

/* Returns the rule that by itself would need the most states, judging by the subsets so far. */
LL1_INTERNAL int32_t ll1_blame_for_states(const ll1_Subsets *subsets);

/* Returns the rule that by itself would need the most steps to follow some bytes from the first
 * `followed` subsets. It takes at most as many steps again as the limit allows. */
LL1_INTERNAL int32_t ll1_blame_for_work(const ll1_Subsets *subsets, int32_t followed,
                                        const uint8_t *bytes, int byte_count);

#endif
