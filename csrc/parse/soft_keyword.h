/* A soft keyword is a keyword unless the tokens from there on fit only a name. The driver and
 * recovery both settle it here, so that they read an input alike.
 *
 * With `line: 'type' name '=' name | name '=' name`, and 'type' soft:
 *
 *     input          as a keyword   as a name     outcome
 *     type t = int   alive          dies at "t"   the keyword
 *     type = int     dies at "="    alive         a name
 *     type           dies at $      dies at $     lost at $, where a name or '=' is expected
 */
#ifndef LL1_SOFT_KEYWORD_H
#define LL1_SOFT_KEYWORD_H

#include "race.h"

/* Races the two readings of the first upcoming token, which is a soft keyword, from the threads
 * that stand before it. The winner is the terminal that the token is to be. If neither reading can
 * stand there at all, the race is lost at that token itself. */
LL1_INTERNAL ll1_Race ll1_soft_keyword_settle(ll1_Simulator *simulator, ll1_ThreadSet before,
                                              const ll1_Upcoming *upcoming);

#endif
