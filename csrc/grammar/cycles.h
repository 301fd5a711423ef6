/* Finds out whether a rule can derive just itself. Some input then has endlessly many readings, and
 * none of them need be the first:
 *
 *     a -> b c | 'y'        b -> a        c -> 'x' | (empty)        a derives b, which derives a */
#ifndef LL1_CYCLES_H
#define LL1_CYCLES_H

#include "grammar.h"

LL1_INTERNAL bool ll1_grammar_has_cycle(const ll1_Grammar *grammar, ll1_Pool *scratch);

#endif
