/* The effects that build values on Lua's stack. In an instruction, `a` counts the values that it
 * takes, `b` is a constant, and `c` counts the symbols whose spans it joins. */
#include "session.h"

enum {
  MAX_HEIGHT = 1 << 17, /* leaves most of Lua's stack to actions, which may parse too */
  SPARE = 8             /* slots above the values, for working */
};

static void spill(ll1_Session *self, int count) {
  lua_State *L = self->pool.L;
  ll1_session_push_table(self, LL1_SESSION_SPILL);
  for (int i = 1; i <= count; i++) {
    lua_pushvalue(L, LL1_SLOT_WORK + i);
    lua_rawseti(L, -2, ++self->spilled);
  }
  lua_pop(L, 1);
  lua_rotate(L, LL1_SLOT_WORK + 1, -count);
  lua_pop(L, count);
  self->doubtful = self->height -= count;
}

static void make_room(ll1_Session *self, int count) {
  int wanted = self->height + count;
  /* Lua promises LUA_MINSTACK slots to every call, which is enough for a short input. */
  self->room = LUA_MINSTACK - LL1_SLOT_WORK - SPARE;
  if (wanted <= self->room) return;
  self->room = wanted + (wanted < MAX_HEIGHT ? wanted : MAX_HEIGHT) / 2 + 16;
  if (!lua_checkstack(self->pool.L, self->room - self->height + SPARE)) {
    luaL_error(self->pool.L, "not enough memory for the values of a parse");
  }
}

static void refill(ll1_Session *self, int count) {
  lua_State *L = self->pool.L;
  if (count - self->height > self->spilled)
    luaL_error(L, "ll1.core: a program takes values that it lacks");
  count += 64 - self->height;
  if (count > self->spilled) count = (int)self->spilled;
  make_room(self, count + 1);
  ll1_session_push_table(self, LL1_SESSION_SPILL);
  lua_replace(L, LL1_SLOT_WORK);
  self->spilled -= count;
  for (int i = 1; i <= count; i++) lua_rawgeti(L, LL1_SLOT_WORK, self->spilled + i);
  lua_rotate(L, LL1_SLOT_WORK + 1, count);
  self->doubtful = self->height += count;
}

/* Gets ready to replace the top `count` values with one. */
LL1_INLINE lua_State *prepare(ll1_Session *self, int count) {
  if (LL1_UNLIKELY(self->height >= self->room)) {
    if (self->height >= MAX_HEIGHT) spill(self, self->height - MAX_HEIGHT / 4);
    make_room(self, 1);
  }
  if (LL1_UNLIKELY(self->height < count)) refill(self, count);
  self->height += 1 - count;
  return self->pool.L;
}

void ll1_values_fetch(ll1_Session *self, int count) {
  prepare(self, count);
  self->doubtful = self->height;
}

LL1_INLINE size_t last_end(const ll1_Session *self) {
  return self->spans.count > 0 ? LL1_LAST(&self->spans).to : self->machine.lexer.source.begin;
}

LL1_INLINE ll1_Span join(ll1_Session *self, size_t count) {
  ll1_Span span = {0, 0};
  if (!self->program->spans) return span;
  if (count > self->spans.count) count = self->spans.count;
  span.from = span.to = last_end(self);
  for (size_t i = self->spans.count - count; i < self->spans.count; i++) {
    if (self->spans.items[i].from == self->spans.items[i].to) continue;
    span.from = self->spans.items[i].from;
    break;
  }
  self->spans.count -= count;
  LL1_PUSH(&self->pool.base, &self->spans, span);
  return span;
}

ll1_Span ll1_values_join(ll1_Session *self, size_t count) { return join(self, count); }

#define EFFECT(name) \
  static void name(ll1_Machine *machine, LL1_UNUSED const ll1_Instruction *op, \
                   LL1_UNUSED const uint8_t *from, LL1_UNUSED const uint8_t *to)

#define SELF ((ll1_Session *)machine)

LL1_INLINE void note_token(ll1_Session *self, const uint8_t *from, const uint8_t *to) {
  if (!self->program->spans) return;
  const ll1_Source *source = &self->machine.lexer.source;
  ll1_Span span = {ll1_source_offset(source, from), ll1_source_offset(source, to)};
  if (from == to) span.from = span.to = last_end(self);
  LL1_PUSH(&self->pool.base, &self->spans, span);
}

EFFECT(token_span) { note_token(SELF, from, to); }

