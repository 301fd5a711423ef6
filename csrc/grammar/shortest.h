/* This finds the shortest sentence of each symbol. That also tells which rules are nullable, for
 * their length is 0, and which derive nothing. */
#ifndef LL1_SHORTEST_H
#define LL1_SHORTEST_H

#include "grammar.h"

/* Fills `shortest` and `shortest_way` of a grammar that is indexed. */
/* The end of the input counts as `end_length` tokens. */
LL1_INTERNAL void ll1_find_shortest(ll1_Grammar *grammar, int32_t end_length, ll1_Pool *pool,
                                    ll1_Pool *scratch);

#endif
