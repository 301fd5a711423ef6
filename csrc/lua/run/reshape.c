/* The functions here recur as deep as a shape is, which depends on the grammar alone. */
#include "reshape.h"

#include "../../base/bounds.h"
#include "value_tables.h"

enum {
  MAX_SHAPE_DEPTH = 2 * LL1_MAX_GROUP_DEPTH + 2, /* a loop around each group, and one innermost */
  SLOTS_PER_SHAPE = 16,
  NONE = 0 /* in the place of an index of Lua's stack */
};

typedef struct {
  int node; /* the index of the table that lifted values go in, or NONE */
  int depth;
} Descent;

static void finish(lua_State *L, int shape, Descent descent);

static void refuse_shape(lua_State *L) {
  luaL_error(L, "ll1.core: a program has a shape that does not fit its values");
}

/* Finishes the value on top of the stack, if the table at `shapes` has a shape for its position. */
static void finish_at(lua_State *L, int shapes, lua_Integer position, Descent descent) {
  if (lua_rawgeti(L, shapes, position) == LUA_TTABLE) {
    lua_pushvalue(L, -2);
    finish(L, lua_gettop(L) - 1, descent);
    lua_replace(L, -3);
  }
  lua_pop(L, 1);
}

/* A sequence that is being finished. The values of a group's are in a draft. Those of a whole
 * alternative are on Lua's stack. */
typedef struct {
  int branch, shapes; /* the indexes of its shape, and of the field `shapes` of that */
  int draft;          /* the index of its draft, or NONE */
  int first, count;   /* where its values are if it has no draft */
  Descent descent;
} Branch;

static void push_source(lua_State *L, const Branch *self, lua_Integer position) {
  if (self->draft != NONE) {
    lua_rawgeti(L, self->draft, position);
    return;
  }
  if (position < 1 || position > self->count) refuse_shape(L);
  lua_pushvalue(L, self->first + (int)position - 1);
}

/* Pops a value into a position that `push_source` has read. */
static void replace_source(lua_State *L, const Branch *self, lua_Integer position) {
  if (self->draft != NONE) {
    lua_rawseti(L, self->draft, position);
  } else {
    lua_replace(L, self->first + (int)position - 1);
  }
}

/* Pushes a value of a branch: a text, or one of its sources. */
static void push_value(lua_State *L, const Branch *self, lua_Integer number) {
  if (lua_rawgeti(L, self->branch, number) != LUA_TNUMBER) return;
  lua_Integer position = lua_tointeger(L, -1);
  lua_pop(L, 1);
  push_source(L, self, position);
  finish_at(L, self->shapes, position, self->descent);
}

/* The length of a list in a shape. */
static int length_of(lua_State *L, int list) { return (int)(uint16_t)lua_rawlen(L, list); }

static int count_indexed(lua_State *L, const Branch *self, int fields) {
  int named = length_of(L, fields);
  int count = length_of(L, self->branch);
  return count > named ? count - named : 0;
}

