/* The Lua module `bench.replay`: a loop that makes the tables and strings of an AST again, and
 * parses nothing. Its time is what Lua's API and collector charge for that AST.
 *
 * A recording is a flat list of steps, children first. bench/recording.lua writes them. For `x +
 * 1`:
 *
 *     string "x";  node Id of 1;  string "+";  integer 1;  node Number of 1;  node Binary of 3
 *
 * Each table is made at its final size, and filled by raw sets. Tags and keys are Lua strings that
 * exist already, as in a parser. Every other string is made from its bytes. */
#include "../csrc/lua/compat.h"

#define RECORDING "bench.replay"

/* In the order of KIND_NAMES. */
typedef enum { STRING, INTEGER, FLOAT, BOOLEAN, LIST, NODE } Kind;

static const char *const KIND_NAMES[] = {"string", "integer", "float", "boolean",
                                         "list",   "node",    NULL};

typedef struct {
  Kind kind;
  int count; /* of a string's bytes, or of a table's children */
  union {
    lua_Integer integer; /* also a boolean, and where a string starts among the bytes */
    lua_Number real;
    struct {
      int tag, from, to;
    } node;
  };
} Step;

typedef struct {
  int height; /* the most values that wait at once */
  size_t count;
  Step steps[];
} Recording;

/* A field of the table on top of the stack, or 0 if it has none. */
static lua_Integer integer_field(lua_State *L, const char *key) {
  lua_getfield(L, -1, key);
  lua_Integer integer = lua_tointeger(L, -1);
  lua_pop(L, 1);
  return integer;
}

static Step read_step(lua_State *L) {
  lua_getfield(L, -1, "kind");
  Step step = {.kind = (Kind)luaL_checkoption(L, -1, NULL, KIND_NAMES)};
  lua_pop(L, 1);
  step.count = (int)integer_field(L, "count");
  if (step.kind == NODE) {
    step.node.tag = (int)integer_field(L, "tag");
    step.node.from = (int)integer_field(L, "from");
    step.node.to = (int)integer_field(L, "to");
  } else if (step.kind == FLOAT) {
    lua_getfield(L, -1, "value");
    step.real = lua_tonumber(L, -1);
    lua_pop(L, 1);
  } else {
    step.integer = integer_field(L, "value");
  }
  return step;
}

/* compile(steps) -> a recording */
static int compile(lua_State *L) {
  luaL_checktype(L, 1, LUA_TTABLE);
  size_t count = lua_rawlen(L, 1);
  Recording *recording = lua_newuserdatauv(L, sizeof(Recording) + count * sizeof(Step), 0);
  recording->count = count;
  recording->height = 0;
  int height = 0;
  for (size_t i = 0; i < count; i++) {
    lua_rawgeti(L, 1, (lua_Integer)i + 1);
    Step step = read_step(L);
    lua_pop(L, 1);
    recording->steps[i] = step;
    if (step.kind == LIST || step.kind == NODE) height -= step.count;
    height++;
    if (height > recording->height) recording->height = height;
  }
  luaL_newmetatable(L, RECORDING);
  lua_setmetatable(L, -2);
  return 1;
}

/* The stack of `run`: its arguments, and then the keys of a node. */
enum { SLOT_RECORDING = 1, SLOT_BYTES, SLOT_TAGS, SLOT_TAG, SLOT_FROM, SLOT_TO };

enum { NODE_FIELDS = 3, SPARE_SLOTS = 3 };

static void pack(lua_State *L, int count, int fields) {
  lua_createtable(L, count, fields);
  if (count > 0) lua_insert(L, -count - 1);
  for (int i = count; i > 0; i--) lua_rawseti(L, -i - 1, i);
}

static void pack_node(lua_State *L, const Step *step) {
  pack(L, step->count, NODE_FIELDS);
  lua_pushvalue(L, SLOT_TAG);
  lua_rawgeti(L, SLOT_TAGS, step->node.tag);
  lua_rawset(L, -3);
  lua_pushvalue(L, SLOT_FROM);
  lua_pushinteger(L, step->node.from);
  lua_rawset(L, -3);
  lua_pushvalue(L, SLOT_TO);
  lua_pushinteger(L, step->node.to);
  lua_rawset(L, -3);
}

/* run(recording, bytes, tags) -> the AST */
static int run(lua_State *L) {
  const Recording *recording = luaL_checkudata(L, SLOT_RECORDING, RECORDING);
  const char *bytes = luaL_checkstring(L, SLOT_BYTES);
  luaL_checktype(L, SLOT_TAGS, LUA_TTABLE);
  lua_settop(L, SLOT_TAGS);
  lua_pushliteral(L, "tag");
  lua_pushliteral(L, "from");
  lua_pushliteral(L, "to");
  luaL_checkstack(L, recording->height + SPARE_SLOTS, NULL);
  for (size_t i = 0; i < recording->count; i++) {
    const Step *step = &recording->steps[i];
    switch (step->kind) {
      case STRING: lua_pushlstring(L, bytes + step->integer, (size_t)step->count); break;
      case INTEGER: lua_pushinteger(L, step->integer); break;
      case FLOAT: lua_pushnumber(L, step->real); break;
      case BOOLEAN: lua_pushboolean(L, step->integer != 0); break;
      case LIST: pack(L, step->count, 0); break;
      case NODE: pack_node(L, step); break;
    }
  }
  return 1;
}

LL1_EXPORTED int luaopen_bench_replay(lua_State *L) {
  static const luaL_Reg functions[] = {{"compile", compile}, {"run", run}, {NULL, NULL}};
  lua_newtable(L);
  luaL_setfuncs(L, functions, 0);
  return 1;
}
