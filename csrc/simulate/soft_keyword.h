/* A shortcut for soft keywords, which the driver and recovery both take.
 *
 * Trying a token as the keyword can return through every frame on the stack. A long right recursion
 * over names that are spelt like the keyword would then take quadratic time. With
 * `s: list 'end' name` and `list: name (',' list)?`, each "end" in "end, end, end, ..." would go
 * down to `s`. But no rule has ',' after 'end', so one more token shows that it is a name. */
#ifndef LL1_SOFT_KEYWORD_H
#define LL1_SOFT_KEYWORD_H

#include "simulator.h"

/* Whether the stack may be deep enough for the shortcut to be worth a look at another token. */
LL1_INTERNAL bool ll1_soft_keyword_is_costly(const ll1_Simulator *simulator);

/* Whether the token after a soft keyword fits it as a name after some threads, and as a keyword
 * nowhere in the grammar. A full simulation would then give the same answer. */
LL1_INTERNAL bool ll1_soft_keyword_is_name(ll1_Simulator *simulator, ll1_ThreadSet before,
                                           const ll1_Token *soft, const ll1_Token *next);

#endif
