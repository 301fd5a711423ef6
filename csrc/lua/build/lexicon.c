/* The lexicon, for Lua. It keeps the `scan` function of each rule in user value 2. */
#include "../../pattern/lexicon.h"

#include "../../base/bounds.h"
#include "../functions.h"

static ll1_LexicalRule read_rule(lua_State *L, const ll1_Lexicon *self, int table,
                                 ll1_Pool *scratch) {
  ll1_LexicalRule rule = {
      .terminal = (int)ll1_read_field(L, table, "terminal", 0, self->terminals - 1),
      .priority = ll1_read_field(L, table, "priority", LUA_MININTEGER, LUA_MAXINTEGER),
      .modes = (uint64_t)ll1_read_field(L, table, "modes", 0, LUA_MAXINTEGER),
      .push = (int)ll1_read_field(L, table, "push", 0, self->modes) - 1,
      .bracket = (ll1_Bracket)ll1_read_field(L, table, "bracket", LL1_CLOSES, LL1_NESTS),
      .pop = ll1_read_flag(L, table, "pop"),
      .literal = ll1_read_flag(L, table, "literal"),
      .fold = ll1_read_flag(L, table, "fold"),
      .soft = ll1_read_flag(L, table, "soft")};
  luaL_argcheck(L, rule.terminal != LL1_EOF, 1, "a rule matches the end");
  luaL_argcheck(L, lua_getfield(L, table, "text") == LUA_TSTRING, 1, "a rule has no text");
  const char *text = lua_tolstring(L, -1, &rule.length);
  rule.text = ll1_pool_copy(scratch, text, rule.length, 1);
  lua_pop(L, 1);
  return rule;
}

static void push_problem(lua_State *L, const ll1_LexicalProblem *problem) {
  static const char *const kinds[] = {"pattern", "empty", "tie", "states"};
  lua_newtable(L);
  lua_pushstring(L, problem->excess == LL1_TOO_MUCH_WORK ? "work" : kinds[problem->kind]);
  lua_setfield(L, -2, "kind");
  ll1_set_integer(L, "rule", problem->rule + 1);
  ll1_set_integer(L, "rival", problem->rival + 1);
  ll1_set_integer(L, "fault", problem->pattern.fault);
  ll1_set_integer(L, "offset", (lua_Integer)problem->pattern.offset + 1);
  if (problem->text) ll1_set_text(L, "text", problem->text, problem->length);
}

/* lexicon { rules..., terminals, modes, newline, indent, dedent } -> lexicon, problems */
static int lexicon(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  ll1_LuaPool scratch;
  ll1_LuaPool pool;
  ll1_object_new(L, 0, 1, &scratch);
  lua_newtable(L);
  int scans = lua_gettop(L);
  ll1_Lexicon *self = ll1_object_new(L, sizeof *self, 2, &pool);
  ll1_object_keep(L, pool.owner, 2, scans);
  self->terminals = (int)ll1_read_field(L, 1, "terminals", LL1_EOF + 1, LL1_MAX_TERMINALS + 2);
  self->modes = (int)ll1_read_field(L, 1, "modes", 1, LL1_MAX_MODES);
  self->indent = (int)ll1_read_field(L, 1, "indent", 0, self->terminals - 1);
  if (self->indent) {
    luaL_argcheck(L, self->indent != LL1_EOF, 1, "layout supplies the end");
    self->newline = (int)ll1_read_field(L, 1, "newline", LL1_EOF + 1, self->terminals - 1);
    self->dedent = (int)ll1_read_field(L, 1, "dedent", LL1_EOF + 1, self->terminals - 1);
  }
  for (lua_Integer r = 1; r <= (lua_Integer)lua_rawlen(L, 1); r++) {
    int table = ll1_read_table(L, 1, r);
    ll1_LexicalRule rule = read_rule(L, self, table, &scratch.base);
    rule.scan = lua_getfield(L, table, "scan") != LUA_TNIL;
    lua_rawseti(L, scans, r);
    lua_pop(L, 1);
    LL1_PUSH(&pool.base, &self->rules, rule);
  }
  ll1_lexicon_build(self, &pool.base, &scratch.base);
  if (self->problems.count == 0) ll1_object_seal(L, pool.owner, LL1_LEXICON);
  lua_newtable(L);
  for (size_t i = 0; i < self->problems.count; i++) {
    push_problem(L, &self->problems.items[i]);
    ll1_append(L);
  }
  return 2;
}

/* automaton(lexicon) -> { states..., starts }. A state has its successor at each byte that has one,
 * the `rule` that wins in it (or 0), its `goal`, and a soft keyword's `fallback` terminal (or 0).
 */
static int automaton(lua_State *L) {
  const ll1_Lexicon *self = luaL_checkudata(L, 1, LL1_LEXICON);
  lua_newtable(L);
  for (int state = 1; state < self->dfa.states; state++) {
    lua_newtable(L);
    for (int byte = 0; byte < 256; byte++) {
      int next = ll1_dfa_step(&self->dfa, state, (uint8_t)byte);
      if (next == LL1_DEAD) continue;
      lua_pushinteger(L, next);
      lua_rawseti(L, -2, byte);
    }
    ll1_set_integer(L, "rule", self->states[state].rule + 1);
    ll1_set_integer(L, "goal", self->states[state].goal + 1);
    ll1_set_integer(L, "fallback", self->states[state].fallback);
    ll1_append(L);
  }
  lua_newtable(L);
  for (int mode = 0; mode < self->modes; mode++) ll1_append_integer(L, self->dfa.starts[mode]);
  lua_setfield(L, -2, "starts");
  return 1;
}

void ll1_open_lexicon(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"lexicon", lexicon}, {"automaton", automaton}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
