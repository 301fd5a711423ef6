/* What stands between the brackets of a pattern is a set of single bytes and of characters beyond
 * ASCII. This file turns such a set into a piece of the NFA, which reads UTF-8. */
#ifndef LL1_CHARACTER_SET_H
#define LL1_CHARACTER_SET_H

#include "nfa.h"

typedef struct {
  uint32_t low, high;
} ll1_CharacterRange;

/* Zeroed, it is empty. Its ranges are in the pool of whoever adds them. */
typedef struct {
  ll1_ByteSet bytes;
  LL1_ARRAY(ll1_CharacterRange) ranges; /* beyond ASCII; in any order, and they may overlap */
  bool negated;
} ll1_CharacterSet;

/* Adds a range of characters that ends beyond ASCII. */
LL1_INTERNAL void ll1_character_set_add(ll1_CharacterSet *self, ll1_CharacterRange range,
                                        ll1_Pool *pool);

/* Makes the piece that matches one member, and may reorder the ranges. Returns false if the NFA
 * passed its limit on nodes before the piece was complete. */
LL1_INTERNAL bool ll1_character_set_compile(ll1_CharacterSet *self, ll1_Nfa *nfa, ll1_Piece *piece);

#endif
