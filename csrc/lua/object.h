/* An object of the core is a Lua userdata with a pool. Each block of that pool is another userdata,
 * which the object keeps alive. So the collector sees all the memory and frees it, whatever raises
 * or is abandoned.
 *
 *   object --user value 1--> { [address] = block, ... }
 *          --user value 2, and so on--> whatever else it needs alive
 */
#ifndef LL1_LUA_OBJECT_H
#define LL1_LUA_OBJECT_H

#include "../base/pool.h"
#include "fields.h"

/* The types of objects, as the names of their metatables. */
#define LL1_ANALYSIS "ll1.analysis"
#define LL1_LL_TABLE "ll1.ll_table"
#define LL1_LR_TABLE "ll1.lr_table"
#define LL1_LEXICON "ll1.lexicon"
#define LL1_PROGRAM "ll1.program"
#define LL1_TOKENS "ll1.tokens"
#define LL1_FAILURES "ll1.failures"
#define LL1_CONTEXT "ll1.context"
#define LL1_NODE "ll1.node"
#define LL1_WEAK_VALUES "ll1.weak_values"
#define LL1_SAVED_STACK "ll1.saved_stack"

/* The user value that holds an object's blocks. Its own come after this one. */
enum { LL1_OBJECT_BLOCKS = 1 };

/* A lexicon keeps the `scan` functions of its rules in this user value, by the rule's number. */
enum { LL1_LEXICON_SCANS = LL1_OBJECT_BLOCKS + 1 };

/* A pool is usable while its object is at `owner` on the stack of the running function. */
typedef struct {
  ll1_Pool base;
  lua_State *L;
  int owner;
  size_t bytes; /* allocated so far */
} ll1_LuaPool;

/* Pushes a zeroed object whose last user value is `user_values`, and sets `pool` to allocate for
 * it. */
LL1_INTERNAL void *ll1_object_new(lua_State *L, size_t size, int user_values, ll1_LuaPool *pool);

/* Pushes an object that is nothing but a pool. It is garbage once the running function returns. */
static inline void ll1_scratch_new(lua_State *L, ll1_LuaPool *scratch) {
  ll1_object_new(L, 0, LL1_OBJECT_BLOCKS, scratch);
}

/* Gives an object its type. Until then no function accepts it, so none sees it half built. */
LL1_INTERNAL void ll1_object_seal(lua_State *L, int index, const char *type);

/* Makes an object keep the value at `index` alive, as one of its user values. */
LL1_INTERNAL void ll1_object_keep(lua_State *L, int object, int user_value, int index);

#endif