EFFECT(token_text) {
  note_token(SELF, from, to);
  lua_pushlstring(prepare(SELF, 0), (const char *)from, (size_t)(to - from));
}

EFFECT(token_number) {
  note_token(SELF, from, to);
  if (!ll1_push_number(prepare(SELF, 0), from, to)) SELF->doubtful = SELF->height;
}

EFFECT(token_unquote) {
  note_token(SELF, from, to);
  ll1_push_unquoted(prepare(SELF, 0), from, to);
}

EFFECT(constant) {
  join(SELF, op->c);
  lua_State *L = prepare(SELF, (int)op->a);
  if (op->a) lua_pop(L, (int)op->a);
  if (lua_rawgeti(L, LL1_SLOT_CONSTANTS, op->b) == LUA_TNIL) SELF->doubtful = SELF->height;
}

EFFECT(drop) {
  join(SELF, op->c);
  if (op->a == 0) return;
  lua_pop(prepare(SELF, (int)op->a), (int)op->a);
  SELF->height--;
}

/* Inside a list or a node, nil is stored as false. */
LL1_INLINE void make_storable(lua_State *L, int index) {
  if (LL1_UNLIKELY(lua_type(L, index) == LUA_TNIL)) {
    lua_pushboolean(L, false);
    lua_replace(L, index < 0 ? index - 1 : index);
  }
}

/* Gets ready to replace the top `count` values with a table of them. */
LL1_INLINE lua_State *prepare_table(ll1_Session *self, int count) {
  lua_State *L = prepare(self, count);
  for (; self->doubtful >= self->height; self->doubtful--) {
    if (self->doubtful < self->height + count) make_storable(L, LL1_SLOT_WORK + self->doubtful);
  }
  return L;
}

LL1_INLINE lua_State *gather(ll1_Session *self, int count, int fields) {
  lua_State *L = prepare_table(self, count);
  int table = LL1_SLOT_WORK + self->height;
  lua_createtable(L, count, fields);
  if (count > 0) lua_insert(L, table);
  for (int i = count; i > 0; i--) lua_rawseti(L, table, i);
  return L;
}

EFFECT(pack) {
  join(SELF, op->c);
  gather(SELF, (int)op->a, 0);
}

EFFECT(node) {
  ll1_Span span = join(SELF, op->c);
  lua_State *L = gather(SELF, (int)op->a, 3);
  lua_pushvalue(L, LL1_KEY_TAG);
  lua_rawgeti(L, LL1_SLOT_CONSTANTS, op->b);
  lua_rawset(L, -3);
  ll1_session_set_span(SELF, span);
}

EFFECT(map) {
  join(SELF, op->c);
  lua_State *L = prepare(SELF, 1);
  ll1_push_map(L, lua_gettop(L));
  lua_replace(L, -2);
}

EFFECT(open_list) {
  lua_Integer below = SELF->spilled + SELF->height - op->a;
  LL1_PUSH(&SELF->pool.base, &SELF->lists, below > 0 ? below : 0);
}

/* Ends the innermost list, and returns how many values it has. */
static lua_Integer list_length(ll1_Session *self) {
  lua_Integer length =
      self->lists.count > 0 ? self->spilled + self->height - LL1_POP(&self->lists) : -1;
  if (length < 0) luaL_error(self->pool.L, "ll1.core: a program closes a list that it lacks");
  return length;
}

/* Replaces the top `count` values, some of them spilled, with a list or a map of them. */
static void close_spilled(ll1_Session *self, lua_Integer count, bool pairs) {
  lua_State *L = self->pool.L;
  int hint = count < INT32_MAX ? (int)count : 0;
  spill(self, self->height);
  self->spilled -= count;
  ll1_session_push_table(self, LL1_SESSION_SPILL);
  lua_replace(L, LL1_SLOT_WORK);
  lua_createtable(prepare(self, 0), pairs ? 0 : hint, pairs ? hint / 2 : 0);
  int table = lua_gettop(L);
  for (lua_Integer i = 1; i <= count; i++) {
    lua_rawgeti(L, LL1_SLOT_WORK, self->spilled + i);
    make_storable(L, -1);
    if (!pairs) {
      lua_rawseti(L, table, i);
    } else if (i % 2 == 0) {
      lua_rawset(L, table);
    }
  }
  lua_settop(L, table);
}

