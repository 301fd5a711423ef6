/* Programs, for Lua. */
#include "../../base/bounds.h"
#include "../functions.h"
#include "session.h"

/* What Lua may write for a mark, as four numbers: an index in this list, and `a`, `b` and `c`. */
static const struct {
  const char *name;
  uint8_t op, effect;
} OPERATIONS[] = {
    {"text", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_TEXT},
    {"number", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_NUMBER},
    {"unquote", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_UNQUOTE},
    {"span", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_SPAN},
    {"leaf", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_LEAF},
    {"const", LL1_OP_EFFECT, LL1_EFFECT_CONST},
    {"drop", LL1_OP_EFFECT, LL1_EFFECT_DROP},
    {"node", LL1_OP_EFFECT, LL1_EFFECT_NODE},
    {"pack", LL1_OP_EFFECT, LL1_EFFECT_PACK},
    {"map", LL1_OP_EFFECT, LL1_EFFECT_MAP},
    {"list", LL1_OP_EFFECT, LL1_EFFECT_LIST},
    {"close", LL1_OP_EFFECT, LL1_EFFECT_CLOSE},
    {"close_map", LL1_OP_EFFECT, LL1_EFFECT_CLOSE_MAP},
    {"append", LL1_OP_EFFECT, LL1_EFFECT_APPEND},
    {"put", LL1_OP_EFFECT, LL1_EFFECT_PUT},
    {"hide", LL1_OP_EFFECT, LL1_EFFECT_HIDE},
    {"show", LL1_OP_EFFECT, LL1_EFFECT_SHOW},
    {"branch", LL1_OP_EFFECT, LL1_EFFECT_BRANCH},
    {"hide_branch", LL1_OP_EFFECT, LL1_EFFECT_HIDE_BRANCH},
    {"show_branch", LL1_OP_EFFECT, LL1_EFFECT_SHOW_BRANCH},
    {"call", LL1_OP_INVOKE, LL1_EFFECT_CALL},
    {"call_with_context", LL1_OP_INVOKE, LL1_EFFECT_CALL_WITH_CONTEXT},
    {"open", LL1_OP_OPEN, 0},
    {"shut", LL1_OP_SHUT, 0},
    {"base", LL1_OP_BASE, 0},
    {"defer", LL1_OP_DEFER, 0},
    {"apply", LL1_OP_APPLY, 0},
};

enum { OPERATION_COUNT = sizeof OPERATIONS / sizeof *OPERATIONS, SPEC = 3 };

static void read_runs(lua_State *L, ll1_Meanings *meanings, ll1_Pool *scratch) {
  LL1_RESERVE(scratch, &meanings->code, 1);
  LL1_PUSH(scratch, &meanings->starts, 0);
  for (lua_Integer r = 1; r <= (lua_Integer)lua_rawlen(L, SPEC); r++) {
    int run = ll1_read_table(L, SPEC, r);
    for (lua_Integer i = 1; i < (lua_Integer)lua_rawlen(L, run); i += 4) {
      lua_Integer kind = ll1_read_item(L, run, i, 0, OPERATION_COUNT - 1);
      ll1_Instruction instruction = {OPERATIONS[kind].op, OPERATIONS[kind].effect,
                                     (uint16_t)ll1_read_item(L, run, i + 3, 0, UINT16_MAX),
                                     (uint32_t)ll1_read_item(L, run, i + 1, 0, UINT16_MAX),
                                     (uint32_t)ll1_read_item(L, run, i + 2, 0, INT32_MAX)};
      LL1_PUSH(scratch, &meanings->code, instruction);
    }
    LL1_PUSH(scratch, &meanings->starts, (int32_t)meanings->code.count);
    lua_pop(L, 1);
  }
}

static bool has_sound_operators(const ll1_Meanings *meanings, int terminals, int64_t marks) {
  const ll1_Instruction *code = meanings->code.items;
  for (size_t i = 0; i < meanings->code.count; i++) {
    if (code[i].op != LL1_OP_DEFER) continue;
    if (code[i].b < 1 || code[i].b > marks) return false;
    const int32_t *run = meanings->starts.items + terminals + code[i].b - 1;
    for (int32_t j = run[0]; j < run[1]; j++) {
      if (code[j].op >= LL1_OP_BASE) return false;
    }
  }
  return true;
}

