/* The fields, the children and the methods of a compact tree's nodes. */
#include "compact_node.h"

#include <string.h>

#include "../functions.h"
#include "location.h"

/* Up to this child, one is found by going from sibling to sibling. */
enum { NEAR_CHILDREN = 16 };

typedef struct {
  const ll1_KeptTree *tree;
  uint32_t index;
  uint32_t count; /* of its children, if `is_counted` */
  bool is_counted;
  const uint32_t *children; /* the index of each, or NULL until a far one is asked for */
} Node;

/* The user values of a node. */
enum { KEPT_TREE = 1, KEPT_CHILDREN, USER_VALUES = KEPT_CHILDREN };

/* The stack of a function here: its two arguments, and what it needs of the node's tree. The tree's
 * table of nodes has each under its index, for as long as something else holds it. */
enum { SELF = 1, ARGUMENT, TREE, NODES, CONSTANTS };

static Node *begin(lua_State *L) {
  Node *self = luaL_checkudata(L, SELF, LL1_NODE);
  lua_settop(L, ARGUMENT);
  lua_getiuservalue(L, SELF, KEPT_TREE);
  lua_getiuservalue(L, TREE, LL1_TREE_NODES);
  lua_getiuservalue(L, TREE, LL1_TREE_CONSTANTS);
  return self;
}

/* Pushes the node for an element. `tree` and `nodes` are absolute indexes of the stack. */
static void push_node_from(lua_State *L, int tree, int nodes, uint32_t index) {
  if (lua_rawgeti(L, nodes, (lua_Integer)index) == LUA_TUSERDATA) return;
  lua_pop(L, 1);
  Node *node = lua_newuserdatauv(L, sizeof *node, USER_VALUES);
  *node = (Node){.tree = lua_touserdata(L, tree), .index = index};
  int made = lua_gettop(L);
  ll1_object_keep(L, made, KEPT_TREE, tree);
  ll1_object_seal(L, made, LL1_NODE);
  lua_pushvalue(L, made);
  lua_rawseti(L, nodes, (lua_Integer)index);
}

static void push_node(lua_State *L, uint32_t index) { push_node_from(L, TREE, NODES, index); }

void ll1_compact_root_push(lua_State *L, int tree) {
  lua_newtable(L);
  int nodes = lua_gettop(L);
  ll1_object_seal(L, nodes, LL1_WEAK_VALUES);
  ll1_object_keep(L, tree, LL1_TREE_NODES, nodes);
  push_node_from(L, tree, nodes, 0);
  lua_remove(L, nodes);
}

static const ll1_Element *element_of(const Node *self) {
  return &self->tree->flat.items[self->index];
}

static uint32_t count_children(Node *self) {
  if (!self->is_counted) {
    self->count = ll1_flat_tree_count_children(&self->tree->flat, self->index);
    self->is_counted = true;
  }
  return self->count;
}

static void list_children(lua_State *L, Node *self) {
  uint32_t count = count_children(self);
  uint32_t *children = lua_newuserdatauv(L, count * sizeof *children, 0);
  uint32_t child = self->index + 1;
  for (uint32_t i = 0; i < count; i++) {
    children[i] = child;
    child = ll1_flat_tree_after(&self->tree->flat, child);
  }
  lua_setiuservalue(L, SELF, KEPT_CHILDREN);
  self->children = children;
}

/* Pushes a child, counted from 1, or nil if there is no such child. */
static void push_child(lua_State *L, Node *self, lua_Integer number) {
  const ll1_FlatTree *flat = &self->tree->flat;
  if (number < 1 || (lua_Unsigned)number > count_children(self)) {
    lua_pushnil(L);
  } else if (number <= NEAR_CHILDREN) {
    uint32_t child = self->index + 1;
    for (lua_Integer i = 1; i < number; i++) child = ll1_flat_tree_after(flat, child);
    push_node(L, child);
  } else {
    if (!self->children) list_children(L, self);
    push_node(L, self->children[number - 1]);
  }
}

