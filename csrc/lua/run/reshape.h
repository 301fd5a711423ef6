/* Turns the drafts that some groups make into the values that their names ask for, and lifts
 * values onto nodes. lua/ll1/model/lower/shapes.lua says what drafts and shapes hold. */
#ifndef LL1_LUA_RESHAPE_H
#define LL1_LUA_RESHAPE_H

#include "value_stack.h"

/* Finishes those of the top `count` values that have a shape in a constant table, by position. */
LL1_INTERNAL void ll1_values_reshape(ll1_ValueStack *self, int count, uint32_t shapes);

/* Replaces the top `count` values with the table that a constant shape makes of them, and leaves
 * that shape in LL1_SLOT_WORK. The table has room for `more_fields` beside its own. */
LL1_INTERNAL lua_State *ll1_values_pack_shaped(ll1_ValueStack *self, int count, uint32_t shape,
                                               int more_fields);

#endif
