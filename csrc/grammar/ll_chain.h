/* Chaining makes the LL table faster to drive, and changes no parse. */
#ifndef LL1_LL_CHAIN_H
#define LL1_LL_CHAIN_H

#include "ll_cell.h"

/* Adds chained predictions, in `pool`, and points cells at them. The grammar must not be
 * left-recursive. */
LL1_INTERNAL void ll1_chain_predictions(const ll1_Grammar *grammar, uint16_t *cells,
                                        ll1_Predictions *predictions, ll1_Pool *pool,
                                        ll1_Pool *scratch);

#endif
