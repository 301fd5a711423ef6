/* This file turns characters beyond ASCII into the smallest automaton that reads the UTF-8 of one
 * of them, as a piece of the NFA. */
#ifndef LL1_UTF8_AUTOMATON_H
#define LL1_UTF8_AUTOMATON_H

#include "character_ranges.h"
#include "nfa.h"

/* The ranges must be merged, and hold no ASCII. */
LL1_INTERNAL ll1_Piece ll1_utf8_automaton(ll1_Nfa *nfa, const ll1_CharacterRanges *ranges);

#endif
