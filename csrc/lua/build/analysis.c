/* These functions give Lua the analysis of a grammar: its sets, and its contested cells. */
#include "../../base/bounds.h"
#include "../../grammar/ll_cell.h"
#include "../../grammar/sets.h"
#include "../functions.h"

/* The arguments of `analyse`. */
enum { TERMINALS = 1, SYMBOLS, START, LEFT_SIDES, RIGHT_SIDES };

/* All the right sides together stay so far below INT32_MAX that no position or length overflows. */
enum { MAX_ITEMS = INT32_MAX / 4 };

/* Room for this many items in each right side is made at once. */
enum { USUAL_ITEMS = 4 };

static void read_items(lua_State *L, ll1_Grammar *self, ll1_Production *production, int right_side,
                       ll1_Pool *pool) {
  size_t count = lua_rawlen(L, right_side);
  luaL_argcheck(L, count < MAX_ITEMS - self->marked.count, RIGHT_SIDES, "too long");
  production->marked_start = (int32_t)self->marked.count;
  production->marked = (int32_t)count;
  for (int32_t i = 1; i <= production->marked; i++) {
    int32_t item = (int32_t)ll1_read_item(L, right_side, i, -INT32_MAX, self->symbols - 1);
    LL1_PUSH(pool, &self->marked, item);
  }
}

static void read_production(lua_State *L, ll1_Grammar *self, lua_Integer number, ll1_Pool *pool) {
  int right_side = ll1_read_table(L, RIGHT_SIDES, number);
  ll1_Production production = {0};
  production.lhs =
      (int32_t)ll1_read_item(L, LEFT_SIDES, number, self->terminals, self->symbols - 1);
  production.guard = (int32_t)ll1_read_field(L, right_side, "guard", 0, INT32_MAX);
  production.level = (int32_t)ll1_read_field(L, right_side, "level", 0, INT32_MAX);
  production.greedy = ll1_read_flag(L, right_side, "greedy");
  if (production.level != 0) {
    production.associativity =
        (ll1_Associativity)ll1_read_field(L, right_side, "associativity", LL1_LEFT, LL1_NONASSOC);
  }
  read_items(L, self, &production, right_side, pool);
  LL1_PUSH(pool, &self->productions, production);
  lua_pop(L, 1);
}

/* Each of the next four pushes a table by symbol. */
static void push_shortest_lengths(lua_State *L, const ll1_Grammar *self) {
  lua_createtable(L, self->symbols, 1);
  for (int symbol = 0; symbol < self->symbols; symbol++) {
    if (self->shortest[symbol] == LL1_NO_SENTENCE) continue;
    lua_pushinteger(L, self->shortest[symbol]);
    lua_rawseti(L, -2, symbol);
  }
}

static void push_shortest_ways(lua_State *L, const ll1_Grammar *self) {
  lua_createtable(L, self->symbols, 1);
  for (int symbol = 0; symbol < self->symbols; symbol++) {
    lua_pushinteger(L, ll1_from_one(self->shortest_way[symbol]));
    lua_rawseti(L, -2, symbol);
  }
}

static void push_ranks(lua_State *L, const ll1_Grammar *self) {
  lua_createtable(L, self->symbols, 1);
  for (int symbol = 0; symbol < self->symbols; symbol++) {
    lua_pushinteger(L, self->rank[symbol]);
    lua_rawseti(L, -2, symbol);
  }
}

static void push_members(lua_State *L, const ll1_Grammar *self, const bool *is_member) {
  lua_newtable(L);
  for (int symbol = 0; symbol < self->symbols; symbol++) {
    if (!is_member[symbol]) continue;
    lua_pushboolean(L, true);
    lua_rawseti(L, -2, symbol);
  }
}

static void push_facts(lua_State *L, const ll1_Grammar *self) {
  lua_createtable(L, 0, 8);
  push_shortest_lengths(L, self);
  lua_setfield(L, -2, "shortest");
  push_shortest_ways(L, self);
  lua_setfield(L, -2, "way");
  push_ranks(L, self);
  lua_setfield(L, -2, "rank");
  push_members(L, self, self->reachable);
  lua_setfield(L, -2, "reachable");
  push_members(L, self, self->left_recursive);
  lua_setfield(L, -2, "left_recursive");
}

/* analyse(terminals, symbols, start, left_sides, right_sides) -> analysis, facts
 *
 * A right side lists symbols, and -n for mark n. It may have the fields `guard`, `greedy`, `level`
 * and `associativity`. The facts are tables by symbol: `shortest`, `way`, `rank`, `reachable` and
 * `left_recursive`. */
