/* The concrete tree as Lua tables. A node is `{ tag =, from =, to =, children... }`. A leaf is
 * `{ type =, text =, from =, to = }`, with `missing = true` if recovery inserted it. */
#ifndef LL1_LUA_TREE_TABLES_H
#define LL1_LUA_TREE_TABLES_H

#include "session.h"

/* Pushes the tree that a session has built. It needs the slots and the upvalues of slots.h. */
LL1_INTERNAL void ll1_tree_tables_push(ll1_Session *session);

#endif
