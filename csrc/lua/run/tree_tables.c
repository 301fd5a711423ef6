/* Makes a table for each node and leaf.
 *
 * The table of the innermost open node is on top of Lua's stack. Those around it are in a list in
 * LL1_SLOT_WORK, by their depth, since a tree can be deeper than that stack. */
#include "tree_tables.h"

typedef struct {
  uint32_t end;      /* as in its element */
  uint32_t children; /* so far */
} OpenNode;

typedef LL1_ARRAY(OpenNode) Path;

/* Pops a child into the innermost open node, which is just below it. */
static void add_child(lua_State *L, Path *path) {
  OpenNode *parent = &LL1_LAST(path);
  parent->children++;
  lua_rawseti(L, -2, (lua_Integer)parent->children);
}

/* The root stays on the stack. */
static void close_node(lua_State *L, Path *path) {
  path->count--;
  if (path->count == 0) return;
  lua_rawgeti(L, LL1_SLOT_WORK, (lua_Integer)path->count);
  lua_insert(L, -2);
  add_child(L, path);
}

void ll1_tree_tables_push(ll1_Session *session, const ll1_KeptTree *tree) {
  lua_State *L = session->pool.L;
  Path path = {0};
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_newtable(L);
  lua_replace(L, LL1_SLOT_WORK);
  uint32_t index = 0;
  do {
    const ll1_Element *element = &tree->flat.items[index];
    bool is_leaf = path.count > 0 && ll1_element_is_leaf(element);
    if (!is_leaf && path.count > 0) lua_rawseti(L, LL1_SLOT_WORK, (lua_Integer)path.count);
    ll1_kept_tree_push_table(L, tree, index, LL1_SLOT_CONSTANTS);
    if (is_leaf) {
      add_child(L, &path);
    } else {
      LL1_PUSH(&session->pool.base, &path, (OpenNode){.end = element->end});
    }
    index++;
    while (path.count > 0 && LL1_LAST(&path).end == index) close_node(L, &path);
  } while (path.count > 0);
}