/* Whether every mark has a meaning, and the driver can neither match nothing nor loop at the end.
 */
static bool is_sound(const ll1_Grammar *grammar, int64_t marks) {
  for (size_t i = 0; i < grammar->marked.count; i++) {
    if (grammar->marked.items[i] == LL1_NO_TOKEN || -grammar->marked.items[i] > marks) return false;
  }
  for (int symbol = grammar->terminals; symbol < grammar->symbols; symbol++) {
    if (grammar->reachable[symbol] && grammar->shortest[symbol] == LL1_NO_SENTENCE) return false;
  }
  return marks >= 0 &&
         ll1_bits_next(ll1_grammar_follow(grammar, LL1_EOF), grammar->words, LL1_EOF) < 0;
}

/* program(table, lexicon, { runs..., constants, before, after, stepwise, max_depth, spans,
 * keeps_text, root }) -> program */
static int program(lua_State *L) {
  const ll1_LrTable *lr = luaL_testudata(L, 1, LL1_LR_TABLE);
  const ll1_LlTable *ll = lr ? NULL : luaL_checkudata(L, 1, LL1_LL_TABLE);
  const ll1_Grammar *grammar = lr ? lr->grammar : ll->grammar;
  const ll1_Lexicon *lexicon = luaL_checkudata(L, 2, LL1_LEXICON);
  luaL_checktype(L, SPEC, LUA_TTABLE);
  luaL_argcheck(L, lr ? lr->conflicts.count == 0 : ll->usable, 1, "it has conflicts");
  luaL_argcheck(L, lexicon->terminals == grammar->terminals, 2, "it is for another grammar");
  ll1_LuaPool scratch;
  ll1_LuaPool pool;
  ll1_object_new(L, 0, 1, &scratch);
  ll1_Meanings meanings = {.stepwise = ll1_read_flag(L, SPEC, "stepwise")};
  read_runs(L, &meanings, &scratch.base);
  int64_t marks = (int64_t)meanings.starts.count - 1 - grammar->terminals;
  luaL_argcheck(
      L, is_sound(grammar, marks) && has_sound_operators(&meanings, grammar->terminals, marks),
      SPEC, "it does not fit the grammar");
  meanings.before = (int32_t)ll1_read_field(L, SPEC, "before", 0, marks);
  meanings.after = (int32_t)ll1_read_field(L, SPEC, "after", 0, marks);

  ll1_LuaProgram *self = ll1_object_new(L, sizeof *self, LL1_PROGRAM_IDLE, &pool);
  ll1_object_keep(L, pool.owner, LL1_PROGRAM_TABLE, 1);
  ll1_object_keep(L, pool.owner, LL1_PROGRAM_LEXICON, 2);
  luaL_argcheck(L, lua_getfield(L, SPEC, "constants") == LUA_TTABLE, SPEC, "it has no constants");
  lua_setiuservalue(L, pool.owner, LL1_PROGRAM_CONSTANTS);
  self->base = (ll1_Program){.grammar = grammar, .lexicon = lexicon, .ll = ll, .lr = lr};
  self->base.max_depth = (size_t)ll1_read_field(L, SPEC, "max_depth", 1, LL1_MAX_DEPTH);
  self->spans = ll1_read_flag(L, SPEC, "spans");
  self->keeps_text = ll1_read_flag(L, SPEC, "keeps_text");
  self->root = (int32_t)ll1_read_field(L, SPEC, "root", 0, INT32_MAX);
  ll1_program_build(&self->base, &meanings, &pool.base, &scratch.base);
  ll1_object_seal(L, pool.owner, LL1_PROGRAM);
  return 1;
}

void ll1_open_program(lua_State *L) {
  lua_pushcfunction(L, program);
  lua_setfield(L, -2, "program");
  lua_newtable(L);
  for (int i = 0; i < OPERATION_COUNT; i++) ll1_set_integer(L, OPERATIONS[i].name, i);
  lua_setfield(L, -2, "operations");
}
