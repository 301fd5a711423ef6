/* The witness of a DFA state is a shortest text that leads to it. A tie is shown with one. */
#ifndef LL1_WITNESS_H
#define LL1_WITNESS_H

#include "dfa.h"

/* Returns a witness that is easy to read, in a block of `pool`, and sets its length. */
LL1_INTERNAL const uint8_t *ll1_witness(const ll1_Dfa *dfa, int state, ll1_Pool *pool,
                                        size_t *length);

#endif
