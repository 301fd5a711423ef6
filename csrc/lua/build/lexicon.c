/* These functions build a lexicon from Lua's lexical rules, and show Lua its DFA. */
#include "../../pattern/lexicon.h"

#include "../../base/bounds.h"
#include "../functions.h"
#include "excess.h"

/* The argument of `lexicon`. */
enum { DESCRIPTION = 1 };

static int read_terminal(lua_State *L, const ll1_Lexicon *self, int table, const char *key,
                         int lowest) {
  return (int)ll1_read_field(L, table, key, lowest, self->terminals - 1);
}

static void read_layout(lua_State *L, ll1_Lexicon *self) {
  self->indent = read_terminal(L, self, DESCRIPTION, "indent", LL1_NO_TOKEN);
  if (self->indent == LL1_NO_TOKEN) return;
  luaL_argcheck(L, self->indent != LL1_EOF, DESCRIPTION, "layout supplies the end");
  self->newline = read_terminal(L, self, DESCRIPTION, "newline", LL1_FIXED_TERMINALS);
  self->dedent = read_terminal(L, self, DESCRIPTION, "dedent", LL1_FIXED_TERMINALS);
}

static void read_start_modes(lua_State *L, ll1_Lexicon *self) {
  if (lua_getfield(L, DESCRIPTION, "start_modes") == LUA_TTABLE) {
    int list = lua_gettop(L);
    lua_Unsigned depth = lua_rawlen(L, list);
    luaL_argcheck(L, depth <= LL1_MAX_MODE_CONTEXT, DESCRIPTION, "it starts in too many modes");
    self->start_depth = (int)depth;
    for (int i = 0; i < self->start_depth; i++) {
      self->start_modes[i] = (int32_t)ll1_read_item(L, list, i + 1, 1, self->modes) - 1;
    }
  }
  lua_pop(L, 1);
}

/* The text is copied, since reading another field could run code that frees Lua's string. */
static void read_text(lua_State *L, ll1_LexicalRule *rule, int table, ll1_Pool *scratch) {
  int type = lua_getfield(L, table, "text");
  luaL_argcheck(L, type == LUA_TSTRING, DESCRIPTION, "a rule has no text");
  const char *text = lua_tolstring(L, -1, &rule->length);
  rule->text = ll1_pool_copy(scratch, text, rule->length, 1);
  lua_pop(L, 1);
}

static ll1_Delimiter read_delimiter(lua_State *L, int table, const char *key, ll1_Pool *pool) {
  ll1_Delimiter delimiter = {0};
  bool is_text = lua_getfield(L, table, key) == LUA_TSTRING && lua_rawlen(L, -1) > 0;
  luaL_argcheck(L, is_text, DESCRIPTION, "a delimiter has no text");
  const char *text = lua_tolstring(L, -1, &delimiter.length);
  delimiter.bytes = ll1_pool_copy(pool, text, delimiter.length, 1);
  lua_pop(L, 1);
  return delimiter;
}

/* The `opener` and `closer` of a rule, or NULL if it has none. */
static const ll1_Delimiters *read_delimiters(lua_State *L, int table, ll1_Pool *pool) {
  if (!ll1_read_flag(L, table, "opener")) return NULL;
  ll1_Delimiters *delimiters = LL1_NEW(pool, ll1_Delimiters, 1);
  delimiters->opener = read_delimiter(L, table, "opener", pool);
  delimiters->closer = read_delimiter(L, table, "closer", pool);
  return delimiters;
}

/* Reads a rule's list of modes, as a bit for each. */
static uint64_t read_modes(lua_State *L, const ll1_Lexicon *self, int table) {
  uint64_t modes = 0;
  if (lua_getfield(L, table, "modes") == LUA_TTABLE) {
    int list = lua_gettop(L);
    for (lua_Integer i = 1; i <= (lua_Integer)lua_rawlen(L, list); i++) {
      modes |= (uint64_t)1 << (ll1_read_item(L, list, i, 1, self->modes) - 1);
    }
  }
  lua_pop(L, 1);
  return modes;
}