static int analyse(lua_State *L) {
  int terminals = (int)ll1_read_argument(L, TERMINALS, LL1_FIXED_TERMINALS,
                                         LL1_FIXED_TERMINALS + LL1_MAX_TERMINALS);
  int symbols =
      (int)ll1_read_argument(L, SYMBOLS, terminals + 1, LL1_FIXED_TERMINALS + LL1_MAX_SYMBOLS);
  int start = (int)ll1_read_argument(L, START, terminals, symbols - 1);
  luaL_checktype(L, LEFT_SIDES, LUA_TTABLE);
  luaL_checktype(L, RIGHT_SIDES, LUA_TTABLE);
  size_t count = lua_rawlen(L, RIGHT_SIDES);
  luaL_argcheck(L, count <= LL1_MAX_PRODUCTIONS, RIGHT_SIDES, "too many productions");

  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_LuaPool pool;
  ll1_Grammar *self = ll1_object_new(L, sizeof *self, LL1_OBJECT_BLOCKS, &pool);
  *self = (ll1_Grammar){.terminals = terminals, .symbols = symbols, .start = start};
  /* With room for one more, even an empty array has an address. */
  LL1_RESERVE(&pool.base, &self->productions, count + 1);
  LL1_RESERVE(&pool.base, &self->marked, count * USUAL_ITEMS + 1);
  for (size_t p = 1; p <= count; p++) read_production(L, self, (lua_Integer)p, &pool.base);

  ll1_grammar_analyse(self, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_ANALYSIS);
  push_facts(L, self);
  return 2;
}

/* set(analysis, "first" or "follow", symbol) -> terminals
 * set(analysis, "starts", production) -> the terminals of its FIRST */
static int set(lua_State *L) {
  enum { FIRST, FOLLOW, STARTS };
  static const char *const names[] = {"first", "follow", "starts", NULL};
  const ll1_Grammar *self = luaL_checkudata(L, 1, LL1_ANALYSIS);
  int which = luaL_checkoption(L, 2, NULL, names);
  const ll1_Word *terminals;
  if (which == STARTS) {
    int production = (int)ll1_read_argument(L, 3, 1, (lua_Integer)self->productions.count) - 1;
    terminals = ll1_grammar_starts(self, production);
  } else {
    int symbol = (int)ll1_read_argument(L, 3, 0, self->symbols - 1);
    terminals = which == FIRST ? ll1_grammar_first(self, symbol) : ll1_grammar_follow(self, symbol);
  }
  ll1_push_set(L, terminals, self->words);
  return 1;
}

static void push_cell(lua_State *L, const ll1_Grammar *self, int rule, int terminal,
                      const ll1_Ints *competitors) {
  int takers = 0;
  lua_createtable(L, 2, 4);
  for (size_t i = 0; i < competitors->count; i++) {
    int32_t production = competitors->items[i];
    ll1_append_integer(L, ll1_from_one(production));
    if (ll1_bits_has(ll1_grammar_starts(self, production), terminal)) takers++;
  }
  ll1_set_integer(L, "rule", rule);
  ll1_set_integer(L, "terminal", terminal);
  ll1_set_integer(L, "takers", takers);
  int32_t choice = ll1_greedy_choice(self, terminal, competitors->items, competitors->count);
  ll1_set_flag(L, "greedy", choice != LL1_NO_PRODUCTION);
}

/* contested(analysis, most) -> the first `most` contested cells
 *
 * A cell lists its competitors. It has its `rule` and `terminal`, the number of `takers` that can
 * start with that terminal, and whether `greedy` settles it. */
static int contested(lua_State *L) {
  const ll1_Grammar *self = luaL_checkudata(L, 1, LL1_ANALYSIS);
  lua_Integer most = luaL_checkinteger(L, 2);
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_Word *terminals = LL1_NEW(&scratch.base, ll1_Word, self->words);
  ll1_Word *two_sets = LL1_NEW(&scratch.base, ll1_Word, 2 * self->words);
  ll1_Ints competitors = {0};
  lua_Integer listed = 0;
  lua_newtable(L);
  for (int rule = self->terminals; rule < self->symbols; rule++) {
    ll1_contested_terminals(self, rule, terminals, two_sets);
    LL1_EACH_BIT(terminal, terminals, self->words) {
      if (listed >= most) return 1;
      ll1_cell_claimants(self, rule, terminal, &scratch.base, &competitors);
      push_cell(L, self, rule, terminal, &competitors);
      ll1_append(L);
      listed++;
    }
  }
  return 1;
}

void ll1_open_analysis(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"analyse", analyse}, {"set", set}, {"contested", contested}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
