/* The work of `ll1.number`, `ll1.unquote` and `ll1.map`. They are ordinary functions to Lua, and
 * where one is an action the driver does the same work with no call. Each of these pushes one
 * value. */
#ifndef LL1_LUA_BUILTINS_H
#define LL1_LUA_BUILTINS_H

#include "../object.h"

/* Pushes what `tonumber` gives for a text. Returns false if that is nil. */
LL1_INTERNAL bool ll1_push_number(lua_State *L, const uint8_t *from, const uint8_t *to);

/* Pushes a text without its first and last bytes, and with its escapes decoded. */
LL1_INTERNAL void ll1_push_unquoted(lua_State *L, const uint8_t *from, const uint8_t *to);

/* Pushes a map of the list of pairs at an absolute index. A nil or false there is an empty list. */
LL1_INTERNAL void ll1_push_map(lua_State *L, int list);

#endif