/* Reads all of a rule but its `scan`, its delimiters and the modes that it pushes. */
static ll1_LexicalRule read_rule(lua_State *L, const ll1_Lexicon *self, int table,
                                 ll1_Pool *scratch) {
  ll1_LexicalRule rule = {0};
  rule.terminal = read_terminal(L, self, table, "terminal", LL1_NO_TOKEN);
  rule.priority = ll1_read_field(L, table, "priority", LUA_MININTEGER, LUA_MAXINTEGER);
  rule.modes = read_modes(L, self, table);
  rule.bracket = (ll1_Bracket)ll1_read_field(L, table, "bracket", LL1_CLOSES, LL1_NESTS);
  rule.pops = (int)ll1_read_field(L, table, "pop", 0, LL1_MAX_MODE_CHANGES);
  rule.more = ll1_read_flag(L, table, "more");
  rule.ordered = ll1_read_flag(L, table, "ordered");
  rule.literal = ll1_read_flag(L, table, "literal");
  rule.fold = ll1_read_flag(L, table, "fold");
  rule.reserved = ll1_read_flag(L, table, "reserved");
  rule.soft = ll1_read_flag(L, table, "soft");
  rule.has_converter = ll1_read_flag(L, table, "has_converter");
  luaL_argcheck(L, rule.terminal != LL1_EOF, DESCRIPTION, "a rule matches the end");
  read_text(L, &rule, table, scratch);
  return rule;
}

static void read_pushes(lua_State *L, const ll1_Lexicon *self, ll1_LexicalRule *rule, int table,
                        ll1_Pool *pool) {
  int type = lua_getfield(L, table, "push");
  if (type != LUA_TNIL) {
    int list = lua_gettop(L);
    bool is_list = type == LUA_TTABLE && lua_rawlen(L, list) <= LL1_MAX_MODE_CHANGES;
    luaL_argcheck(L, is_list, DESCRIPTION, "a rule pushes no list of modes");
    rule->pushes = (int)lua_rawlen(L, list);
    int32_t *modes = LL1_NEW(pool, int32_t, rule->pushes);
    for (int i = 0; i < rule->pushes; i++) {
      modes[i] = (int32_t)ll1_read_item(L, list, i + 1, 1, self->modes) - 1;
    }
    rule->pushed_modes = modes;
  }
  lua_pop(L, 1);
}

/* The text under a key, or an empty one. It is copied, as that of a rule is. */
static const uint8_t *copy_text(lua_State *L, int table, const char *key, size_t *length,
                                ll1_Pool *scratch) {
  const char *text = "";
  *length = 0;
  if (lua_getfield(L, table, key) == LUA_TSTRING) text = lua_tolstring(L, -1, length);
  const uint8_t *copy = ll1_pool_copy(scratch, text, *length, 1);
  lua_pop(L, 1);
  return copy;
}

/* The functions go into the table at the index `scans`, after those of the rules. */
static void read_fragments(lua_State *L, ll1_Lexicon *self, int scans, ll1_Pool *scratch) {
  if (lua_getfield(L, DESCRIPTION, "fragments") == LUA_TTABLE) {
    int list = lua_gettop(L);
    self->fragments = LL1_NEW(scratch, ll1_Fragments, 1);
    self->fragments->names.pool = scratch;
    for (lua_Integer number = 1; number <= (lua_Integer)lua_rawlen(L, list); number++) {
      int table = ll1_read_table(L, list, number);
      ll1_Fragment fragment = {.fold = ll1_read_flag(L, table, "fold")};
      fragment.text = copy_text(L, table, "text", &fragment.length, scratch);
      fragment.is_function = lua_getfield(L, table, "test") != LUA_TNIL;
      lua_rawseti(L, scans, (lua_Integer)self->rules.count + number);
      size_t length;
      const uint8_t *name = copy_text(L, table, "name", &length, scratch);
      bool is_new = length > 0 && ll1_fragments_add(self->fragments, name, length, fragment);
      luaL_argcheck(L, is_new, DESCRIPTION, "a fragment has no name of its own");
      lua_pop(L, 1);
    }
  }
  lua_pop(L, 1);
}

