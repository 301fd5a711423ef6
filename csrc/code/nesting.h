/* Which bracket pair is open in an LR state.
 *
 * An LR parser does not know which production it is in until that ends, but the items of a state
 * tell what is possible. For `value: '[' [open 1] items ']' [shut]`:
 *
 *     item of the state          nesting
 *     value: '[' . items ']'     pair 1, at distance 0: the token just shifted opened it
 *     value: '[' items . ']'     pair 1, at distance 1
 *     items: items ',' . value   no pair, distance 2: ask again two frames down
 *
 * So the driver notes only the place of each token that leads to a state with a pair at distance 0,
 * and the pair that is open is found when an error asks for it. */
#ifndef LL1_NESTING_H
#define LL1_NESTING_H

#include "../grammar/lr_table.h"
#include "brackets.h"
#include "snippets.h"

typedef struct {
  uint32_t pair;    /* or LL1_NO_PAIR */
  int32_t distance; /* in frames, down to the opener; with none, to where the production began */
} ll1_Nesting;

/* The nesting of a state. Of those that its items have, it is the nearest. */
LL1_INTERNAL ll1_Nesting ll1_nesting_of(const ll1_LrTable *table, const ll1_LrState *state,
                                        const ll1_Snippets *snippets);

#endif
