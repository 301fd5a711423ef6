/* The functions here recur as deep as a shape is, which depends on the grammar alone. */
#include "reshape.h"

#include "value_tables.h"

enum {
  MAX_SHAPE_DEPTH = 64, /* more than lowering ever writes */
  SLOTS_PER_SHAPE = 12
};

static void finish(lua_State *L, int shape, int depth);

/* Finishes the value on top of the stack, if the table at `shapes` has a shape for its position. */
static void finish_at(lua_State *L, int shapes, lua_Integer position, int depth) {
  if (lua_rawgeti(L, shapes, position) == LUA_TTABLE) {
    lua_pushvalue(L, -2);
    finish(L, lua_gettop(L) - 1, depth);
    lua_replace(L, -3);
  }
  lua_pop(L, 1);
}

typedef struct {
  int draft, branch, shapes; /* indexes of Lua's stack */
  int depth;
} Branch;

/* Pushes a value of a branch: a text, or one from its draft. */
static void push_value(lua_State *L, const Branch *self, lua_Integer number) {
  if (lua_rawgeti(L, self->branch, number) != LUA_TNUMBER) return;
  lua_Integer position = lua_tointeger(L, -1);
  lua_pop(L, 1);
  lua_rawgeti(L, self->draft, position);
  finish_at(L, self->shapes, position, self->depth);
}

static void push_table(lua_State *L, const Branch *self, int fields) {
  int named = (int)(uint16_t)lua_rawlen(L, fields);
  int count = (int)(uint16_t)lua_rawlen(L, self->branch);
  int indexed = count > named ? count - named : 0;
  lua_createtable(L, indexed, named);
  for (int i = 1; i <= indexed; i++) {
    push_value(L, self, i);
    ll1_make_storable(L, lua_gettop(L));
    lua_rawseti(L, -2, i);
  }
  for (int i = 1; i <= named; i++) {
    lua_rawgeti(L, fields, i);
    push_value(L, self, indexed + i);
    lua_rawset(L, -3);
  }
}

/* Puts the value of a group in the place of its draft. `branches` is on top of the stack. */
static void finish_group(lua_State *L, int draft, int depth) {
  lua_rawgeti(L, draft, 0);
  if (lua_rawget(L, -2) != LUA_TTABLE) return;
  Branch branch = {.draft = draft, .branch = lua_gettop(L), .depth = depth};
  if (lua_getfield(L, branch.branch, "shapes") != LUA_TTABLE) return;
  branch.shapes = lua_gettop(L);
  if (lua_getfield(L, branch.branch, "fields") == LUA_TTABLE) {
    push_table(L, &branch, lua_gettop(L));
  } else {
    push_value(L, &branch, 1);
  }
  lua_replace(L, draft);
}

/* Finishes each item of a list. Their shape is on top of the stack. */
static void finish_list(lua_State *L, int list, int depth) {
  int each = lua_gettop(L);
  lua_Integer count = (lua_Integer)lua_rawlen(L, list);
  for (lua_Integer i = 1; i <= count; i++) {
    lua_rawgeti(L, list, i);
    finish(L, each, depth);
    ll1_make_storable(L, lua_gettop(L));
    lua_rawseti(L, list, i);
  }
}

/* Replaces the value on top of the stack with its finished form. An absent option stays nil. */
static void finish(lua_State *L, int shape, int depth) {
  int value = lua_gettop(L);
  if (!lua_istable(L, value)) return;
  if (depth > MAX_SHAPE_DEPTH) luaL_error(L, "ll1.core: a program has a shape that is too deep");
  luaL_checkstack(L, SLOTS_PER_SHAPE, "the values of a parse");
  if (lua_getfield(L, shape, "branches") == LUA_TTABLE) {
    finish_group(L, value, depth + 1);
  } else if (lua_getfield(L, shape, "each") == LUA_TTABLE) {
    finish_list(L, value, depth + 1);
  }
  lua_settop(L, value);
}

void ll1_values_reshape(ll1_ValueStack *self, int count, uint32_t shapes) {
  lua_State *L = ll1_values_replace(self, count);
  int first = ll1_values_index(self->height);
  ll1_values_load_list(L, shapes, count);
  for (int i = 0; i < count; i++) {
    lua_pushvalue(L, first + i);
    finish_at(L, LL1_SLOT_WORK, i + 1, 0);
    lua_replace(L, first + i);
  }
  self->height += count - 1;
  ll1_values_note_nil(self);
}