/* The message is ll1's own, since each Lua words a bad argument in its own way. */
static lua_Integer read_position(lua_State *L) {
  int is_integer;
  lua_Integer position = lua_tointegerx(L, ARGUMENT, &is_integer);
  if (is_integer) return position;
  lua_settop(L, ARGUMENT);
  const char *given = luaL_typename(L, ARGUMENT);
  if (lua_type(L, ARGUMENT) == LUA_TNUMBER) given = lua_tostring(L, ARGUMENT);
  return luaL_error(L, "ll1: the position for `at` must be an integer, not %s", given);
}

/* node:at(offset) -> the leaf in it that holds the byte there, or nil */
static int at(lua_State *L) {
  const Node *self = luaL_checkudata(L, SELF, LL1_NODE);
  lua_Integer position = read_position(L);
  const ll1_FlatTree *flat = &self->tree->flat;
  begin(L);
  lua_pushnil(L);
  size_t offset;
  size_t end = ll1_flat_tree_to(flat, 0);
  if (!ll1_find_offset(&self->tree->given_tokens, end, position, &offset)) return 1;
  uint32_t index = ll1_flat_tree_find(flat, self->index, offset);
  const ll1_Element *found = &flat->items[index];
  if (ll1_element_is_leaf(found) && found->from <= offset && offset < found->to) {
    push_node(L, index);
  }
  return 1;
}

/* The iterator of `each`. Its upvalues are the node, the name, and how many elements it has passed.
 */
static int next_named(lua_State *L) {
  lua_settop(L, 0);
  lua_pushvalue(L, lua_upvalueindex(1));
  lua_pushvalue(L, lua_upvalueindex(2));
  const Node *self = begin(L);
  const ll1_FlatTree *flat = &self->tree->flat;
  uint32_t end = ll1_flat_tree_after(flat, self->index);
  uint32_t index = self->index + (uint32_t)lua_tointeger(L, lua_upvalueindex(3));
  for (; index < end && !lua_isnil(L, ARGUMENT); index++) {
    ll1_kept_tree_push_name(L, &flat->items[index], CONSTANTS);
    bool has_name = lua_rawequal(L, -1, ARGUMENT);
    lua_pop(L, 1);
    if (has_name) break;
  }
  if (index < end) {
    push_node(L, index);
    index++;
  } else {
    lua_pushnil(L);
  }
  lua_pushinteger(L, (lua_Integer)(index - self->index));
  lua_replace(L, lua_upvalueindex(3));
  return 1;
}

/* Raises unless the argument is a name that an element of this grammar's trees can have. */
static void check_name(lua_State *L) {
  luaL_checktype(L, ARGUMENT, LUA_TSTRING);
  lua_getfield(L, CONSTANTS, "complain_of_name");
  lua_pushvalue(L, ARGUMENT);
  lua_call(L, 1, 1);
  if (lua_isnil(L, -1)) return;
  luaL_error(L, "ll1: %s", lua_tostring(L, -1));
}

/* node:each([tag or type]) -> an iterator over it and all in it, in the order of the text */
static int each(lua_State *L) {
  begin(L);
  if (!lua_isnil(L, ARGUMENT)) check_name(L);
  lua_settop(L, ARGUMENT);
  lua_pushinteger(L, 0);
  lua_pushcclosure(L, next_named, 3);
  return 1;
}

static void push_field(lua_State *L, const Node *self, const char *key) {
  const ll1_Element *element = element_of(self);
  bool is_leaf = ll1_element_is_leaf(element);
  if (strcmp(key, is_leaf ? "type" : "tag") == 0) {
    ll1_kept_tree_push_name(L, element, CONSTANTS);
  } else if (strcmp(key, "from") == 0) {
    ll1_kept_tree_push_from(L, self->tree, self->index);
  } else if (strcmp(key, "to") == 0) {
    ll1_kept_tree_push_to(L, self->tree, self->index);
  } else if (is_leaf && strcmp(key, "text") == 0) {
    ll1_kept_tree_push_text(L, self->tree, self->index);
  } else if (self->index > 0 && strcmp(key, "parent") == 0) {
    push_node(L, element->parent);
  } else if (ll1_element_kind(element) == LL1_MISSING_LEAF && strcmp(key, "missing") == 0) {
    lua_pushboolean(L, true);
  } else if (strcmp(key, "at") == 0) {
    lua_pushcfunction(L, at);
  } else if (strcmp(key, "each") == 0) {
    lua_pushcfunction(L, each);
  } else {
    lua_pushnil(L);
  }
}

