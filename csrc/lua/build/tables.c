/* The LL and LR tables, for Lua. Each keeps its analysis in user value 2. */
#include "../../base/bounds.h"
#include "../../grammar/ll_table.h"
#include "../../grammar/lr_table.h"
#include "../functions.h"

/* A choice is a production, or minus the number of a lookahead node, or 0. */
static lua_Integer choice_number(ll1_Choice choice) {
  return choice.node >= 0 ? -1 - choice.node : choice.production + 1;
}

static void push_decision(lua_State *L, const ll1_LlTable *table, const ll1_Decision *decision) {
  lua_createtable(L, 2, 8);
  for (size_t i = 0; i < decision->count; i++) {
    ll1_append_integer(L, table->competitors.items[decision->start + i] + 1);
  }
  ll1_set_integer(L, "rule", decision->rule);
  ll1_set_integer(L, "terminal", decision->terminal);
  ll1_set_integer(L, "guarded", (lua_Integer)decision->guarded);
  ll1_set_integer(L, "depth", decision->verdict.depth);
  ll1_set_integer(L, "choice", choice_number(decision->verdict.choice));
  ll1_set_flag(L, "greedy", decision->verdict.greedy);
  ll1_set_flag(L, "conflict", decision->conflict);
  ll1_set_flag(L, "exhausted", decision->verdict.exhausted);
}

/* ll_table(analysis, k, steps) -> table, decisions, usable */
static int ll_table(lua_State *L) {
  const ll1_Grammar *grammar = luaL_checkudata(L, 1, LL1_ANALYSIS);
  int k = (int)ll1_read_argument(L, 2, 1, LL1_MAX_LOOKAHEAD);
  long steps = (long)ll1_read_argument(L, 3, 1, LL1_MAX_LOOKAHEAD_WORK);
  int64_t cells = (int64_t)(grammar->symbols - grammar->terminals) * (grammar->terminals - 2);
  luaL_argcheck(L, cells <= LL1_MAX_TABLE_CELLS, 1, "too many cells");
  ll1_LuaPool scratch;
  ll1_LuaPool pool;
  ll1_object_new(L, 0, 1, &scratch);
  ll1_LlTable *self = ll1_object_new(L, sizeof *self, 2, &pool);
  ll1_object_keep(L, pool.owner, 2, 1);
  ll1_ll_table_build(self, grammar, k, steps, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_LL_TABLE);
  lua_newtable(L);
  for (size_t i = 0; i < self->decisions.count; i++) {
    push_decision(L, self, &self->decisions.items[i]);
    ll1_append(L);
  }
  lua_pushboolean(L, self->usable);
  return 3;
}

/* lookahead(table) -> for each node, its choices by terminal */
static int lookahead(lua_State *L) {
  const ll1_LlTable *table = luaL_checkudata(L, 1, LL1_LL_TABLE);
  lua_newtable(L);
  for (size_t n = 0; n < table->lookahead.nodes.count; n++) {
    ll1_LookaheadNode node = table->lookahead.nodes.items[n];
    lua_newtable(L);
    for (size_t i = node.start; i < node.start + node.count; i++) {
      lua_pushinteger(L, choice_number(table->lookahead.edges.items[i].next));
      lua_rawseti(L, -2, table->lookahead.edges.items[i].terminal);
    }
    ll1_append(L);
  }
  return 1;
}

static void push_lr_conflicts(lua_State *L, const ll1_LrTable *table, const ll1_LrConflicts *list) {
  lua_newtable(L);
  for (size_t i = 0; i < list->count; i++) {
    const ll1_LrConflict *conflict = &list->items[i];
    lua_newtable(L);
    for (int32_t s = conflict->state; s > 0; s = table->states.items[s].parent) {
      ll1_append_integer(L, table->states.items[s].symbol);
    }
    ll1_set_integer(L, "terminal", conflict->terminal);
    ll1_set_integer(L, "reduce", conflict->reduce.production + 1);
    ll1_set_integer(L, "rival", conflict->rival.production + 1);
    ll1_set_integer(L, "dot", conflict->rival.dot);
    ll1_append(L);
  }
}

/* lr_table(analysis, steps) -> table, conflicts, states, losses; or nil, nil, what it has too
 * much of, nil, and the rule that is most to blame. A conflict lists the symbols that lead to it,
 * the last first. */
static int lr_table(lua_State *L) {
  const ll1_Grammar *grammar = luaL_checkudata(L, 1, LL1_ANALYSIS);
  long steps = (long)ll1_read_argument(L, 2, 1, LL1_MAX_LR_WORK);
  ll1_LuaPool scratch;
  ll1_LuaPool pool;
  ll1_object_new(L, 0, 1, &scratch);
  ll1_LrTable *self = ll1_object_new(L, sizeof *self, 2, &pool);
  ll1_object_keep(L, pool.owner, 2, 1);
  ll1_lr_table_build(self, grammar, steps, &pool.base, &scratch.base);
  if (self->excess) {
    static const char *const names[] = {NULL, "states", "work", "cells"};
    lua_pushnil(L);
    lua_pushnil(L);
    lua_pushstring(L, names[self->excess]);
    lua_pushnil(L);
    lua_pushinteger(L, self->blamed_rule);
    return 5;
  }
  ll1_object_seal(L, pool.owner, LL1_LR_TABLE);
  push_lr_conflicts(L, self, &self->conflicts);
  lua_pushinteger(L, (lua_Integer)self->states.count);
  push_lr_conflicts(L, self, &self->losses);
  return 4;
}

void ll1_open_tables(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"ll_table", ll_table}, {"lookahead", lookahead}, {"lr_table", lr_table}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
