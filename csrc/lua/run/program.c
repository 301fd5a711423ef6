/* `core.program`, which makes a program of a table, a lexicon and the snippets of a job. */
#include "program.h"

#include "../../base/bounds.h"
#include "../functions.h"
#include "operations.h"

/* The arguments. */
enum { TABLE = 1, LEXICON, SPEC };

/* A program that has its table, grammar and lexicon, and nothing else yet. */
static ll1_Program read_table_and_lexicon(lua_State *L) {
  ll1_Program program = {.lr = luaL_testudata(L, TABLE, LL1_LR_TABLE)};
  if (program.lr) {
    luaL_argcheck(L, program.lr->conflicts.count == 0, TABLE, "it has conflicts");
    program.grammar = program.lr->grammar;
  } else {
    program.ll = luaL_checkudata(L, TABLE, LL1_LL_TABLE);
    luaL_argcheck(L, program.ll->usable, TABLE, "it has conflicts");
    program.grammar = program.ll->grammar;
  }
  program.lexicon = luaL_checkudata(L, LEXICON, LL1_LEXICON);
  luaL_argcheck(L, program.lexicon->terminals == program.grammar->terminals, LEXICON,
                "it is for another grammar");
  return program;
}

/* Whether each item is a real symbol, or a mark that has a snippet. */
static bool has_known_items(const ll1_Grammar *grammar, const ll1_Snippets *snippets) {
  for (size_t i = 0; i < grammar->marked.count; i++) {
    int32_t item = grammar->marked.items[i];
    if (item == LL1_NO_TOKEN) return false;
    if (ll1_item_is_mark(item) && (size_t)-item > snippets->marks) return false;
  }
  return true;
}

/* Whether every parse comes to an end. Recovery must be able to complete any rule that is open. */
static bool always_ends(const ll1_Grammar *grammar) {
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (grammar->reachable[rule] && grammar->shortest[rule] == LL1_NO_SENTENCE) return false;
  }
  return true;
}

static void read_settings(lua_State *L, ll1_LuaProgram *self) {
  self->base.max_depth = (size_t)ll1_read_field(L, SPEC, "max_depth", 1, LL1_MAX_DEPTH);
  self->base.stepwise = ll1_read_flag(L, SPEC, "stepwise");
  self->has_spans = ll1_read_flag(L, SPEC, "has_spans");
  self->keeps_text = ll1_read_flag(L, SPEC, "keeps_text");
  self->root_tag = (int32_t)ll1_read_field(L, SPEC, "root_tag", 0, INT32_MAX);
  self->skip_converters = (int32_t)ll1_read_field(L, SPEC, "skip_converters", 0, INT32_MAX);
}

static const bool *read_predicates(lua_State *L, const ll1_Grammar *grammar, ll1_Pool *pool) {
  bool *has_predicate = LL1_NEW(pool, bool, grammar->productions.count);
  if (lua_getfield(L, SPEC, "is_predicate") == LUA_TTABLE) {
    for (size_t i = 0; i < grammar->productions.count; i++) {
      lua_rawgeti(L, -1, grammar->productions.items[i].guard);
      has_predicate[i] = lua_toboolean(L, -1);
      lua_pop(L, 1);
    }
  }
  lua_pop(L, 1);
  return has_predicate;
}

/* program(table, lexicon, spec) -> program
 * The spec is an `ll1.ProgramSpec` of lua/ll1/run/program.lua. */
static int new_program(lua_State *L) {
  ll1_Program base = read_table_and_lexicon(L);
  luaL_checktype(L, SPEC, LUA_TTABLE);
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_Snippets snippets = ll1_read_snippets(L, SPEC, base.grammar->terminals, &scratch.base);
  luaL_argcheck(L, has_known_items(base.grammar, &snippets), SPEC, "it does not fit the grammar");
  luaL_argcheck(L, always_ends(base.grammar), TABLE, "a parse with it need not end");

  ll1_LuaPool pool;
  ll1_LuaProgram *self = ll1_object_new(L, sizeof *self, LL1_PROGRAM_USER_VALUES, &pool);
  ll1_object_keep(L, pool.owner, LL1_PROGRAM_TABLE, TABLE);
  ll1_object_keep(L, pool.owner, LL1_PROGRAM_LEXICON, LEXICON);
  luaL_argcheck(L, lua_getfield(L, SPEC, "constants") == LUA_TTABLE, SPEC, "it has no constants");
  lua_setiuservalue(L, pool.owner, LL1_PROGRAM_CONSTANTS);
  self->base = base;
  self->cache = LL1_NEW(&pool.base, ll1_DecisionCache, 1);
  read_settings(L, self);
  self->base.has_predicate = read_predicates(L, base.grammar, &pool.base);
  ll1_program_build(&self->base, &snippets, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_PROGRAM);
  return 1;
}

void ll1_open_program(lua_State *L) {
  lua_pushcfunction(L, new_program);
  lua_setfield(L, -2, "program");
}
