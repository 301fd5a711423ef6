/* `ll1.number`, `ll1.unquote` and `ll1.map`, as functions and for the driver. */
#include "builtins.h"

#include <locale.h>
#include <stdlib.h>
#include <string.h>

#include "../../text/escape.h"
#include "../../text/number.h"
#include "../functions.h"

enum {
  /* A quoted text up to this long is decoded on the C stack. */
  SHORT_TEXT = 1024,
  /* A longer list may be mostly holes, so its map is left to grow as it fills. */
  MAX_SIZE_HINT = 1 << 20
};

/* Reads a numeral that Lua has refused. Some Luas refuse one for its length or its exponent, or for
 * a point where the locale has a comma. */
static void push_number_by_strtod(lua_State *L, const char *numeral) {
  const char *in_locale = luaL_gsub(L, numeral, ".", localeconv()->decimal_point);
  lua_pushnumber(L, (lua_Number)strtod(in_locale, NULL));
  lua_replace(L, -2);
}

/* Lets Lua read a numeral. What else it would take depends on its version and on the locale, as
 * "inf" and "1,5" do, so it is given nothing else. */
static bool push_number_by_lua(lua_State *L, const uint8_t *from, const uint8_t *to) {
  if (!ll1_is_numeral(from, to)) {
    lua_pushnil(L);
    return false;
  }
  /* The buffer of `luaL_gsub` may need as many slots as any function. */
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_pushlstring(L, (const char *)from, (size_t)(to - from));
  const char *numeral = lua_tostring(L, -1);
  if (lua_stringtonumber(L, numeral) == 0) push_number_by_strtod(L, numeral);
  lua_replace(L, -2);
  return true;
}

bool ll1_push_number(lua_State *L, const uint8_t *from, const uint8_t *to) {
  if (!LL1_HAS_STANDARD_NUMBERS) return push_number_by_lua(L, from, to);
  int64_t integer = 0;
  double real = 0;
  ll1_NumberKind kind = ll1_number_read(from, to, &integer, &real);
  if (kind == LL1_NUMBER_INTEGER) {
    lua_pushinteger(L, (lua_Integer)integer);
    return true;
  }
  if (kind == LL1_NUMBER_FLOAT) {
    lua_pushnumber(L, (lua_Number)real);
    return true;
  }
  return push_number_by_lua(L, from, to);
}

static void push_unescaped(lua_State *L, const uint8_t *text, size_t length) {
  if (length <= SHORT_TEXT) {
    uint8_t buffer[SHORT_TEXT];
    lua_pushlstring(L, (const char *)buffer, ll1_unescape(text, text + length, buffer));
    return;
  }
  uint8_t *buffer = lua_newuserdatauv(L, length, 0);
  lua_pushlstring(L, (const char *)buffer, ll1_unescape(text, text + length, buffer));
  lua_replace(L, -2);
}

void ll1_push_unquoted(lua_State *L, const uint8_t *from, const uint8_t *to) {
  enum { QUOTES = 2 };
  if (to - from <= QUOTES) {
    lua_pushliteral(L, "");
    return;
  }
  const uint8_t *text = from + 1;
  size_t length = (size_t)(to - from) - QUOTES;
  if (memchr(text, '\\', length)) {
    push_unescaped(L, text, length);
  } else {
    lua_pushlstring(L, (const char *)text, length);
  }
}

/* Whether a table is what `ctx:fail` has left in the place of a pair, in a parse that recovers. */
static bool is_error_node(lua_State *L, int table) {
  if (lua_rawlen(L, table) > 0) return false;
  lua_pushliteral(L, "tag");
  lua_rawget(L, table);
  lua_pushliteral(L, "error");
  bool is_error = lua_rawequal(L, -1, -2);
  lua_pop(L, 2);
  return is_error;
}

void ll1_push_map(lua_State *L, int list) {
  if (!lua_toboolean(L, list)) {
    lua_newtable(L);
    return;
  }
  if (!lua_istable(L, list)) {
    luaL_error(L, "ll1.map takes a list of pairs, not a %s", luaL_typename(L, list));
  }
  lua_Integer count = (lua_Integer)lua_rawlen(L, list);
  lua_createtable(L, 0, count < MAX_SIZE_HINT ? (int)count : 0);
  int map = lua_gettop(L);
  int pair = map + 1;
  for (lua_Integer i = 1; i <= count; i++) {
    if (lua_rawgeti(L, list, i) != LUA_TTABLE) {
      luaL_error(L, "ll1.map takes a list of pairs, but item " LL1_INTEGER_FORMAT " is a %s",
                 (ll1_FormattedInteger)i, luaL_typename(L, pair));
    }
    if (!is_error_node(L, pair)) {
      lua_rawgeti(L, pair, 1);
      lua_rawgeti(L, pair, 2);
      lua_rawset(L, map);
    }
    lua_pop(L, 1);
  }
}

/* number(value) -> a number, or nil */
static int number(lua_State *L) {
  luaL_checkany(L, 1);
  if (lua_type(L, 1) == LUA_TSTRING) {
    size_t length;
    const uint8_t *text = (const uint8_t *)lua_tolstring(L, 1, &length);
    ll1_push_number(L, text, text + length);
  } else if (lua_type(L, 1) == LUA_TNUMBER) {
    lua_pushvalue(L, 1);
  } else {
    lua_pushnil(L);
  }
  return 1;
}

/* unquote(text) -> text */
static int unquote(lua_State *L) {
  size_t length;
  const uint8_t *text = (const uint8_t *)luaL_checklstring(L, 1, &length);
  ll1_push_unquoted(L, text, text + length);
  return 1;
}

/* map(pairs) -> table */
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
