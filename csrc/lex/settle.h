/* Settles a match that has come to a state in doubt; see pattern/doubt.h. The DFA is run over the
 * text once more, to learn which rules come to a doubt. Each of those is simulated, and the DFA
 * speaks for all the others. The longest match wins, and then the better rule, as ever.
 *
 * With `P = <(\g{P}|%a)*>` and the literal '<<':
 *
 *   text      the DFA   the simulation of P   token
 *   <<a>>     '<<'      5 bytes               P
 *   <<a>      '<<'      no match              '<<'
 */
#ifndef LL1_SETTLE_H
#define LL1_SETTLE_H

#include "match.h"
#include "wants.h"
#include "ways.h"

/* Completes a match. The source of `ways` must have ended. `doubted` is working space in its pool.
 */
LL1_INTERNAL void ll1_settle_match(ll1_Match *match, const ll1_Lexicon *lexicon, ll1_Wants *wants,
                                   ll1_Ways *ways, ll1_Ints *doubted);

#endif
