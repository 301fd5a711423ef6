/* Takes a tree out of its session, and gives the fields of its elements. */
#include "kept_tree.h"

#include "location.h"

enum { NODE_FIELDS = 3, LEAF_FIELDS = 4 };

static void keep_input(ll1_KeptTree *self, ll1_LuaPool *pool, const ll1_Session *session) {
  const ll1_Source *source = &session->machine.lexer.source;
  const ll1_TokenList *given = &session->given_tokens;
  if (source->encoding == LL1_UTF8) {
    ll1_object_keep(pool->L, pool->owner, LL1_TREE_INPUT, LL1_SLOT_INPUT);
    self->text = source->bytes;
  } else {
    self->text = ll1_pool_copy(&pool->base, source->bytes, source->length, 1);
  }
  if (given->count == 0) return;
  self->given_tokens.items =
      ll1_pool_copy(&pool->base, given->items, given->count, sizeof *given->items);
  self->given_tokens.count = given->count;
}

const ll1_KeptTree *ll1_kept_tree_push(ll1_Session *session) {
  lua_State *L = session->pool.L;
  ll1_LuaPool pool;
  ll1_KeptTree *self = ll1_object_new(L, sizeof *self, LL1_TREE_USER_VALUES, &pool);
  ll1_object_keep(L, pool.owner, LL1_TREE_CONSTANTS, LL1_SLOT_CONSTANTS);
  keep_input(self, &pool, session);

  ll1_Tree *tree = &session->tree;
  int32_t root = ll1_tree_finish(tree, session->program->root_tag);
  ll1_flat_tree_build(&self->flat, &pool.base, tree, root, &session->machine.lexer.list);
  return self;
}

void ll1_kept_tree_push_name(lua_State *L, const ll1_Element *element, int constants) {
  int32_t label = ll1_element_label(element);
  switch (ll1_element_kind(element)) {
    case LL1_RULE_NODE: lua_rawgeti(L, constants, label); break;
    case LL1_ERROR_NODE: lua_pushliteral(L, "error"); break;
    case LL1_TOKEN_LEAF:
    case LL1_MISSING_LEAF: ll1_push_symbol_name(L, constants, label); break;
    case LL1_SKIP_LEAF: lua_pushliteral(L, "skip"); break;
    case LL1_INVALID_LEAF: lua_pushliteral(L, "invalid"); break;
  }
}

void ll1_kept_tree_push_text(lua_State *L, const ll1_KeptTree *self, uint32_t index) {
  const ll1_Element *leaf = &self->flat.items[index];
  lua_pushlstring(L, (const char *)self->text + leaf->from, leaf->to - leaf->from);
}

void ll1_kept_tree_push_from(lua_State *L, const ll1_KeptTree *self, uint32_t index) {
  lua_pushinteger(L, ll1_count_before(&self->given_tokens, self->flat.items[index].from) + 1);
}

void ll1_kept_tree_push_to(lua_State *L, const ll1_KeptTree *self, uint32_t index) {
  lua_pushinteger(L, ll1_count_before(&self->given_tokens, ll1_flat_tree_to(&self->flat, index)));
}

void ll1_kept_tree_push_table(lua_State *L, const ll1_KeptTree *self, uint32_t index,
                              int constants) {
  const ll1_Element *element = &self->flat.items[index];
  if (ll1_element_is_leaf(element)) {
    bool is_missing = ll1_element_kind(element) == LL1_MISSING_LEAF;
    lua_createtable(L, 0, is_missing ? LEAF_FIELDS + 1 : LEAF_FIELDS);
    if (is_missing) ll1_set_flag(L, "missing", true);
    lua_pushvalue(L, LL1_KEY_TEXT);
    ll1_kept_tree_push_text(L, self, index);
    lua_rawset(L, -3);
    lua_pushvalue(L, LL1_KEY_TYPE);
  } else {
    lua_createtable(L, (int)ll1_flat_tree_count_children(&self->flat, index), NODE_FIELDS);
    lua_pushvalue(L, LL1_KEY_TAG);
  }
  ll1_kept_tree_push_name(L, element, constants);
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_FROM);
  ll1_kept_tree_push_from(L, self, index);
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_TO);
  ll1_kept_tree_push_to(L, self, index);
  lua_rawset(L, -3);
}
