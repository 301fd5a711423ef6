/* Reads snippets from Lua, and checks them. */
#include "operations.h"

#include <string.h>

typedef struct {
  const char *name;
  ll1_Opcode op;
  uint8_t effect;
} Operation;

static const Operation OPERATIONS[] = {
    {"text", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_TEXT},
    {"number", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_NUMBER},
    {"unquote", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_UNQUOTE},
    {"span", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_SPAN},
    {"leaf", LL1_OP_TOKEN_EFFECT, LL1_EFFECT_LEAF},
    {"const", LL1_OP_EFFECT, LL1_EFFECT_CONST},
    {"drop", LL1_OP_EFFECT, LL1_EFFECT_DROP},
    {"node", LL1_OP_EFFECT, LL1_EFFECT_NODE},
    {"pack", LL1_OP_EFFECT, LL1_EFFECT_PACK},
    {"node_fields", LL1_OP_EFFECT, LL1_EFFECT_NODE_FIELDS},
    {"pack_fields", LL1_OP_EFFECT, LL1_EFFECT_PACK_FIELDS},
    {"select", LL1_OP_EFFECT, LL1_EFFECT_SELECT},
    {"reshape", LL1_OP_EFFECT, LL1_EFFECT_RESHAPE},
    {"node_shaped", LL1_OP_EFFECT, LL1_EFFECT_NODE_SHAPED},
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
    {"convert_skipped", LL1_OP_INVOKE, LL1_EFFECT_CONVERT_SKIPPED},
    {"open", LL1_OP_OPEN, LL1_NO_EFFECT},
    {"shut", LL1_OP_SHUT, LL1_NO_EFFECT},
    {"base", LL1_OP_BASE, LL1_NO_EFFECT},
    {"defer", LL1_OP_DEFER, LL1_NO_EFFECT},
    {"apply", LL1_OP_APPLY, LL1_NO_EFFECT},
};

static const Operation *find_operation(const char *name) {
  for (size_t i = 0; i < LL1_COUNT(OPERATIONS); i++) {
    const Operation *operation = &OPERATIONS[i];
    if (operation->name[0] == name[0] && strcmp(operation->name, name) == 0) return operation;
  }
  return NULL;
}

static const Operation *read_operation(lua_State *L, int table) {
  const Operation *operation = NULL;
  if (lua_getfield(L, table, "op") == LUA_TSTRING) operation = find_operation(lua_tostring(L, -1));
  if (!operation) luaL_error(L, "ll1.core: an instruction has no known operation");
  lua_pop(L, 1);
  return operation;
}

static ll1_EffectOperands read_effect_operands(lua_State *L, int table, uint8_t number) {
  ll1_EffectOperands operands = {.number = number};
  operands.values = (uint16_t)ll1_read_field(L, table, "values", 0, UINT16_MAX);
  operands.entries = (uint16_t)ll1_read_field(L, table, "entries", 0, UINT16_MAX);
  operands.constant = (uint32_t)ll1_read_field(L, table, "constant", 0, INT32_MAX);
  return operands;
}

static uint32_t read_level(lua_State *L, int table) {
  return (uint32_t)ll1_read_field(L, table, "level", 0, UINT16_MAX);
}

static ll1_Instruction read_instruction(lua_State *L, int table, size_t marks) {
  const Operation *operation = read_operation(L, table);
  ll1_Instruction instruction = {.op = operation->op};
  switch (operation->op) {
    case LL1_OP_TOKEN_EFFECT:
      instruction.effect = (ll1_EffectOperands){.number = operation->effect};
      break;
    case LL1_OP_EFFECT:
    case LL1_OP_INVOKE:
      instruction.effect = read_effect_operands(L, table, operation->effect);
      break;
    case LL1_OP_OPEN:
      instruction.open.pair = (uint16_t)ll1_read_field(L, table, "pair", 1, UINT16_MAX);
      break;
    case LL1_OP_BASE: instruction.defer.level = 0; break;
    case LL1_OP_DEFER:
      instruction.defer.level = read_level(L, table);
      instruction.defer.mark = (uint32_t)ll1_read_field(L, table, "mark", 1, (lua_Integer)marks);
      break;
    case LL1_OP_APPLY: instruction.apply.level = read_level(L, table); break;
    default: break;
  }
  return instruction;
}

/* Reads the first `count` snippets of a list, and returns them by their index in it. */
static ll1_Snippet *read_list(lua_State *L, int list, size_t count, ll1_Snippets *self,
                              ll1_Pool *pool) {
  ll1_Snippet *snippets = LL1_NEW(pool, ll1_Snippet, count + 1);
  for (size_t number = 1; number <= count; number++) {
    int snippet = ll1_read_table(L, list, (lua_Integer)number);
    size_t length = lua_rawlen(L, snippet);
    snippets[number] = (ll1_Snippet){.start = self->code.count, .count = length};
    for (size_t i = 1; i <= length; i++) {
      int table = ll1_read_table(L, snippet, (lua_Integer)i);
      ll1_Instruction instruction = read_instruction(L, table, self->marks);
      LL1_PUSH(pool, &self->code, instruction);
      lua_pop(L, 1);
    }
    lua_pop(L, 1);
  }
  return snippets;
}

static bool has_operator(const ll1_Snippets *self, ll1_Snippet snippet) {
  for (size_t i = 0; i < snippet.count; i++) {
    if (ll1_op_is_operator(ll1_snippet_at(self, snippet, i)->op)) return true;
  }
  return false;
}

/* The driver runs one operator at a time, so the marks of one must leave the operator
 * stack alone. */
static bool has_nested_operators(const ll1_Snippets *self) {
  for (size_t i = 0; i < self->code.count; i++) {
    const ll1_Instruction *instruction = &self->code.items[i];
    if (instruction->op != LL1_OP_DEFER) continue;
    if (has_operator(self, self->of_mark[instruction->defer.mark])) return true;
  }
  return false;
}

static int push_list(lua_State *L, int spec, const char *key) {
  luaL_argcheck(L, lua_getfield(L, spec, key) == LUA_TTABLE, spec, "it lacks a list of snippets");
  return lua_gettop(L);
}

ll1_Snippets ll1_read_snippets(lua_State *L, int spec, int terminals, ll1_Pool *pool) {
  int terminal_list = push_list(L, spec, "terminals");
  int mark_list = push_list(L, spec, "marks");
  ll1_Snippets self = {.marks = lua_rawlen(L, mark_list)};
  /* Terminal 0 is no token, and its snippet stays empty. */
  self.of_terminal = read_list(L, terminal_list, (size_t)terminals - 1, &self, pool);
  self.of_mark = read_list(L, mark_list, self.marks, &self, pool);
  luaL_argcheck(L, !has_nested_operators(&self), spec, "an operator's marks hold an operator");
  lua_pop(L, 2);
  return self;
}
