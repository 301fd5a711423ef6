/* The concrete tree as Lua tables. */
#ifndef LL1_LUA_TREE_TABLES_H
#define LL1_LUA_TREE_TABLES_H

#include "kept_tree.h"

/* Pushes a table for the root of a session's kept tree, with all the others under it. */
LL1_INTERNAL void ll1_tree_tables_push(ll1_Session *session, const ll1_KeptTree *tree);

#endif
