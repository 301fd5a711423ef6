/* Finds the longest prefix of an input that is a sentence, before any action has run.
 *
 * It walks on until a token cannot be taken, and notes each place where the input could have ended.
 * With `sum: name ('+' name)*`:
 *
 *     the tokens         a   +   b   +   @
 *     could end after    a       b
 *     the list is cut    a   +   b   $
 *
 * Only the tokens up to the first that cannot be taken are ever scanned. */
#ifndef LL1_PREFIX_H
#define LL1_PREFIX_H

#include "walk.h"

/* The memory of the search. It serves one machine any number of times, and belongs to its pool. */
typedef struct ll1_Prefix ll1_Prefix;

LL1_INTERNAL ll1_Prefix *ll1_prefix_new(ll1_Machine *machine);

/* The machine is at the start of a parse, and its lexer replays a list that it may still be
 * recording. If there is such a prefix of the list from an index on, the machine is rewound with a
 * list that holds just that. The items of the whole list stay where they are until the next call.
 * Otherwise this returns false, and the machine has a failure. */
LL1_INTERNAL bool ll1_prefix_cut(ll1_Prefix *self, ll1_AskGuard ask, size_t first_index);

#endif
