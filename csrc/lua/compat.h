/* Lua's headers, with the API of Lua 5.4 on every Lua that ll1 supports. The rest of the binding is
 * written against that API, and includes Lua only through this file.
 *
 * LuaJIT has the API of 5.1 with some of 5.2's. So that its versions need not be told apart, it
 * gets all that 5.1 does. */
#ifndef LL1_LUA_COMPAT_H
#define LL1_LUA_COMPAT_H

/* A DLL that marks any name for export exports no other. */
#if defined(_WIN32)
#define LL1_EXPORTED __declspec(dllexport)
#else
#define LL1_EXPORTED
#endif

#include <lauxlib.h>
#include <limits.h>
#include <lua.h>
#include <string.h>

#include "../base/bounds.h"
#include "../base/common.h"

#if LUA_VERSION_NUM < 501
#error "ll1 needs Lua 5.1 or later"
#endif

/* Before 5.3 a call from C cannot yield, or not to a continuation of the kind that the binding has.
 * So in a coroutine it leaves each call of the user's code to Lua; see run/call.h. */
#define LL1_DEFERS_CALLS (LUA_VERSION_NUM < 503)

/* How many values a parse keeps on Lua's stack. A C function gets 8,000 slots in 5.1, and later a
 * million. Most of those are left to actions, which may parse too. */
#if LUA_VERSION_NUM == 501
enum { LL1_MAX_VALUE_HEIGHT = 1 << 10 };
#else
enum { LL1_MAX_VALUE_HEIGHT = 1 << 17 };
#endif

/* How many the marks of one sequence may need there. On a later Lua, no right side has too many. */
#if LUA_VERSION_NUM == 501
enum { LL1_MAX_SEQUENCE_VALUES = LL1_MAX_SEQUENCE_VALUES_IN_LUA_51 };
#else
enum { LL1_MAX_SEQUENCE_VALUES = 2 * LL1_MAX_RIGHT_SIDE };
#endif

/* Whether Lua's numbers can hold what `ll1_number_read` gives, with no second rounding. */
#if LUA_VERSION_NUM >= 503
#define LL1_HAS_STANDARD_NUMBERS \
  (sizeof(lua_Integer) == sizeof(int64_t) && LUA_FLOAT_TYPE == LUA_FLOAT_DOUBLE)
#else
#define LL1_HAS_STANDARD_NUMBERS (sizeof(lua_Number) == sizeof(double))
#endif

/* Has the collector do its share of work for a new block. LuaJIT does only a little for each,
 * however large, so a program that makes few but large blocks would pile up garbage. */
static inline void ll1_pace_collector(LL1_UNUSED lua_State *L, LL1_UNUSED size_t bytes) {
#if LUA_VERSION_NUM == 501 && defined(LUA_GCISRUNNING)
  enum { KILOBYTE = 1024, LEAST_KILOBYTES = 32, MOST_KILOBYTES = 1 << 20 };
  size_t kilobytes = bytes / KILOBYTE;
  if (kilobytes < LEAST_KILOBYTES || !lua_gc(L, LUA_GCISRUNNING, 0)) return;
  lua_gc(L, LUA_GCSTEP, kilobytes < MOST_KILOBYTES ? (int)kilobytes : MOST_KILOBYTES);
#endif
}

/* What came with 5.2. */
#if LUA_VERSION_NUM == 501

#undef LUA_OK
#define LUA_OK 0

static inline int ll1_absindex(lua_State *L, int index) {
  if (index > 0 || index <= LUA_REGISTRYINDEX) return index;
  return lua_gettop(L) + 1 + index;
}

static inline void ll1_copy(lua_State *L, int from, int to) {
  int target = ll1_absindex(L, to);
  lua_pushvalue(L, from);
  lua_replace(L, target);
}

static inline void ll1_rawsetp(lua_State *L, int table, void *key) {
  int target = ll1_absindex(L, table);
  lua_pushlightuserdata(L, key);
  lua_insert(L, -2);
  lua_rawset(L, target);
}

static inline void *ll1_testudata(lua_State *L, int index, const char *type) {
  if (lua_type(L, index) != LUA_TUSERDATA || !lua_getmetatable(L, index)) return NULL;
  luaL_getmetatable(L, type);
  bool is_of_type = lua_rawequal(L, -1, -2);
  lua_pop(L, 2);
  return is_of_type ? lua_touserdata(L, index) : NULL;
}

