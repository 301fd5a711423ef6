/* A node or a leaf of a compact tree, as a userdata that reads like the table that it stands for.
 *
 * One is made when Lua asks for it, and keeps its tree alive. The tree knows those that Lua still
 * holds, so an element is always the same value, and can be compared or be the key of a table. */
#ifndef LL1_LUA_COMPACT_NODE_H
#define LL1_LUA_COMPACT_NODE_H

#include "kept_tree.h"

/* Pushes the root of the kept tree at an absolute index of the stack. */
LL1_INTERNAL void ll1_compact_root_push(lua_State *L, int tree);

#endif