static void read_rules(lua_State *L, ll1_Lexicon *self, ll1_LuaPool *pool, ll1_Pool *scratch) {
  lua_newtable(L);
  int scans = lua_gettop(L);
  for (lua_Integer number = 1; number <= (lua_Integer)lua_rawlen(L, DESCRIPTION); number++) {
    int table = ll1_read_table(L, DESCRIPTION, number);
    ll1_LexicalRule rule = read_rule(L, self, table, scratch);
    rule.nested = read_delimiters(L, table, &pool->base);
    read_pushes(L, self, &rule, table, &pool->base);
    int scan_type = lua_getfield(L, table, "scan");
    rule.scan = scan_type != LUA_TNIL;
    lua_rawseti(L, scans, number);
    lua_pop(L, 1);
    LL1_PUSH(&pool->base, &self->rules, rule);
  }
  read_fragments(L, self, scans, scratch);
  lua_setiuservalue(L, pool->owner, LL1_LEXICON_SCANS);
}

static const char *kind_name(const ll1_LexicalProblem *problem) {
  if (problem->kind == LL1_BAD_PATTERN) return "pattern";
  if (problem->kind == LL1_BAD_FRAGMENT) return "fragment";
  if (problem->kind == LL1_MATCHES_EMPTY) return "empty";
  if (problem->kind == LL1_TIE) return "tie";
  return ll1_excess_name(problem->excess);
}

static void push_problem(lua_State *L, const ll1_LexicalProblem *problem) {
  lua_newtable(L);
  lua_pushstring(L, kind_name(problem));
  lua_setfield(L, -2, "kind");
  ll1_set_integer(L, "rule", ll1_from_one(problem->rule));
  ll1_set_integer(L, "rival", ll1_from_one(problem->rival));
  ll1_set_integer(L, "fault", problem->pattern.fault);
  ll1_set_integer(L, "offset", (lua_Integer)problem->pattern.offset + 1);
  if (problem->text) ll1_set_text(L, "text", problem->text, problem->length);
}

static void push_problems(lua_State *L, const ll1_LexicalProblems *problems) {
  lua_newtable(L);
  for (size_t i = 0; i < problems->count; i++) {
    push_problem(L, &problems->items[i]);
    ll1_append(L);
  }
}

static void push_simulated_rules(lua_State *L, const ll1_Lexicon *self) {
  lua_newtable(L);
  for (size_t i = 0; i < self->rules.count; i++) {
    if (self->rules.items[i].exact_start != LL1_NO_NODE) ll1_append_integer(L, (lua_Integer)i + 1);
  }
}

/* lexicon { rules..., fragments, terminals, modes, start_modes, contextual, utf8, only_utf8,
 *           newline, indent, dedent }
 *     -> lexicon, problems, open ties, the numbers of the rules that are simulated
 *
 * A fragment has a `name`, and a `text` with `fold` or else a function as its `test`.
 *
 * A rule has the fields of ll1_LexicalRule, with a function as its `scan`, and an `opener` and a
 * `closer` for `nested`. No function accepts a lexicon that has problems. Each of those has a
 * `rule` and a `kind`:
 *
 *   "pattern"           with the number of its `fault`, and its `offset`
 *   "fragment"          the same, but `rule` is the number of a fragment
 *   "empty"             the rule matches the empty text
 *   "tie"               with a `rival`, and a `text` that both match
 *   "states", "work"    the DFA passes that limit, and the rule is most to blame
 */