static inline void ll1_setfuncs(lua_State *L, const luaL_Reg *functions, int upvalues) {
  luaL_checkstack(L, upvalues + 1, "too many upvalues");
  for (; functions->name; functions++) {
    for (int i = 0; i < upvalues; i++) lua_pushvalue(L, -upvalues);
    lua_pushcclosure(L, functions->func, upvalues);
    lua_setfield(L, -upvalues - 2, functions->name);
  }
  lua_pop(L, upvalues);
}

static inline void ll1_getsubtable(lua_State *L, int table, const char *key) {
  int parent = ll1_absindex(L, table);
  lua_getfield(L, parent, key);
  if (lua_istable(L, -1)) return;
  lua_pop(L, 1);
  lua_newtable(L);
  lua_pushvalue(L, -1);
  lua_setfield(L, parent, key);
}

static inline const char *ll1_tolstring(lua_State *L, int index, size_t *length) {
  if (luaL_callmeta(L, index, "__tostring")) {
    if (!lua_isstring(L, -1)) luaL_error(L, "'__tostring' must return a string");
  } else if (lua_isstring(L, index)) {
    lua_pushvalue(L, index);
  } else if (lua_isboolean(L, index)) {
    lua_pushstring(L, lua_toboolean(L, index) ? "true" : "false");
  } else if (lua_isnil(L, index)) {
    lua_pushliteral(L, "nil");
  } else {
    lua_pushfstring(L, "%s: %p", luaL_typename(L, index), lua_topointer(L, index));
  }
  return lua_tolstring(L, -1, length);
}

/* The reason may not be NULL there. */
static inline void ll1_checkstack(lua_State *L, int slots, const char *reason) {
  luaL_checkstack(L, slots, reason ? reason : "in ll1");
}

#define lua_absindex ll1_absindex
#define lua_copy ll1_copy
#define lua_getuservalue lua_getfenv
#define lua_rawlen lua_objlen
#define lua_rawsetp ll1_rawsetp
#define lua_setuservalue lua_setfenv
#define luaL_checkstack ll1_checkstack
#define luaL_checkversion(L) ((void)(L))
#define luaL_getsubtable ll1_getsubtable
#define luaL_setfuncs ll1_setfuncs
#define luaL_testudata ll1_testudata
#define luaL_tolstring ll1_tolstring

#endif

/* What came with 5.3. Before it every number is a float, and an integer is a whole one that is
 * small enough to be exact. */
#if LUA_VERSION_NUM < 503

#define lua_Integer int64_t
#define lua_Unsigned uint64_t
#define LUA_MAXINTEGER ((int64_t)1 << 53)
#define LUA_MININTEGER (-LUA_MAXINTEGER)

typedef intptr_t lua_KContext;
typedef int (*lua_KFunction)(lua_State *L, int status, lua_KContext context);

static inline lua_Integer ll1_tointegerx(lua_State *L, int index, int *is_integer) {
  lua_Number number = lua_tonumber(L, index);
  bool is_in_range = number >= (lua_Number)LUA_MININTEGER && number <= (lua_Number)LUA_MAXINTEGER;
  bool is_whole = is_in_range && (lua_Number)(lua_Integer)number == number;
  if (is_integer) *is_integer = is_whole && lua_isnumber(L, index);
  return is_whole ? (lua_Integer)number : 0;
}

static inline lua_Integer ll1_checkinteger(lua_State *L, int index) {
  luaL_checknumber(L, index);
  int is_integer;
  lua_Integer integer = ll1_tointegerx(L, index, &is_integer);
  luaL_argcheck(L, is_integer, index, "number has no integer representation");
  return integer;
}

static inline int ll1_getfield(lua_State *L, int table, const char *key) {
  lua_getfield(L, table, key);
  return lua_type(L, -1);
}

static inline int ll1_rawget(lua_State *L, int table) {
  lua_rawget(L, table);
  return lua_type(L, -1);
}

static inline int ll1_geti(lua_State *L, int table, lua_Integer key) {
  int source = lua_absindex(L, table);
  lua_pushnumber(L, (lua_Number)key);
  lua_gettable(L, source);
  return lua_type(L, -1);
}

