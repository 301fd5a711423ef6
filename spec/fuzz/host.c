/* A libFuzzer target that gives each input to the Lua function in the file named by LL1_TARGET. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

int luaopen_ll1_core(lua_State *L);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

enum {
  COUNTERS = 1 << 15,
  LINE_SPREAD = 419 /* a prime, so that the steps from nearby lines get different counters */
};

/* Notations are read and grammars rewritten in Lua, where the compiler counts nothing. So each step
 * from one Lua line to the next is noted here, in the section that libFuzzer watches. */
__attribute__((section("__libfuzzer_extra_counters"))) static uint8_t steps_taken[COUNTERS];

__attribute__((no_sanitize("address", "undefined", "coverage"))) static void
note_line(lua_State *L, lua_Debug *event) {
  static unsigned previous_line;
  unsigned line = (unsigned)event->currentline;
  (void)L;
  steps_taken[(previous_line * LINE_SPREAD + line) % COUNTERS] = 1;
  previous_line = line;
}

/* libFuzzer saves the input when the process aborts. */
static void abort_on_error(lua_State *L, int status) {
  if (status == LUA_OK) return;
  fprintf(stderr, "%s\n", luaL_tolstring(L, -1, NULL));
  abort();
}

/* A state that has the core linked in, and the target's function on top of its stack. */
static lua_State *open_target(void) {
  lua_State *L = luaL_newstate();
  luaL_openlibs(L);
  luaL_requiref(L, "ll1.core", luaopen_ll1_core, 0);
  abort_on_error(L, luaL_dofile(L, getenv("LL1_TARGET")));
  lua_sethook(L, note_line, LUA_MASKLINE, 0);
  return L;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static lua_State *L; /* libFuzzer passes no context from one input to the next */
  if (!L) L = open_target();
  lua_pushvalue(L, -1);
  lua_pushlstring(L, (const char *)data, size);
  abort_on_error(L, lua_pcall(L, 1, 0, 0));
  return 0;
}