/* Puts the values of a branch in the table on top of the stack. */
static void fill_table(lua_State *L, const Branch *self, int fields) {
  int named = length_of(L, fields);
  int indexed = count_indexed(L, self, fields);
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

/* Finishes, in the order written, those values of a branch that have something to lift. */
static void lift_values(lua_State *L, const Branch *self) {
  int lifts = lua_gettop(L) + 1;
  int shape = lifts + 1;
  int count = lua_getfield(L, self->branch, "lifts") == LUA_TTABLE ? length_of(L, lifts) : 0;
  for (int i = 1; i <= count; i++) {
    if (lua_rawgeti(L, lifts, i) != LUA_TTABLE) refuse_shape(L);
    if (lua_getfield(L, shape, "source") == LUA_TNUMBER) {
      lua_Integer position = lua_tointeger(L, -1);
      push_source(L, self, position);
      finish(L, shape, self->descent);
      replace_source(L, self, position);
    } else {
      finish(L, shape, self->descent);
    }
    lua_settop(L, lifts);
  }
  lua_pop(L, 1);
}

/* Puts the value of a group in the place of its draft. `branches` is on top of the stack. */
static void finish_group(lua_State *L, int draft, Descent descent) {
  lua_rawgeti(L, draft, 0);
  if (lua_rawget(L, -2) != LUA_TTABLE) return;
  Branch branch = {.draft = draft, .branch = lua_gettop(L), .descent = descent};
  if (lua_getfield(L, branch.branch, "shapes") != LUA_TTABLE) return;
  branch.shapes = lua_gettop(L);
  if (descent.node != NONE) lift_values(L, &branch);
  if (lua_getfield(L, branch.branch, "fields") == LUA_TTABLE) {
    int fields = lua_gettop(L);
    lua_createtable(L, count_indexed(L, &branch, fields), length_of(L, fields));
    fill_table(L, &branch, fields);
  } else {
    push_value(L, &branch, 1);
  }
  lua_replace(L, draft);
}

/* Finishes each item of a list. Their shape is on top of the stack. */
static void finish_list(lua_State *L, int list, Descent descent) {
  int each = lua_gettop(L);
  lua_Integer count = (lua_Integer)lua_rawlen(L, list);
  for (lua_Integer i = 1; i <= count; i++) {
    lua_rawgeti(L, list, i);
    finish(L, each, descent);
    ll1_make_storable(L, lua_gettop(L));
    lua_rawseti(L, list, i);
  }
}

/* Stores a value in the node, if its shape names a place there. */
static void store(lua_State *L, int value, int shape, int node) {
  if (lua_isnil(L, value) && lua_getfield(L, shape, "is_optional") != LUA_TNIL) return;
  if (lua_getfield(L, shape, "field") == LUA_TSTRING) {
    lua_pushvalue(L, value);
    lua_rawset(L, node);
  } else if (lua_getfield(L, shape, "list") == LUA_TSTRING) {
    if (lua_rawget(L, node) != LUA_TTABLE) refuse_shape(L);
    lua_pushvalue(L, value);
    ll1_make_storable(L, lua_gettop(L));
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
  }
}

/* Replaces the value on top of the stack with its finished form. An absent option stays nil. */
static void finish(lua_State *L, int shape, Descent descent) {
  int value = lua_gettop(L);
  if (descent.depth > MAX_SHAPE_DEPTH) {
    luaL_error(L, "ll1.core: a program has a shape that is too deep");
  }
  luaL_checkstack(L, SLOTS_PER_SHAPE, "the values of a parse");
  if (lua_istable(L, value)) {
    Descent deeper = {.node = descent.node, .depth = descent.depth + 1};
    if (lua_getfield(L, shape, "branches") == LUA_TTABLE) {
      finish_group(L, value, deeper);
    } else if (lua_getfield(L, shape, "each") == LUA_TTABLE) {
      finish_list(L, value, deeper);
    }
    lua_settop(L, value);
  }
  if (descent.node != NONE) store(L, value, shape, descent.node);
  lua_settop(L, value);
}

void ll1_values_reshape(ll1_ValueStack *self, int count, uint32_t shapes) {
  lua_State *L = ll1_values_replace(self, count);
  int first = ll1_values_index(self->height);
  ll1_values_load_list(L, shapes, count);
  for (int i = 0; i < count; i++) {
    lua_pushvalue(L, first + i);
    finish_at(L, LL1_SLOT_WORK, i + 1, (Descent){.node = NONE});
    lua_replace(L, first + i);
  }
  self->height += count - 1;
  ll1_values_note_nil(self);
}

/* Pushes a field that the shape of a whole alternative must have, and returns its index. */
static int push_part(lua_State *L, const char *key) {
  if (lua_getfield(L, LL1_SLOT_WORK, key) != LUA_TTABLE) refuse_shape(L);
  return lua_gettop(L);
}

lua_State *ll1_values_pack_shaped(ll1_ValueStack *self, int count, uint32_t shape,
                                  int more_fields) {
  lua_State *L = ll1_values_replace(self, count);
  luaL_checkstack(L, SLOTS_PER_SHAPE, "the values of a parse");
  ll1_values_load_list(L, shape, UINT16_MAX);
  Branch branch = {.branch = LL1_SLOT_WORK, .draft = NONE, .count = count};
  branch.first = ll1_values_index(self->height);
  branch.shapes = push_part(L, "shapes");
  int fields = push_part(L, "fields");
  int lists = push_part(L, "lists");
  int list_count = length_of(L, lists);
  int named = length_of(L, fields) + list_count + more_fields;
  lua_createtable(L, count_indexed(L, &branch, fields), named);
  branch.descent.node = lua_gettop(L);
  for (int i = 1; i <= list_count; i++) {
    lua_rawgeti(L, lists, i);
    lua_newtable(L);
    lua_rawset(L, branch.descent.node);
  }
  lift_values(L, &branch);
  fill_table(L, &branch, fields);
  lua_copy(L, branch.descent.node, branch.first);
  lua_settop(L, branch.first);
  return L;
}
