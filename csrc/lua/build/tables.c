/* These functions build the parsing tables of an analysis, and show Lua their conflicts. */
#include "../../base/bounds.h"
#include "../../grammar/ll_table.h"
#include "../../grammar/lr_table.h"
#include "../functions.h"
#include "excess.h"

/* A table borrows its grammar, so it keeps the analysis alive in this user value. */
enum { KEPT_ANALYSIS = LL1_OBJECT_BLOCKS + 1 };

/* Pushes a zeroed table for the analysis that is the first argument. */
static void *new_table(lua_State *L, size_t size, ll1_LuaPool *pool) {
  void *table = ll1_object_new(L, size, KEPT_ANALYSIS, pool);
  ll1_object_keep(L, pool->owner, KEPT_ANALYSIS, 1);
  return table;
}

/* To Lua a choice is a production, or minus the number of a lookahead node, or 0 if it is empty. */
static lua_Integer choice_number(ll1_Choice choice) {
  if (choice.node != LL1_NO_LOOKAHEAD_NODE) return -ll1_from_one(choice.node);
  return ll1_from_one(choice.production);
}

static void push_decision(lua_State *L, const ll1_LlTable *table, const ll1_Decision *decision) {
  lua_createtable(L, 2, 8);
  for (size_t i = 0; i < decision->count; i++) {
    ll1_append_integer(L, ll1_from_one(table->competitors.items[decision->start + i]));
  }
  ll1_set_integer(L, "rule", decision->rule);
  ll1_set_integer(L, "terminal", decision->terminal);
  ll1_set_integer(L, "guarded", (lua_Integer)decision->guarded);
  ll1_set_integer(L, "depth", decision->verdict.depth);
  ll1_set_integer(L, "choice", choice_number(decision->verdict.choice));
  ll1_set_flag(L, "greedy", decision->verdict.greedy);
  ll1_set_flag(L, "may_lose", decision->may_lose);
  ll1_set_flag(L, "conflict", decision->conflict);
  ll1_set_flag(L, "exhausted", decision->verdict.exhausted);
}

static void check_cells(lua_State *L, const ll1_Grammar *grammar) {
  int64_t rules = grammar->symbols - grammar->terminals;
  int64_t cells = rules * (grammar->terminals - LL1_FIXED_TERMINALS);
  luaL_argcheck(L, cells <= LL1_MAX_TABLE_CELLS, 1, "too many cells");
}

/* ll_table(analysis, k, steps) -> table, decisions, usable
 *
 * A decision lists its competitors, and has the fields of ll1_Decision and of its verdict. */
