/* `ll1.number`, `ll1.unquote` and `ll1.map`, as functions and for the driver. */
#include <string.h>

#include "../../text/escape.h"
#include "../../text/number.h"
#include "../functions.h"
#include "session.h"

bool ll1_push_number(lua_State *L, const uint8_t *from, const uint8_t *to) {
  int64_t integer = 0;
  double real = 0;
  bool standard = sizeof(lua_Integer) == sizeof integer && LUA_FLOAT_TYPE == LUA_FLOAT_DOUBLE;
  ll1_NumberKind kind = standard ? ll1_number_read(from, to, &integer, &real) : LL1_NUMBER_OTHER;
  if (kind == LL1_NUMBER_INTEGER) {
    lua_pushinteger(L, (lua_Integer)integer);
  } else if (kind == LL1_NUMBER_FLOAT) {
    lua_pushnumber(L, (lua_Number)real);
  } else {
    size_t length = (size_t)(to - from);
    const char *text = lua_pushlstring(L, (const char *)from, length);
    if (strlen(text) != length || lua_stringtonumber(L, text) == 0) lua_pushnil(L);
    lua_replace(L, -2);
    return !lua_isnil(L, -1);
  }
  return true;
}

void ll1_push_unquoted(lua_State *L, const uint8_t *from, const uint8_t *to) {
  size_t length = to - from > 2 ? (size_t)(to - from) - 2 : 0;
  if (length == 0 || !memchr(from + 1, '\\', length)) {
    lua_pushlstring(L, (const char *)from + (length > 0), length);
    return;
  }
  uint8_t small[1024];
  uint8_t *out = length <= sizeof small ? small : lua_newuserdatauv(L, length, 0);
  lua_pushlstring(L, (const char *)out, ll1_unescape(from + 1, to - 1, out));
  if (out != small) lua_replace(L, -2);
}

void ll1_push_map(lua_State *L, int list) {
  if (lua_toboolean(L, list) && !lua_istable(L, list)) {
    luaL_error(L, "ll1.map takes a list of pairs, not a %s", luaL_typename(L, list));
  }
  lua_Integer count = lua_istable(L, list) ? (lua_Integer)lua_rawlen(L, list) : 0;
  lua_createtable(L, 0, count < 1 << 20 ? (int)count : 0);
  for (lua_Integer i = 1; i <= count; i++) {
    if (lua_rawgeti(L, list, i) != LUA_TTABLE) {
      luaL_error(L, "ll1.map takes a list of pairs, but item %I is a %s", i, luaL_typename(L, -1));
    }
    lua_rawgeti(L, -1, 1);
    lua_rawgeti(L, -2, 2);
    lua_rawset(L, -4);
    lua_pop(L, 1);
  }
}

static int number(lua_State *L) {
  luaL_checkany(L, 1);
  lua_settop(L, 1);
  if (lua_type(L, 1) == LUA_TSTRING) {
    size_t length;
    const uint8_t *text = (const uint8_t *)lua_tolstring(L, 1, &length);
    ll1_push_number(L, text, text + length);
  } else if (lua_type(L, 1) != LUA_TNUMBER) {
    lua_pushnil(L);
  }
  return 1;
}

static int unquote(lua_State *L) {
  size_t length;
  const uint8_t *text = (const uint8_t *)luaL_checklstring(L, 1, &length);
  ll1_push_unquoted(L, text, text + length);
  return 1;
}

static int map(lua_State *L) {
  lua_settop(L, 1);
  ll1_push_map(L, 1);
  return 1;
}

void ll1_open_builtins(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"number", number}, {"unquote", unquote}, {"map", map}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