static int get_field(lua_State *L) {
  Node *self = begin(L);
  int type = lua_type(L, ARGUMENT);
  if (type == LUA_TNUMBER) {
    push_child(L, self, lua_tointeger(L, ARGUMENT));
  } else if (type == LUA_TSTRING && strlen(lua_tostring(L, ARGUMENT)) == lua_rawlen(L, ARGUMENT)) {
    push_field(L, self, lua_tostring(L, ARGUMENT));
  } else {
    lua_pushnil(L);
  }
  return 1;
}

static int set_field(lua_State *L) {
  return luaL_error(L, "a compact tree is read-only; keep your data in a table whose keys are its"
                       " nodes, or make tables of it with ll1.fold(tree, {})");
}

static int length(lua_State *L) {
  lua_pushinteger(L, (lua_Integer)count_children(luaL_checkudata(L, SELF, LL1_NODE)));
  return 1;
}

/* node_table(value) -> a table with a compact node's fields and children; nil for any other value
 */
static int node_table(lua_State *L) {
  if (!luaL_testudata(L, SELF, LL1_NODE)) {
    lua_pushnil(L);
    return 1;
  }
  const Node *self = begin(L);
  const ll1_FlatTree *flat = &self->tree->flat;
  uint32_t end = ll1_flat_tree_after(flat, self->index);
  ll1_kept_tree_push_table(L, self->tree, self->index, CONSTANTS);
  for (uint32_t child = self->index + 1; child < end; child = ll1_flat_tree_after(flat, child)) {
    push_node(L, child);
    ll1_append(L);
  }
  return 1;
}

/* is_node(value) -> whether it is a node or a leaf of a compact tree */
static int is_node(lua_State *L) {
  lua_pushboolean(L, luaL_testudata(L, SELF, LL1_NODE) != NULL);
  return 1;
}

static int next_field(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  lua_settop(L, 2);
  return lua_next(L, 1) ? 2 : 0;
}

static int iterate_fields(lua_State *L) {
  node_table(L);
  lua_pushcfunction(L, next_field);
  lua_insert(L, -2);
  return 2;
}

static int next_child(lua_State *L) {
  lua_Integer previous = luaL_checkinteger(L, ARGUMENT);
  Node *self = begin(L);
  if (previous < 0 || (lua_Unsigned)previous >= count_children(self)) return 0;
  lua_pushinteger(L, previous + 1);
  push_child(L, self, previous + 1);
  return 2;
}

/* Lua 5.2's `ipairs` asks this. Later ones just index. */
static int iterate_children(lua_State *L) {
  lua_pushcfunction(L, next_child);
  lua_pushvalue(L, SELF);
  lua_pushinteger(L, 0);
  return 3;
}

void ll1_open_compact_node(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"node_table", node_table}, {"is_node", is_node}, {NULL, NULL}};
  static const luaL_Reg metamethods[] = {
      {"__index", get_field},      {"__newindex", set_field},      {"__len", length},
      {"__pairs", iterate_fields}, {"__ipairs", iterate_children}, {NULL, NULL}};
  ll1_set_session_functions(L, functions);
  luaL_getmetatable(L, LL1_NODE);
  ll1_set_session_functions(L, metamethods);
  luaL_getmetatable(L, LL1_WEAK_VALUES);
  lua_pushliteral(L, "v");
  lua_setfield(L, -2, "__mode");
  lua_pop(L, 2);
}
