/* The functions of `ll1.core`, by the file that has them. Each `ll1_open_` function adds its own to
 * the module's table, which is on top of the stack.
 *
 * Productions, lexical rules and offsets count from 1 in Lua. Only lua/ll1/ is meant to call these
 * functions, but they check all that they are given, so no call can crash the host. */
#ifndef LL1_LUA_FUNCTIONS_H
#define LL1_LUA_FUNCTIONS_H

#include "object.h"

/* In build/: what is done once for a grammar. */
LL1_INTERNAL void ll1_open_analysis(lua_State *L);
LL1_INTERNAL void ll1_open_tables(lua_State *L);
LL1_INTERNAL void ll1_open_lexicon(lua_State *L);
LL1_INTERNAL void ll1_open_places(lua_State *L);
LL1_INTERNAL void ll1_open_matches(lua_State *L);
LL1_INTERNAL void ll1_open_random(lua_State *L);

/* In run/: programs, and what is done for each input. */
LL1_INTERNAL void ll1_open_call(lua_State *L);    /* resume and DEFERRED, before Lua 5.3 */
LL1_INTERNAL void ll1_open_program(lua_State *L); /* program */
LL1_INTERNAL void ll1_open_parse(lua_State *L);   /* parse, parse_recovering, match, complete */
LL1_INTERNAL void ll1_open_tree(lua_State *L);    /* tree, recover */
LL1_INTERNAL void ll1_open_compact_node(lua_State *L); /* is_node, node_table */
LL1_INTERNAL void ll1_open_failure_list(lua_State *L); /* next_failure, excerpt */
LL1_INTERNAL void ll1_open_tokens(lua_State *L);       /* tokens, next_token */
LL1_INTERNAL void ll1_open_context(lua_State *L);      /* context_methods */
LL1_INTERNAL void ll1_open_builtins(lua_State *L);     /* number, unquote, map */
LL1_INTERNAL void ll1_open_text(lua_State *L);         /* position, decode */

/* For the loading of modules. */
LL1_INTERNAL void ll1_open_folder(lua_State *L); /* working_folder */

#endif