static int ll_table(lua_State *L) {
  const ll1_Grammar *grammar = luaL_checkudata(L, 1, LL1_ANALYSIS);
  int k = (int)ll1_read_argument(L, 2, 1, LL1_MAX_LOOKAHEAD);
  long steps = (long)ll1_read_argument(L, 3, 1, LL1_MAX_LOOKAHEAD_WORK);
  check_cells(L, grammar);

  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_LuaPool pool;
  ll1_LlTable *self = new_table(L, sizeof *self, &pool);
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

/* Gives the decision on top of the stack the list of the terminals whose cells hold it. */
static void set_terminals(lua_State *L, const ll1_LlTable *table, int32_t number) {
  const uint16_t *row = table->cells + ll1_ll_table_row(table, table->decisions.items[number].rule);
  lua_newtable(L);
  for (int terminal = LL1_EOF; terminal < table->grammar->terminals; terminal++) {
    if (table->predictions.items[row[terminal]].decision == number) ll1_append_integer(L, terminal);
  }
  lua_setfield(L, -2, "terminals");
}

/* adaptive_table(analysis, "parsing" or "ambiguities") -> table, decisions, usable
 *
 * A decision is as those of `ll_table`, and also has all its `terminals`. */
static int adaptive_table(lua_State *L) {
  static const char *const purposes[] = {"parsing", "ambiguities", NULL};
  static const ll1_LlKind kinds[] = {LL1_ADAPTIVE_TABLE, LL1_AMBIGUITY_TABLE};
  const ll1_Grammar *grammar = luaL_checkudata(L, 1, LL1_ANALYSIS);
  ll1_LlKind kind = kinds[luaL_checkoption(L, 2, NULL, purposes)];
  check_cells(L, grammar);

  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_LuaPool pool;
  ll1_LlTable *self = new_table(L, sizeof *self, &pool);
  ll1_ll_table_build_adaptive(self, grammar, kind, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_LL_TABLE);

  lua_newtable(L);
  for (size_t i = 0; i < self->decisions.count; i++) {
    push_decision(L, self, &self->decisions.items[i]);
    set_terminals(L, self, (int32_t)i);
    ll1_append(L);
  }
  lua_pushboolean(L, self->usable);
  return 3;
}

static void push_lookahead_node(lua_State *L, const ll1_Lookahead *automata,
                                ll1_LookaheadNode node) {
  lua_newtable(L);
  for (size_t i = 0; i < node.count; i++) {
    ll1_LookaheadEdge edge = automata->edges.items[node.start + i];
    lua_pushinteger(L, choice_number(edge.next));
    lua_rawseti(L, -2, edge.terminal);
  }
}

/* lookahead(ll_table) -> for each node, its choices by terminal */
static int lookahead(lua_State *L) {
  const ll1_LlTable *table = luaL_checkudata(L, 1, LL1_LL_TABLE);
  lua_newtable(L);
  for (size_t i = 0; i < table->lookahead.nodes.count; i++) {
    push_lookahead_node(L, &table->lookahead, table->lookahead.nodes.items[i]);
    ll1_append(L);
  }
  return 1;
}

static void push_lr_conflict(lua_State *L, const ll1_LrTable *table,
                             const ll1_LrConflict *conflict) {
  lua_newtable(L);
  int32_t state = conflict->state;
  while (state != LL1_LR_FIRST_STATE) {
    ll1_append_integer(L, table->states.items[state].symbol);
    state = table->states.items[state].parent;
  }
  ll1_set_integer(L, "terminal", conflict->terminal);
  ll1_set_integer(L, "reduce", ll1_from_one(conflict->reduce.production));
  ll1_set_integer(L, "rival", ll1_from_one(conflict->rival.production));
  ll1_set_integer(L, "dot", conflict->rival.dot);
}

static void push_lr_conflicts(lua_State *L, const ll1_LrTable *table, const ll1_LrConflicts *list) {
  lua_newtable(L);
  for (size_t i = 0; i < list->count; i++) {
    push_lr_conflict(L, table, &list->items[i]);
    ll1_append(L);
  }
}

/* lr_table(analysis, steps) -> table, conflicts, number of states, losses, greedy shifts
 *                           or nil, nil, "states" or "work" or "cells", nil, the rule to blame
 *
 * An entry of any of the lists has the symbols that lead to it, the last first, its `terminal`,
 * the production to `reduce` by, and the production of its `rival` with that one's `dot`. */
static int lr_table(lua_State *L) {
  const ll1_Grammar *grammar = luaL_checkudata(L, 1, LL1_ANALYSIS);
  long steps = (long)ll1_read_argument(L, 2, 1, LL1_MAX_LR_WORK);

  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_LuaPool pool;
  ll1_LrTable *self = new_table(L, sizeof *self, &pool);
  ll1_lr_table_build(self, grammar, steps, &pool.base, &scratch.base);
  if (self->excess != LL1_WITHIN_LIMITS) {
    lua_pushnil(L);
    lua_pushnil(L);
    lua_pushstring(L, ll1_excess_name(self->excess));
    lua_pushnil(L);
    lua_pushinteger(L, self->blamed_rule);
    return 5;
  }
  ll1_object_seal(L, pool.owner, LL1_LR_TABLE);
  push_lr_conflicts(L, self, &self->conflicts);
  lua_pushinteger(L, (lua_Integer)self->states.count);
  push_lr_conflicts(L, self, &self->losses);
  push_lr_conflicts(L, self, &self->greedy_shifts);
  return 5;
}

void ll1_open_tables(lua_State *L) {
  static const luaL_Reg functions[] = {{"ll_table", ll_table},
                                       {"adaptive_table", adaptive_table},
                                       {"lookahead", lookahead},
                                       {"lr_table", lr_table},
                                       {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