static int lexicon(lua_State *L) {
  luaL_checktype(L, DESCRIPTION, LUA_TTABLE);
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_LuaPool pool;
  ll1_Lexicon *self = ll1_object_new(L, sizeof *self, LL1_LEXICON_SCANS, &pool);
  self->terminals = (int)ll1_read_field(L, DESCRIPTION, "terminals", LL1_FIXED_TERMINALS,
                                        LL1_FIXED_TERMINALS + LL1_MAX_TERMINALS);
  self->modes = (int)ll1_read_field(L, DESCRIPTION, "modes", 1, LL1_MAX_MODES);
  self->is_contextual = ll1_read_flag(L, DESCRIPTION, "contextual");
  self->checks_utf8 = ll1_read_flag(L, DESCRIPTION, "utf8");
  self->refuses_utf16 = ll1_read_flag(L, DESCRIPTION, "only_utf8");
  read_start_modes(L, self);
  read_layout(L, self);
  read_rules(L, self, &pool, &scratch.base);

  ll1_lexicon_build(self, &pool.base, &scratch.base);
  if (self->problems.count == 0) ll1_object_seal(L, pool.owner, LL1_LEXICON);
  push_problems(L, &self->problems);
  push_problems(L, &self->open_ties);
  push_simulated_rules(L, self);
  return 4;
}

/* Pushes a table from each byte to the state that a row has for its class, if that is alive. */
static void push_row(lua_State *L, const ll1_Dfa *dfa, const uint16_t *row) {
  lua_newtable(L);
  for (int byte = 0; byte < LL1_BYTE_VALUES; byte++) {
    int state = row[dfa->class_of[byte]];
    if (state == LL1_DEAD) continue;
    lua_pushinteger(L, state);
    lua_rawseti(L, -2, byte);
  }
}

static void push_state(lua_State *L, const ll1_Lexicon *self, int state) {
  push_row(L, &self->dfa, ll1_dfa_row(&self->dfa, state));
  const uint16_t *endings = ll1_dfa_endings(&self->dfa, state);
  if (endings) {
    push_row(L, &self->dfa, endings);
    lua_setfield(L, -2, "endings");
  }
  ll1_set_integer(L, "rule", ll1_from_one(self->states[state].rule));
  ll1_set_integer(L, "goal", ll1_from_one(self->states[state].goal));
  ll1_set_integer(L, "fallback", self->states[state].fallback);
}

/* automaton(lexicon) -> { states..., starts }
 *
 * A state has its successor at each byte that has one. It also has the `rule`, `goal` and
 * `fallback` of ll1_LexicalState, each of which is 0 if there is none. One that looks ahead has
 * `endings`, by byte. */
static int automaton(lua_State *L) {
  const ll1_Lexicon *self = luaL_checkudata(L, 1, LL1_LEXICON);
  lua_newtable(L);
  for (int state = LL1_DEAD + 1; state < self->dfa.states; state++) {
    push_state(L, self, state);
    ll1_append(L);
  }
  lua_newtable(L);
  for (int mode = 0; mode < self->modes; mode++) ll1_append_integer(L, self->dfa.starts[mode]);
  lua_setfield(L, -2, "starts");
  return 1;
}

/* winner(lexicon, mode, text) -> the number of the rule that takes the whole text, or 0 */
static int winner(lua_State *L) {
  enum { LEXICON = 1, MODE, TEXT };
  const ll1_Lexicon *self = luaL_checkudata(L, LEXICON, LL1_LEXICON);
  int state = self->dfa.starts[ll1_read_argument(L, MODE, 1, self->modes) - 1];
  size_t length;
  const char *text = luaL_checklstring(L, TEXT, &length);
  for (size_t i = 0; i < length; i++) state = ll1_dfa_step(&self->dfa, state, (uint8_t)text[i]);
  state = ll1_dfa_ending(&self->dfa, state, LL1_BYTE_AT_END);
  lua_pushinteger(L, ll1_from_one(self->states[state].rule));
  return 1;
}

void ll1_open_lexicon(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"lexicon", lexicon}, {"automaton", automaton}, {"winner", winner}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
