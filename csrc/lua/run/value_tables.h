/* Makes tables of the values on top of the stack: the children of a node, lists and maps. A nil
 * would leave a hole in one, so it is stored as false. Only a named field may be nil. */
#ifndef LL1_LUA_VALUE_TABLES_H
#define LL1_LUA_VALUE_TABLES_H

#include "value_stack.h"

/* Replaces the value at an absolute index of Lua's stack with false if it is nil. */
LL1_INLINE void ll1_make_storable(lua_State *L, int index) {
  if (LL1_UNLIKELY(lua_type(L, index) == LUA_TNIL)) {
    lua_pushboolean(L, false);
    lua_replace(L, index);
  }
}

/* Does what `ll1_values_replace` does, and makes those values storable. */
LL1_INLINE lua_State *ll1_values_replace_with_table(ll1_ValueStack *self, int count) {
  lua_State *L = ll1_values_replace(self, count);
  int first = self->height;
  for (; self->highest_nil >= first; self->highest_nil--) {
    if (self->highest_nil < first + count)
      ll1_make_storable(L, ll1_values_index(self->highest_nil));
  }
  return L;
}

/* Replaces the top `count` values with a list of them, which has room for some named fields. */
LL1_INLINE lua_State *ll1_values_pack(ll1_ValueStack *self, int count, int fields) {
  lua_State *L = ll1_values_replace_with_table(self, count);
  int table = ll1_values_index(self->height);
  lua_createtable(L, count, fields);
  if (count > 0) lua_insert(L, table);
  for (int i = count; i > 0; i--) lua_rawseti(L, table, i);
  return L;
}

/* Does what `ll1_values_pack` does, but stores the last of the values under the names in a constant
 * list, which it leaves in LL1_SLOT_WORK. The table has room for `more_fields` beside those. */
LL1_INTERNAL lua_State *ll1_values_pack_fields(ll1_ValueStack *self, int count, uint32_t names,
                                               int more_fields);

/* Most lists are made when they end. This opens one that holds the top `count` values so far. */
LL1_INLINE void ll1_values_open_list(ll1_ValueStack *self, int count) {
  lua_Integer below = ll1_values_count(self) - count;
  if (below < 0) below = 0;
  LL1_PUSH(&self->pool->base, &self->list_starts, below);
}

/* Replaces the values of the innermost open list with a list of them. */
LL1_INTERNAL void ll1_values_close_list(ll1_ValueStack *self);

/* Replaces them with a map. They are keys and values in turn, and a later key wins. */
LL1_INTERNAL void ll1_values_close_map(ll1_ValueStack *self);

/* Under LR, some lists are tables from their start. This moves the top value into the list below
 * it. */
LL1_INTERNAL void ll1_values_append(ll1_ValueStack *self);

/* Moves the top two values into the map below them, as a key and its value. */
LL1_INTERNAL void ll1_values_put(ll1_ValueStack *self);

#endif
