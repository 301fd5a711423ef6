/* A list of ranges holds characters by their code points. This file sorts and searches one. */
#ifndef LL1_CHARACTER_RANGES_H
#define LL1_CHARACTER_RANGES_H

#include "../base/pool.h"

/* Both ends are in it. */
typedef struct {
  uint32_t low, high;
} ll1_CharacterRange;

typedef LL1_ARRAY(ll1_CharacterRange) ll1_CharacterRanges;

/* Sorts the ranges, and joins those that overlap or touch. The list is then called merged. */
LL1_INTERNAL void ll1_ranges_merge(ll1_CharacterRanges *self);

/* Whether any character of a range is in a merged list. */
LL1_INTERNAL bool ll1_ranges_meet(const ll1_CharacterRanges *self, ll1_CharacterRange range);

#endif
