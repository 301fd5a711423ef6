/* Walks a session's tree, and makes a table for each node and leaf. */
#include "tree_tables.h"

#include "../../parse/tree_walk.h"
#include "location.h"

enum { NODE_FIELDS = 3, LEAF_FIELDS = 4 };

typedef struct {
  size_t from;
  lua_Integer children; /* so far */
} OpenNode;

/* The table of the innermost open node is on top of Lua's stack. Those around it are in a list in
 * LL1_SLOT_WORK, by their depth, since a tree can be deeper than that stack. */
typedef struct {
  ll1_TreeVisitor base;
  ll1_Session *session;
  LL1_ARRAY(OpenNode) path;
} Builder;

/* Pops a child into the innermost open node, which is just below it. */
static void add_child(Builder *self) {
  OpenNode *parent = &LL1_LAST(&self->path);
  parent->children++;
  lua_rawseti(self->session->pool.L, -2, parent->children);
}

static void open_node(ll1_TreeVisitor *visitor, int32_t tag, size_t children, size_t from) {
  Builder *self = (Builder *)visitor;
  lua_State *L = self->session->pool.L;
  if (self->path.count > 0) lua_rawseti(L, LL1_SLOT_WORK, (lua_Integer)self->path.count);
  LL1_PUSH(&self->session->pool.base, &self->path, (OpenNode){.from = from});
  lua_createtable(L, children < INT32_MAX ? (int)children : 0, NODE_FIELDS);
  lua_pushvalue(L, LL1_KEY_TAG);
  if (tag == LL1_ERROR_NODE) {
    lua_pushliteral(L, "error");
  } else {
    lua_rawgeti(L, LL1_SLOT_CONSTANTS, tag);
  }
  lua_rawset(L, -3);
}

static void close_node(ll1_TreeVisitor *visitor, size_t to) {
  Builder *self = (Builder *)visitor;
  lua_State *L = self->session->pool.L;
  OpenNode node = LL1_POP(&self->path);
  ll1_location_set(self->session, (ll1_Span){node.from, to});
  if (self->path.count == 0) return;
  lua_rawgeti(L, LL1_SLOT_WORK, (lua_Integer)self->path.count);
  lua_insert(L, -2);
  add_child(self);
}

static void push_type(lua_State *L, const ll1_Token *token) {
  if (token->type != LL1_NO_TOKEN) {
    ll1_push_symbol_name(L, LL1_SLOT_CONSTANTS, token->type);
  } else if (token->kind == LL1_TOKEN_SKIPPED) {
    lua_pushliteral(L, "skip");
  } else {
    lua_pushliteral(L, "invalid");
  }
}

static void add_leaf(ll1_TreeVisitor *visitor, const ll1_Token *token) {
  Builder *self = (Builder *)visitor;
  lua_State *L = self->session->pool.L;
  bool is_missing = token->kind == LL1_TOKEN_MISSING;
  lua_createtable(L, 0, is_missing ? LEAF_FIELDS + 1 : LEAF_FIELDS);
  lua_pushvalue(L, LL1_KEY_TYPE);
  push_type(L, token);
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_TEXT);
  ll1_location_push_text(self->session, ll1_token_span(token));
  lua_rawset(L, -3);
  ll1_location_set(self->session, ll1_token_span(token));
  if (is_missing) ll1_set_flag(L, "missing", true);
  add_child(self);
}

void ll1_tree_tables_push(ll1_Session *session) {
  lua_State *L = session->pool.L;
  Builder builder = {.base = {.open = open_node, .leaf = add_leaf, .close = close_node},
                     .session = session};
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_newtable(L);
  lua_replace(L, LL1_SLOT_WORK);
  int32_t root = ll1_tree_finish(&session->tree, session->program->root_tag);
  ll1_tree_walk(&session->tree, root, &session->machine.lexer.list, &builder.base);
}
