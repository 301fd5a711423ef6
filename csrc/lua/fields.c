#include "fields.h"

lua_Integer ll1_read_argument(lua_State *L, int index, lua_Integer low, lua_Integer high) {
  lua_Integer value = luaL_checkinteger(L, index);
  luaL_argcheck(L, value >= low && value <= high, index, "out of range");
  return value;
}

static lua_Integer pop_integer(lua_State *L, lua_Integer low, lua_Integer high) {
  int is_integer = true;
  lua_Integer value = 0;
  if (!lua_isnil(L, -1)) value = lua_tointegerx(L, -1, &is_integer);
  if (!is_integer || value < low || value > high)
    luaL_error(L, "ll1.core: a number is out of range");
  lua_pop(L, 1);
  return value;
}

lua_Integer ll1_read_item(lua_State *L, int table, lua_Integer key, lua_Integer low,
                          lua_Integer high) {
  lua_rawgeti(L, table, key);
  return pop_integer(L, low, high);
}

lua_Integer ll1_read_field(lua_State *L, int table, const char *key, lua_Integer low,
                           lua_Integer high) {
  lua_getfield(L, table, key);
  return pop_integer(L, low, high);
}

bool ll1_read_flag(lua_State *L, int table, const char *key) {
  lua_getfield(L, table, key);
  bool value = lua_toboolean(L, -1);
  lua_pop(L, 1);
  return value;
}

int ll1_read_table(lua_State *L, int table, lua_Integer key) {
  if (lua_rawgeti(L, table, key) != LUA_TTABLE) luaL_error(L, "ll1.core: an item is not a table");
  return lua_gettop(L);
}

void ll1_set_integer(lua_State *L, const char *key, lua_Integer value) {
  lua_pushinteger(L, value);
  lua_setfield(L, -2, key);
}

void ll1_set_flag(lua_State *L, const char *key, bool value) {
  lua_pushboolean(L, value);
  lua_setfield(L, -2, key);
}

void ll1_set_text(lua_State *L, const char *key, const uint8_t *text, size_t length) {
  lua_pushlstring(L, (const char *)text, length);
  lua_setfield(L, -2, key);
}

void ll1_append(lua_State *L) { lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1); }

void ll1_append_integer(lua_State *L, lua_Integer value) {
  lua_pushinteger(L, value);
  ll1_append(L);
}

void ll1_push_set(lua_State *L, const ll1_Word *set, size_t words) {
  lua_Integer count = 0;
  lua_newtable(L);
  LL1_EACH_BIT(member, set, words) {
    if (member == LL1_NO_TOKEN) continue;
    count++;
    lua_pushinteger(L, member);
    lua_rawseti(L, -2, count);
  }
}
