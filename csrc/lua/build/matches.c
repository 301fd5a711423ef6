/* These functions tell Lua which lexical rules compete for a text, so that it can explain them. */
#include "../../base/interner.h"
#include "../../pattern/fusion.h"
#include "../functions.h"

/* The arguments that all of them start with. */
enum { LEXICON = 1, MODE };

static int read_mode(lua_State *L, const ll1_Lexicon *lexicon) {
  return (int)ll1_read_argument(L, MODE, 1, lexicon->modes) - 1;
}

/* Pushes a list of the rules that match in a state, the better before the worse. */
static void push_ranking(lua_State *L, const ll1_Lexicon *lexicon, int state) {
  lua_newtable(L);
  lua_Integer count = 0;
  LL1_EACH_EDGE(rule, &lexicon->dfa.accepts, state) {
    lua_Integer at = count;
    for (; at > 0; at--) {
      lua_rawgeti(L, -1, at);
      int32_t rival = (int32_t)lua_tointeger(L, -1) - 1;
      if (ll1_lexicon_better_rule(lexicon, rival, *rule) == rival) {
        lua_pop(L, 1);
        break;
      }
      lua_rawseti(L, -2, at + 1);
    }
    lua_pushinteger(L, ll1_from_one(*rule));
    lua_rawseti(L, -2, at + 1);
    count++;
  }
}

/* contests(lexicon, mode) -> a list of contests
 *
 * A contest lists all the rules that match some `text`, the best first. There is one for each such
 * set of rules, with a shortest text. */
static int contests(lua_State *L) {
  const ll1_Lexicon *lexicon = luaL_checkudata(L, LEXICON, LL1_LEXICON);
  int mode = read_mode(L, lexicon);
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_Samples samples = ll1_samples_find(&lexicon->dfa, mode, &scratch.base);
  ll1_Interner listed = {.pool = &scratch.base};
  ll1_SampleText text = {0};
  lua_newtable(L);
  for (size_t i = 0; i < samples.states.count; i++) {
    int state = samples.states.items[i];
    size_t degree = (size_t)ll1_graph_degree(&lexicon->dfa.accepts, state);
    if (degree == 0) continue;
    const int32_t *rules = ll1_graph_targets(&lexicon->dfa.accepts, state);
    int32_t count = ll1_interner_count(&listed);
    if (ll1_interner_add(&listed, rules, degree) != count) continue;
    push_ranking(L, lexicon, state);
    ll1_samples_spell(&samples, state, &text, &scratch.base);
    ll1_set_text(L, "text", text.items, text.count);
    ll1_append(L);
  }
  return 1;
}

/* prefixes(lexicon, mode, text) -> a list of contests
 *
 * There is one for each start of the text that some rule matches, with its `length`, the shortest
 * first. */
static int prefixes(lua_State *L) {
  enum { TEXT = MODE + 1 };
  const ll1_Lexicon *lexicon = luaL_checkudata(L, LEXICON, LL1_LEXICON);
  int state = lexicon->dfa.starts[read_mode(L, lexicon)];
  size_t length;
  const char *text = luaL_checklstring(L, TEXT, &length);
  lua_newtable(L);
  for (size_t i = 0; i < length && state != LL1_DEAD; i++) {
    state = ll1_dfa_step(&lexicon->dfa, state, (uint8_t)text[i]);
    uint8_t next = i + 1 < length ? (uint8_t)text[i + 1] : LL1_BYTE_AT_END;
    int ending = ll1_dfa_ending(&lexicon->dfa, state, next);
    if (ll1_graph_degree(&lexicon->dfa.accepts, ending) == 0) continue;
    push_ranking(L, lexicon, ending);
    ll1_set_integer(L, "length", (lua_Integer)i + 1);
    ll1_append(L);
  }
  return 1;
}

static void push_fusion(lua_State *L, const ll1_Fusion *fusion) {
  lua_newtable(L);
  ll1_set_integer(L, "hidden", ll1_from_one(fusion->hidden));
  ll1_set_integer(L, "hider", ll1_from_one(fusion->hider));
  ll1_set_integer(L, "joint", (lua_Integer)fusion->joint);
  ll1_set_integer(L, "length", (lua_Integer)fusion->length);
  ll1_set_text(L, "text", fusion->text.items, fusion->text.count);
  lua_newtable(L);
  for (size_t i = fusion->followers.count; i > 0; i--) {
    ll1_append_integer(L, fusion->followers.items[i - 1]);
  }
  lua_setfield(L, -2, "followers");
}

/* fusions(lexicon, mode, analysis) -> a list of fusions
 *
 * Each has the fields of ll1_Fusion, with its `followers` in the order of the text. */
static int fusions(lua_State *L) {
  enum { ANALYSIS = MODE + 1 };
  const ll1_Lexicon *lexicon = luaL_checkudata(L, LEXICON, LL1_LEXICON);
  int mode = read_mode(L, lexicon);
  const ll1_Grammar *grammar = luaL_checkudata(L, ANALYSIS, LL1_ANALYSIS);
  luaL_argcheck(L, grammar->terminals == lexicon->terminals, ANALYSIS, "it has other terminals");
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_Samples samples = ll1_samples_find(&lexicon->dfa, mode, &scratch.base);
  ll1_Fusions found = ll1_fusions_find(lexicon, grammar, &samples, &scratch.base);
  lua_newtable(L);
  for (size_t i = 0; i < found.count; i++) {
    push_fusion(L, &found.items[i]);
    ll1_append(L);
  }
  return 1;
}

void ll1_open_matches(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"contests", contests}, {"prefixes", prefixes}, {"fusions", fusions}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
