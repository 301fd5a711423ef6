/* Turns the drafts that some groups make into the values that their names ask for.
 * lua/ll1/model/lower/late_names.lua says when that is needed, and what drafts and shapes hold. */
#ifndef LL1_LUA_RESHAPE_H
#define LL1_LUA_RESHAPE_H

#include "value_stack.h"

/* Finishes those of the top `count` values that have a shape in a constant table, by position. */
LL1_INTERNAL void ll1_values_reshape(ll1_ValueStack *self, int count, uint32_t shapes);

#endif
