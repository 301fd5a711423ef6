/* What stands between the brackets of a pattern is a set of single bytes and of characters beyond
 * ASCII. This file makes such sets, and turns one into a piece of the NFA, which reads UTF-8. */
#ifndef LL1_CHARACTER_SET_H
#define LL1_CHARACTER_SET_H

#include "character_ranges.h"
#include "nfa.h"

/* Zeroed but for its pool, it is empty. */
typedef struct {
  ll1_Pool *pool;
  ll1_ByteSet bytes;
  ll1_CharacterRanges ranges; /* beyond ASCII; in any order, and they may overlap */
  bool has_property;
} ll1_CharacterSet;

LL1_INTERNAL void ll1_character_set_clear(ll1_CharacterSet *self);

LL1_INTERNAL void ll1_character_set_add(ll1_CharacterSet *self, ll1_CharacterRange range);

/* Adds one of Lua's classes, as the C locale has them. Returns false if there is no class with that
 * small letter. */
LL1_INTERNAL bool ll1_character_set_add_class(ll1_CharacterSet *self, int letter);

/* Adds the characters that have a property of Unicode. Returns false if none has that name. */
LL1_INTERNAL bool ll1_character_set_add_property(ll1_CharacterSet *self, const uint8_t *name,
                                                 size_t length);

LL1_INTERNAL void ll1_character_set_unite(ll1_CharacterSet *self, const ll1_CharacterSet *other);

/* Adds the other cases of its members. */
LL1_INTERNAL void ll1_character_set_add_cases(ll1_CharacterSet *self);

/* Makes it its complement. That is of bytes, unless it has a property or characters beyond ASCII:
 * then it is of whole characters, since `[^é]` must not match the first byte of an é. */
LL1_INTERNAL void ll1_character_set_invert(ll1_CharacterSet *self);

/* Makes the piece that matches one member. It may reorder the ranges. */
LL1_INTERNAL ll1_Piece ll1_character_set_compile(ll1_CharacterSet *self, ll1_Nfa *nfa);

#endif
