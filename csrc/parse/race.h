/* A race picks one of the productions of a decision with lookahead, by running them all over the
 * tokens ahead on the real stack. It ends when only one is left, or else after `k` tokens, and then
 * the one that is preferred wins.
 *
 *     production               'x'     'y'     'w'
 *     1: 'x' 'z'               alive   dead
 *     2: 'x' 'y' 'z'           alive   alive   dead
 *     3: 'x' 'y' 'w' 'z'       alive   alive   alive: it wins, if k is at least 3
 */
#ifndef LL1_RACE_H
#define LL1_RACE_H

#include "machine.h"

typedef enum {
  LL1_RACE_WON,
  LL1_RACE_LOST,        /* every production died, and the machine's failure says where */
  LL1_RACE_HUNGRY,      /* it takes more input, and must then be run again from its start */
  LL1_RACE_SOFT_KEYWORD /* one must be settled first, and it must then be run again too */
} ll1_RaceOutcome;

/* Races the productions of a decision that have no guard. The next token must be held. */
LL1_INTERNAL ll1_RaceOutcome ll1_race_run(ll1_Machine *self, const ll1_Decision *decision,
                                          int32_t *winner);

#endif