static inline int ll1_rawgeti(lua_State *L, int table, lua_Integer key) {
  if (key >= INT_MIN && key <= INT_MAX) {
    lua_rawgeti(L, table, (int)key);
    return lua_type(L, -1);
  }
  int source = lua_absindex(L, table);
  lua_pushnumber(L, (lua_Number)key);
  return ll1_rawget(L, source);
}

static inline void ll1_rawseti(lua_State *L, int table, lua_Integer key) {
  if (key >= INT_MIN && key <= INT_MAX) {
    lua_rawseti(L, table, (int)key);
    return;
  }
  int target = lua_absindex(L, table);
  lua_pushnumber(L, (lua_Number)key);
  lua_insert(L, -2);
  lua_rawset(L, target);
}

static inline void ll1_reverse(lua_State *L, int low, int high) {
  for (; low < high; low++, high--) {
    lua_pushvalue(L, low);
    lua_copy(L, high, low);
    lua_replace(L, high);
  }
}

/* This needs two free slots. */
static inline void ll1_rotate(lua_State *L, int index, int places) {
  if (places == 1 || places == 2) {
    for (int i = 0; i < places; i++) lua_insert(L, index);
    return;
  }
  int first = lua_absindex(L, index);
  int top = lua_gettop(L);
  int last_of_front = places >= 0 ? top - places : first - places - 1;
  ll1_reverse(L, first, last_of_front);
  ll1_reverse(L, last_of_front + 1, top);
  ll1_reverse(L, first, top);
}

/* It returns only 0 or 1. */
static inline size_t ll1_stringtonumber(lua_State *L, const char *text) {
  lua_pushstring(L, text);
  bool is_number = lua_isnumber(L, -1);
  lua_Number number = lua_tonumber(L, -1);
  lua_pop(L, 1);
  /* An integer has no negative zero, even in a Lua whose numbers are all floats. */
  if (number == 0 && !strpbrk(text, ".eEpP")) number = 0;
  if (is_number) lua_pushnumber(L, number);
  return is_number;
}

#undef lua_tointeger
#define lua_getfield ll1_getfield
#define lua_geti ll1_geti
#define lua_pushinteger(L, integer) lua_pushnumber(L, (lua_Number)(integer))
#define lua_rawget ll1_rawget
#define lua_rawgeti ll1_rawgeti
#define lua_rawseti ll1_rawseti
#define lua_rotate ll1_rotate
#define lua_stringtonumber ll1_stringtonumber
#define lua_tointeger(L, index) ll1_tointegerx(L, index, NULL)
#define lua_tointegerx ll1_tointegerx
#define luaL_checkinteger ll1_checkinteger

/* How `lua_pushfstring` shows an integer, and the type that it takes one as. */
#define LL1_INTEGER_FORMAT "%f"
typedef lua_Number ll1_FormattedInteger;

#else

#define LL1_INTEGER_FORMAT "%I"
typedef LUAI_UACINT ll1_FormattedInteger;

#endif

/* What came with 5.4. Before it a userdata has one user value, so that is a list of them. */
#if LUA_VERSION_NUM < 504

static inline void *ll1_newuserdatauv(lua_State *L, size_t size, int user_values) {
  void *userdata = lua_newuserdata(L, size);
  if (user_values > 0) {
    lua_createtable(L, user_values, 0);
    lua_setuservalue(L, -2);
  }
  return userdata;
}

static inline int ll1_getiuservalue(lua_State *L, int userdata, int number) {
  lua_getuservalue(L, userdata);
  int type = lua_rawgeti(L, -1, number);
  lua_remove(L, -2);
  return type;
}

static inline void ll1_setiuservalue(lua_State *L, int userdata, int number) {
  lua_getuservalue(L, userdata);
  lua_insert(L, -2);
  lua_rawseti(L, -2, number);
  lua_pop(L, 1);
}

static inline int ll1_typeerror(lua_State *L, int index, const char *type) {
  const char *message = lua_pushfstring(L, "%s expected, got %s", type, luaL_typename(L, index));
  return luaL_argerror(L, index, message);
}

#define lua_getiuservalue ll1_getiuservalue
#define lua_newuserdatauv ll1_newuserdatauv
#define lua_setiuservalue ll1_setiuservalue
#define luaL_argexpected(L, holds, index, type) ((void)((holds) || ll1_typeerror(L, index, type)))
#define luaL_typeerror ll1_typeerror

#endif

#endif
