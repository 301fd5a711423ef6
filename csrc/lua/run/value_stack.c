/* Grows the stack of values, and moves values between it and its tables. */
#include "value_stack.h"

enum {
  SPARE_SLOTS = 8,   /* above the values, for an effect to work in */
  LEAST_GROWTH = 16, /* in values */
  /* What stays on Lua's stack when values overflow, and how many more than are needed come back.
   * With these, a parse that goes up and down around one height does not move values each time. */
  KEPT_ON_OVERFLOW = LL1_MAX_VALUE_HEIGHT / 4,
  REFILL_SURPLUS = 64,
  FEW_VALUES = 8,
  /* Lua promises LUA_MINSTACK slots to every call, which is enough for a short input. */
  FREE_ROOM = LUA_MINSTACK - LL1_FIXED_SLOTS - SPARE_SLOTS
};

/* Gets `slots` more of Lua's stack, or raises. */
static void reserve_slots(lua_State *L, int slots) {
  if (lua_checkstack(L, slots)) return;
  lua_pushliteral(L, "not enough memory, or no room on Lua's stack, for the values of a parse");
  lua_error(L);
}

/* Makes room for `count` more values, and then for half as many again as there are, unless those
 * are to overflow anyway. */
static void make_room(ll1_ValueStack *self, int count) {
  int wanted = self->height + count;
  if (wanted <= FREE_ROOM) {
    self->room = FREE_ROOM;
    return;
  }
  self->room = wanted + LEAST_GROWTH;
  if (wanted <= LL1_MAX_VALUE_HEIGHT) self->room += wanted / 2;
  reserve_slots(self->pool->L, self->room - self->height + SPARE_SLOTS);
}

void ll1_values_grow(ll1_ValueStack *self) {
  if (self->height >= LL1_MAX_VALUE_HEIGHT) {
    ll1_values_overflow(self, self->height - KEPT_ON_OVERFLOW);
  }
  make_room(self, 1);
}

void ll1_values_keep_few(ll1_ValueStack *self) {
  if (self->height > 3 * FEW_VALUES) ll1_values_overflow(self, self->height - FEW_VALUES);
}

void ll1_values_overflow(ll1_ValueStack *self, int count) {
  lua_State *L = self->pool->L;
  self->has_overflowed = true;
  ll1_push_owned_table(self->pool, LL1_SESSION_OVERFLOW);
  for (int i = 1; i <= count; i++) {
    lua_pushvalue(L, ll1_values_index(i));
    lua_rawseti(L, -2, self->overflowed + i);
  }
  lua_pop(L, 1);
  lua_rotate(L, ll1_values_index(1), -count);
  lua_pop(L, count);
  self->overflowed += count;
  self->height -= count;
  self->highest_nil = self->height;
}

void ll1_values_refill(ll1_ValueStack *self, int count) {
  lua_State *L = self->pool->L;
  int missing = count - self->height;
  if (missing > self->overflowed) luaL_error(L, "ll1.core: a program takes values that it lacks");
  int moved = missing + REFILL_SURPLUS;
  if (moved > self->overflowed) moved = (int)self->overflowed;
  make_room(self, moved + 1);

  ll1_push_owned_table(self->pool, LL1_SESSION_OVERFLOW);
  lua_replace(L, LL1_SLOT_WORK);
  self->overflowed -= moved;
  for (int i = 1; i <= moved; i++) lua_rawgeti(L, LL1_SLOT_WORK, self->overflowed + i);
  lua_rotate(L, ll1_values_index(1), moved);
  self->height += moved;
  self->highest_nil = self->height;
}

void ll1_values_drop(ll1_ValueStack *self, int count) {
  lua_State *L = ll1_values_replace(self, count);
  lua_pop(L, count);
  self->height--; /* there is no result after all */
}

int ll1_values_load_list(lua_State *L, uint32_t constant, int longest) {
  bool is_table = lua_rawgeti(L, LL1_SLOT_CONSTANTS, constant) == LUA_TTABLE;
  lua_Unsigned length = lua_rawlen(L, -1);
  if (!is_table || length > (lua_Unsigned)longest) {
    luaL_error(L, "ll1.core: a program has a constant that is not the list that it needs");
  }
  lua_replace(L, LL1_SLOT_WORK);
  return (int)length;
}

void ll1_values_select(ll1_ValueStack *self, int count, uint32_t sources) {
  lua_State *L = ll1_values_replace(self, count);
  int selected = ll1_values_load_list(L, sources, UINT16_MAX);
  /* A long selection may need the slots of the values below its own. */
  int below = self->height - 1;
  if (selected > FEW_VALUES && below + count + selected > LL1_MAX_VALUE_HEIGHT) {
    ll1_values_overflow(self, below);
  }
  int first = ll1_values_index(self->height);
  reserve_slots(L, selected + SPARE_SLOTS);

  /* The selection is gathered above the values, and then moved down. */
  for (int i = 1; i <= selected; i++) {
    if (lua_rawgeti(L, LL1_SLOT_WORK, i) != LUA_TNUMBER) continue;
    lua_Integer position = lua_tointeger(L, -1);
    if (position < 1 || position > count) {
      luaL_error(L, "ll1.core: a program takes values that it lacks");
    }
    lua_copy(L, first + (int)position - 1, -1);
  }
  for (int i = 0; i < selected; i++) lua_copy(L, first + count + i, first + i);
  lua_settop(L, first + selected - 1);

  /* A nil among the values may have moved up. */
  bool may_have_nil = self->highest_nil >= self->height;
  self->height += selected - 1;
  if (may_have_nil) ll1_values_note_nil(self);
}

void ll1_values_hide(ll1_ValueStack *self) {
  lua_State *L = ll1_values_replace(self, 1);
  self->hidden++;
  ll1_push_owned_table(self->pool, LL1_SESSION_HIDDEN);
  lua_insert(L, -2);
  lua_rawseti(L, -2, self->hidden);
  lua_pop(L, 1);
  self->height--; /* there is no result after all */
}

void ll1_values_show(ll1_ValueStack *self) {
  lua_State *L = ll1_values_push(self);
  ll1_push_owned_table(self->pool, LL1_SESSION_HIDDEN);
  if (lua_rawgeti(L, -1, self->hidden) == LUA_TNIL) ll1_values_note_nil(self);
  lua_pushnil(L);
  lua_rawseti(L, -3, self->hidden);
  lua_replace(L, -2);
  self->hidden--;
}
