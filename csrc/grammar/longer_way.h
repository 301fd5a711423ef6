/* Finds the cells in which the adaptive method can take the longer way without looking ahead.
 *
 *     s -> 'if' s E | 'x'        E -> 'else' s | (empty)
 *
 * E can take an 'else', or leave it to what follows. But all that can take an 'else' after an E is
 * another E, with nothing in between. So in any reading that leaves it, the two E can trade what
 * they derive. The result is a reading of the same input that takes the 'else' at the first, and
 * that is the one preferred. The empty production never wins, and need not compete. */
#ifndef LL1_LONGER_WAY_H
#define LL1_LONGER_WAY_H

#include "grammar.h"

/* Working space for any number of searches in one grammar. It lives in `scratch`. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *scratch;
  int32_t *ended_for;   /* by symbol: the rule in whose search its end was last reached */
  int32_t *started_for; /* likewise for its start */
  ll1_Ints ends, starts;
  long steps_left; /* when they run out no more cells are found, which costs only speed */
} ll1_LongerWay;

LL1_INTERNAL ll1_LongerWay ll1_longer_way_new(const ll1_Grammar *grammar, ll1_Pool *scratch);

/* Takes out of a set the terminals that can follow a nullable rule other than as the start of that
 * same rule. Each rule may be asked about once. */
LL1_INTERNAL void ll1_longer_way_narrow(ll1_LongerWay *self, int rule, ll1_Word *terminals);

#endif
