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

/* Takes a machine at the start of a parse, whose lexer replays a list that it may still be
 * recording. If there is such a prefix of the list from an index on, the machine is rewound with a
 * list that holds just that. Otherwise this returns false, and the machine has a failure. */
LL1_INTERNAL bool ll1_machine_cut_after_sentence(ll1_Machine *machine, ll1_AskGuard ask,
                                                 size_t first_index);

#endif
