/* A concrete tree as an object of its own, which needs nothing of the session that parsed it. It is
 * read either into tables (tree_tables.h) or node by node (compact_node.h). */
#ifndef LL1_LUA_KEPT_TREE_H
#define LL1_LUA_KEPT_TREE_H

#include "../../parse/flat_tree.h"
#include "session.h"

typedef struct {
  ll1_FlatTree flat;
  const uint8_t *text;        /* the input's own string, or a copy of what UTF-16 decodes to */
  ll1_TokenList given_tokens; /* a copy of the session's */
} ll1_KeptTree;

/* Its user values, after the one that holds its blocks. */
enum {
  LL1_TREE_INPUT = 2,
  LL1_TREE_CONSTANTS, /* the program's, which has the tags and the names of terminals */
  LL1_TREE_NODES,     /* see compact_node.c */

  LL1_TREE_USER_VALUES = LL1_TREE_NODES
};

/* Pushes the tree that a session has built. */
LL1_INTERNAL const ll1_KeptTree *ll1_kept_tree_push(ll1_Session *session);

/* Each of these pushes one field of an element, as Lua sees it. The name is a node's tag or a
 * leaf's type, from the constants at an index of the stack. */
LL1_INTERNAL void ll1_kept_tree_push_name(lua_State *L, const ll1_Element *element, int constants);
LL1_INTERNAL void ll1_kept_tree_push_text(lua_State *L, const ll1_KeptTree *self, uint32_t index);
LL1_INTERNAL void ll1_kept_tree_push_from(lua_State *L, const ll1_KeptTree *self, uint32_t index);
LL1_INTERNAL void ll1_kept_tree_push_to(lua_State *L, const ll1_KeptTree *self, uint32_t index);

/* Pushes a table with an element's fields, and room for its children. It needs the upvalues of
 * slots.h. */
LL1_INTERNAL void ll1_kept_tree_push_table(lua_State *L, const ll1_KeptTree *self, uint32_t index,
                                           int constants);

#endif
