/* The functions of `ll1.core`, by file. Productions, lexical rules and offsets count from 1 in Lua.
 * lua/ll1/ is their only intended caller, but they check all that they are given. */
#ifndef LL1_LUA_FUNCTIONS_H
#define LL1_LUA_FUNCTIONS_H

#include "object.h"

/* Each adds its functions to the module's table, which is on top of the stack. */
LL1_INTERNAL void ll1_open_analysis(lua_State *L);
LL1_INTERNAL void ll1_open_tables(lua_State *L);
LL1_INTERNAL void ll1_open_lexicon(lua_State *L);
LL1_INTERNAL void ll1_open_program(lua_State *L);
LL1_INTERNAL void ll1_open_run(lua_State *L);
LL1_INTERNAL void ll1_open_context(lua_State *L);
LL1_INTERNAL void ll1_open_builtins(lua_State *L);
LL1_INTERNAL void ll1_open_text(lua_State *L);

#endif
