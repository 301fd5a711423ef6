/* The analysis of a grammar finds its sets: NULLABLE, FIRST and FOLLOW. */
#ifndef LL1_SETS_H
#define LL1_SETS_H

#include "grammar.h"

/* Fills all of a grammar that its host has not. What the grammar keeps comes from `pool`. */
LL1_INTERNAL void ll1_grammar_analyse(ll1_Grammar *self, ll1_Pool *pool, ll1_Pool *scratch);

#endif
