/* A grammar's sets, for Lua. */
#include "../../base/bounds.h"
#include "../../grammar/grammar.h"
#include "../functions.h"

static void read_production(lua_State *L, ll1_Grammar *self, ll1_Pool *pool, lua_Integer number) {
  int table = ll1_read_table(L, 5, number);
  ll1_Production production = {
      .lhs = (int32_t)ll1_read_item(L, 4, number, self->terminals, self->symbols - 1),
      .marked_start = (int32_t)self->marked.count,
      .guard = (int32_t)ll1_read_field(L, table, "guard", 0, INT32_MAX),
      .level = (int32_t)ll1_read_field(L, table, "level", 0, INT32_MAX),
      .greedy = ll1_read_flag(L, table, "greedy")};
  if (production.level) {
    production.associativity =
        (ll1_Associativity)ll1_read_field(L, table, "associativity", 0, LL1_NONASSOC);
  }
  size_t length = lua_rawlen(L, table);
  luaL_argcheck(L, length < INT32_MAX / 4 - self->marked.count, 5, "too long");
  production.marked = (int32_t)length;
  for (int32_t i = 1; i <= production.marked; i++) {
    LL1_PUSH(pool, &self->marked,
             (int32_t)ll1_read_item(L, table, i, -INT32_MAX, self->symbols - 1));
  }
  LL1_PUSH(pool, &self->productions, production);
  lua_pop(L, 1);
}

static void set_numbers(lua_State *L, const char *key, const int32_t *values, int count, int bias) {
  lua_createtable(L, count, 1);
  for (int i = 0; i < count; i++) {
    if (values[i] == LL1_NO_SENTENCE) continue;
    lua_pushinteger(L, values[i] + bias);
    lua_rawseti(L, -2, i);
  }
  lua_setfield(L, -2, key);
}

static void set_members(lua_State *L, const char *key, const bool *members, int count) {
  lua_newtable(L);
  for (int i = 0; i < count; i++) {
    if (!members[i]) continue;
    lua_pushboolean(L, true);
    lua_rawseti(L, -2, i);
  }
  lua_setfield(L, -2, key);
}

/* analyse(terminals, symbols, start, left_sides, right_sides) -> analysis, facts by symbol */
static int analyse(lua_State *L) {
  int terminals = (int)ll1_read_argument(L, 1, LL1_EOF + 1, LL1_MAX_TERMINALS + 2);
  int symbols = (int)ll1_read_argument(L, 2, terminals + 1, LL1_MAX_SYMBOLS + 2);
  int start = (int)ll1_read_argument(L, 3, terminals, symbols - 1);
  luaL_checktype(L, 4, LUA_TTABLE);
  luaL_checktype(L, 5, LUA_TTABLE);
  size_t count = lua_rawlen(L, 5);
  luaL_argcheck(L, count <= LL1_MAX_PRODUCTIONS, 5, "too many productions");
  ll1_LuaPool scratch;
  ll1_LuaPool pool;
  ll1_object_new(L, 0, 1, &scratch);
  ll1_Grammar *self = ll1_object_new(L, sizeof *self, 1, &pool);
  *self = (ll1_Grammar){.terminals = terminals, .symbols = symbols, .start = start};
  LL1_RESERVE(&pool.base, &self->productions, count + 1);
  LL1_RESERVE(&pool.base, &self->marked, count * 4 + 1);
  for (size_t p = 1; p <= count; p++) read_production(L, self, &pool.base, (lua_Integer)p);
  ll1_grammar_analyse(self, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_ANALYSIS);
  lua_createtable(L, 0, 8);
  set_numbers(L, "shortest", self->shortest, symbols, 0);
  set_numbers(L, "way", self->shortest_way, symbols, 1);
  set_numbers(L, "rank", self->rank, symbols, 0);
  set_members(L, "reachable", self->reachable, symbols);
  set_members(L, "left_recursive", self->left_recursive, symbols);
  return 2;
}

/* set(analysis, "first" | "follow" | "starts", symbol or production) -> terminals */
static int set(lua_State *L) {
  static const char *const names[] = {"first", "follow", "starts", NULL};
  const ll1_Grammar *self = luaL_checkudata(L, 1, LL1_ANALYSIS);
  int which = luaL_checkoption(L, 2, NULL, names);
  if (which == 2) {
    int production = (int)ll1_read_argument(L, 3, 1, (lua_Integer)self->productions.count);
    ll1_push_set(L, ll1_grammar_starts(self, production - 1), self->words);
    return 1;
  }
  int symbol = (int)ll1_read_argument(L, 3, 0, self->symbols - 1);
  ll1_push_set(L, which ? ll1_grammar_follow(self, symbol) : ll1_grammar_first(self, symbol),
               self->words);
  return 1;
}

/* contested(analysis, most) -> cells as { rule, terminal, greedy, takers, productions... } */
static int contested(lua_State *L) {
  const ll1_Grammar *self = luaL_checkudata(L, 1, LL1_ANALYSIS);
  lua_Integer most = luaL_checkinteger(L, 2);
  ll1_LuaPool scratch;
  ll1_object_new(L, 0, 1, &scratch);
  ll1_Word *terminals = LL1_NEW(&scratch.base, ll1_Word, 3 * self->words);
  ll1_Ints cell = {0};
  lua_newtable(L);
  for (int rule = self->terminals; rule < self->symbols; rule++) {
    ll1_grammar_contested(self, rule, terminals, terminals + self->words);
    LL1_EACH_BIT(terminal, terminals, self->words) {
      if (most <= 0) return 1;
      most--;
      ll1_grammar_cell(self, rule, terminal, &scratch.base, &cell);
      int takers = 0;
      lua_createtable(L, 2, 4);
      for (size_t i = 0; i < cell.count; i++) {
        ll1_append_integer(L, cell.items[i] + 1);
        takers += ll1_bits_has(ll1_grammar_starts(self, cell.items[i]), terminal);
      }
      ll1_set_integer(L, "rule", rule);
      ll1_set_integer(L, "terminal", terminal);
      ll1_set_integer(L, "takers", takers);
      ll1_set_flag(L, "greedy",
                   ll1_grammar_greedy_choice(self, terminal, cell.items, cell.count) >= 0);
      ll1_append(L);
    }
  }
  return 1;
}

void ll1_open_analysis(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"analyse", analyse}, {"set", set}, {"contested", contested}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
