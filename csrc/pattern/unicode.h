/* This file answers what patterns ask of Unicode: which characters have a property, and which are
 * the other cases of some characters. */
#ifndef LL1_UNICODE_H
#define LL1_UNICODE_H

#include "character_ranges.h"

/* Appends the characters that have the property of a name, such as `L`, `Alpha`, `InGreek` or
 * `Script=Greek`, in any case. Returns false if there is no such property. */
LL1_INTERNAL bool ll1_unicode_add_property(ll1_CharacterRanges *ranges, const uint8_t *name,
                                           size_t length, ll1_Pool *pool);

/* Adds each character that has the same simple case folding as one in the list, so σ brings Σ and
 * ς. It pairs no ASCII character with any other. */
LL1_INTERNAL void ll1_unicode_add_cases(ll1_CharacterRanges *ranges, ll1_Pool *pool);

#endif
