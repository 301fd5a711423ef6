/* Explores a grammar for the sets of terminals that can be wanted at once, each with a shortest
 * input after which just those are. With `s: key '=' (int | key)`:
 *
 *     input          wanted
 *     (nothing)      key
 *     key            '='
 *     key '='        int, key
 *     key '=' int    $
 *
 * It tries every terminal after every input, breadth first, in the simulator. It goes on from an
 * input only if its threads stand somewhere new: at other instructions, or on other frames down to
 * the first that needs a token. No search could be complete for every grammar, but each place that
 * this one finds is real. */
#ifndef LL1_PLACES_H
#define LL1_PLACES_H

#include "simulator.h"

/* An input, as one that was found before and one more terminal. The first is the empty input. */
typedef struct {
  int32_t before;
  int32_t terminal;
  ll1_ThreadSet threads;
  ll1_Word *wanted; /* NULL if an earlier input has the same set */
} ll1_Prefix;

typedef LL1_ARRAY(ll1_Prefix) ll1_Prefixes;

/* Explores an LL program with at most `*steps`, and leaves there those that it has not used. All
 * its memory comes from `pool`. */
LL1_INTERNAL ll1_Prefixes ll1_places_find(const ll1_Program *program, int64_t *steps,
                                          ll1_Pool *pool);

#endif
