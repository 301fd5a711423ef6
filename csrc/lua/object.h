/* The core's objects as Lua values. Each block of a pool is a userdata that its object keeps alive,
 * so the collector sees all the memory and frees it, whatever raises or is abandoned. */
#ifndef LL1_LUA_OBJECT_H
#define LL1_LUA_OBJECT_H

#include <lauxlib.h>
#include <lua.h>

#include "../base/bitset.h"
#include "../base/pool.h"

#define LL1_ANALYSIS "ll1.analysis"
#define LL1_LL_TABLE "ll1.ll_table"
#define LL1_LR_TABLE "ll1.lr_table"
#define LL1_LEXICON "ll1.lexicon"
#define LL1_PROGRAM "ll1.program"
#define LL1_TOKENS "ll1.tokens"
#define LL1_CONTEXT "ll1.context"

/* A pool is usable while its object is at `owner` on the stack of the running function. */
typedef struct {
  ll1_Pool base;
  lua_State *L;
  int owner;
  size_t bytes; /* allocated so far */
} ll1_LuaPool;

/* Pushes a zeroed object with its blocks in user value 1, and sets `pool` to allocate for it. */
LL1_INTERNAL void *ll1_object_new(lua_State *L, size_t size, int user_values, ll1_LuaPool *pool);

/* Gives an object its type. Until then no function accepts it, so none sees it half built. */
LL1_INTERNAL void ll1_object_seal(lua_State *L, int index, const char *type);

/* Makes an object keep the value at `index` alive, as one of its user values. */
LL1_INTERNAL void ll1_object_keep(lua_State *L, int object, int slot, int index);

/* Each of these raises unless the value is an integer in a range. An absent field is 0. */
LL1_INTERNAL lua_Integer ll1_read_argument(lua_State *L, int index, lua_Integer low,
                                           lua_Integer high);
LL1_INTERNAL lua_Integer ll1_read_item(lua_State *L, int table, lua_Integer key, lua_Integer low,
                                       lua_Integer high);
LL1_INTERNAL lua_Integer ll1_read_field(lua_State *L, int table, const char *key, lua_Integer low,
                                        lua_Integer high);
LL1_INTERNAL bool ll1_read_flag(lua_State *L, int table, const char *key);

/* Pushes an item that must be a table, and returns its index on the stack. */
LL1_INTERNAL int ll1_read_table(lua_State *L, int table, lua_Integer key);

/* Each of these writes to the table on top of the stack. */
LL1_INTERNAL void ll1_set_integer(lua_State *L, const char *key, lua_Integer value);
LL1_INTERNAL void ll1_set_flag(lua_State *L, const char *key, bool value);
LL1_INTERNAL void ll1_set_text(lua_State *L, const char *key, const uint8_t *text, size_t length);
LL1_INTERNAL void ll1_append_integer(lua_State *L, lua_Integer value);

/* Pops a value, and appends it to the table below it. */
LL1_INTERNAL void ll1_append(lua_State *L);

/* Pushes the members of a set as a list. */
LL1_INTERNAL void ll1_push_set(lua_State *L, const ll1_Word *set, size_t words);

#endif
