/* These read the arguments and tables that Lua gives to the core, and fill those that it gets back.
 */
#ifndef LL1_LUA_FIELDS_H
#define LL1_LUA_FIELDS_H

#include "../base/bitset.h"
#include "compat.h"

/* Each of these raises unless the value is an integer from `low` to `high`. An item or a field that
 * is absent is 0. */
LL1_INTERNAL lua_Integer ll1_read_argument(lua_State *L, int index, lua_Integer low,
                                           lua_Integer high);
LL1_INTERNAL lua_Integer ll1_read_item(lua_State *L, int table, lua_Integer key, lua_Integer low,
                                       lua_Integer high);
LL1_INTERNAL lua_Integer ll1_read_field(lua_State *L, int table, const char *key, lua_Integer low,
                                        lua_Integer high);

/* Whether a field is neither nil nor false. */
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

/* Pushes a set of terminals as a list in ascending order, without LL1_NO_TOKEN. */
LL1_INTERNAL void ll1_push_set(lua_State *L, const ll1_Word *set, size_t words);

/* Lua's number for something that the core counts from 0. The core's -1 for "none" becomes 0. */
static inline lua_Integer ll1_from_one(int32_t number) { return (lua_Integer)number + 1; }

#endif