EFFECT(close_list) {
  lua_Integer count = list_length(SELF);
  if (count > SELF->height || SELF->height >= MAX_HEIGHT) {
    close_spilled(SELF, count, false);
    return;
  }
  gather(SELF, (int)count, 0);
}

EFFECT(close_map) {
  lua_Integer count = list_length(SELF);
  if (count > SELF->height || SELF->height >= MAX_HEIGHT) {
    close_spilled(SELF, count, true);
    return;
  }
  lua_State *L = prepare_table(SELF, (int)count);
  int first = LL1_SLOT_WORK + SELF->height;
  int table = first + (int)count;
  lua_createtable(L, 0, (int)count / 2);
  for (int i = first; i + 1 < table; i += 2) {
    lua_pushvalue(L, i);
    lua_pushvalue(L, i + 1);
    lua_rawset(L, table);
  }
  lua_copy(L, table, first);
  lua_settop(L, first);
}

/* Under LR a list is a table from the start, with its next item or pair above it. */
EFFECT(append) {
  join(SELF, op->c);
  lua_State *L = prepare(SELF, 2);
  luaL_checktype(L, -2, LUA_TTABLE);
  make_storable(L, -1);
  ll1_append(L);
}

EFFECT(put) {
  join(SELF, op->c);
  lua_State *L = prepare(SELF, 3);
  luaL_checktype(L, -3, LUA_TTABLE);
  make_storable(L, -1);
  make_storable(L, -2);
  lua_rawset(L, -3);
}

/* Factoring can move a mark past a symbol, which is set aside while the mark runs. */
EFFECT(hide) {
  ll1_Session *self = SELF;
  if (self->spans.count > 0) LL1_PUSH(&self->pool.base, &self->hidden_spans, LL1_POP(&self->spans));
  if (op->a == 0) return;
  lua_State *L = prepare(self, 1);
  ll1_session_push_table(self, LL1_SESSION_HIDDEN);
  lua_insert(L, -2);
  lua_rawseti(L, -2, ++self->hidden);
  lua_pop(L, 1);
  self->height--;
}

EFFECT(show) {
  ll1_Session *self = SELF;
  if (self->hidden_spans.count > 0)
    LL1_PUSH(&self->pool.base, &self->spans, LL1_POP(&self->hidden_spans));
  if (op->a == 0) return;
  lua_State *L = prepare(self, 0);
  ll1_session_push_table(self, LL1_SESSION_HIDDEN);
  if (lua_rawgeti(L, -1, self->hidden) == LUA_TNIL) self->doubtful = self->height;
  lua_pushnil(L);
  lua_rawseti(L, -3, self->hidden--);
  lua_replace(L, -2);
}

EFFECT(leaf) {
  if (machine->has_look && machine->lexer.phase == LL1_REPLAYING) {
    machine->lexer.list.items[machine->look.list_index].type = machine->look.type;
    ll1_tree_leaf(&SELF->tree, &machine->look);
  }
}

EFFECT(branch) { ll1_tree_reduce(&SELF->tree, op->c, (int32_t)op->b); }
EFFECT(hide_branch) { ll1_tree_hide(&SELF->tree); }
EFFECT(show_branch) { ll1_tree_show(&SELF->tree); }

const ll1_Effect ll1_effects[] = {
    [LL1_EFFECT_TEXT] = token_text,
    [LL1_EFFECT_NUMBER] = token_number,
    [LL1_EFFECT_UNQUOTE] = token_unquote,
    [LL1_EFFECT_SPAN] = token_span,
    [LL1_EFFECT_CONST] = constant,
    [LL1_EFFECT_DROP] = drop,
    [LL1_EFFECT_NODE] = node,
    [LL1_EFFECT_PACK] = pack,
    [LL1_EFFECT_MAP] = map,
    [LL1_EFFECT_LIST] = open_list,
    [LL1_EFFECT_CLOSE] = close_list,
    [LL1_EFFECT_CLOSE_MAP] = close_map,
    [LL1_EFFECT_APPEND] = append,
    [LL1_EFFECT_PUT] = put,
    [LL1_EFFECT_HIDE] = hide,
    [LL1_EFFECT_SHOW] = show,
    [LL1_EFFECT_LEAF] = leaf,
    [LL1_EFFECT_BRANCH] = branch,
    [LL1_EFFECT_HIDE_BRANCH] = hide_branch,
    [LL1_EFFECT_SHOW_BRANCH] = show_branch,
};
