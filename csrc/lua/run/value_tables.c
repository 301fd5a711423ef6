/* Makes tables with named fields, and closes lists and maps, whether their values are on Lua's
 * stack or have overflowed. */
#include "value_tables.h"

lua_State *ll1_values_pack_fields(ll1_ValueStack *self, int count, uint32_t names,
                                  int more_fields) {
  lua_State *L = ll1_values_replace(self, count);
  int named = ll1_values_load_list(L, names, count);
  int indexed = count - named;
  int first = ll1_values_index(self->height);
  int table = first + count;
  lua_createtable(L, indexed, named + more_fields);
  for (int i = 0; i < indexed; i++) {
    ll1_make_storable(L, first + i);
    lua_pushvalue(L, first + i);
    lua_rawseti(L, table, i + 1);
  }
  for (int i = 0; i < named; i++) {
    lua_rawgeti(L, LL1_SLOT_WORK, i + 1);
    lua_pushvalue(L, first + indexed + i);
    lua_rawset(L, table);
  }
  lua_copy(L, table, first);
  lua_settop(L, first);
  return L;
}

/* Ends the innermost open list, and returns how many values it has. */
static lua_Integer end_list(ll1_ValueStack *self) {
  bool is_open = self->list_starts.count > 0;
  if (is_open && LL1_LAST(&self->list_starts) <= ll1_values_count(self)) {
    return ll1_values_count(self) - LL1_POP(&self->list_starts);
  }
  return luaL_error(self->pool->L, "ll1.core: a program closes a list that it lacks");
}

/* Whether the top `count` values are on Lua's stack, and will stay there while one is pushed. */
static bool are_at_hand(const ll1_ValueStack *self, lua_Integer count) {
  return count <= self->height && self->height < LL1_MAX_VALUE_HEIGHT;
}

/* Removes the top `count` values by way of the overflow table, and gets ready to push one. Until
 * the next overflow, `push_taken` can read them there. */
static lua_State *take_overflowed(ll1_ValueStack *self, lua_Integer count) {
  ll1_values_overflow(self, self->height);
  self->overflowed -= count;
  ll1_push_owned_table(self->pool, LL1_SESSION_OVERFLOW);
  lua_replace(self->pool->L, LL1_SLOT_WORK);
  return ll1_values_push(self);
}

static void push_taken(const ll1_ValueStack *self, lua_Integer number) {
  lua_State *L = self->pool->L;
  lua_rawgeti(L, LL1_SLOT_WORK, self->overflowed + number);
  ll1_make_storable(L, lua_gettop(L));
}

static int size_hint(lua_Integer count) { return count < INT32_MAX ? (int)count : 0; }

static void pack_overflowed_list(ll1_ValueStack *self, lua_Integer count) {
  lua_State *L = take_overflowed(self, count);
  lua_createtable(L, size_hint(count), 0);
  for (lua_Integer i = 1; i <= count; i++) {
    push_taken(self, i);
    lua_rawseti(L, -2, i);
  }
}

static void pack_overflowed_map(ll1_ValueStack *self, lua_Integer count) {
  lua_State *L = take_overflowed(self, count);
  lua_createtable(L, 0, size_hint(count) / 2);
  for (lua_Integer key = 1; key < count; key += 2) {
    push_taken(self, key);
    push_taken(self, key + 1);
    lua_rawset(L, -3);
  }
}

static void pack_map(ll1_ValueStack *self, int count) {
  lua_State *L = ll1_values_replace_with_table(self, count);
  int first = ll1_values_index(self->height);
  int table = first + count;
  lua_createtable(L, 0, count / 2);
  for (int key = first; key + 1 < table; key += 2) {
    lua_pushvalue(L, key);
    lua_pushvalue(L, key + 1);
    lua_rawset(L, table);
  }
  lua_copy(L, table, first);
  lua_settop(L, first);
}

void ll1_values_close_list(ll1_ValueStack *self) {
  lua_Integer count = end_list(self);
  if (are_at_hand(self, count)) {
    ll1_values_pack(self, (int)count, 0);
  } else {
    pack_overflowed_list(self, count);
  }
}

void ll1_values_close_map(ll1_ValueStack *self) {
  lua_Integer count = end_list(self);
  if (are_at_hand(self, count)) {
    pack_map(self, (int)count);
  } else {
    pack_overflowed_map(self, count);
  }
}

void ll1_values_append(ll1_ValueStack *self) {
  lua_State *L = ll1_values_replace_with_table(self, 2);
  luaL_checktype(L, -2, LUA_TTABLE);
  ll1_append(L);
}

void ll1_values_put(ll1_ValueStack *self) {
  lua_State *L = ll1_values_replace_with_table(self, 3);
  luaL_checktype(L, -3, LUA_TTABLE);
  lua_rawset(L, -3);
}
