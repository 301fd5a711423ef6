/* A libFuzzer target that gives each input to the Lua function in the file named by LL1_TARGET. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdint.h>
#include <stdlib.h>

int luaopen_ll1_core(lua_State *L);
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* Notations are read and grammars rewritten in Lua, where the compiler counts nothing. So each step
 * from one Lua line to the next is counted here, in the section that libFuzzer watches. */
__attribute__((section("__libfuzzer_extra_counters"))) static uint8_t steps[1 << 15];

__attribute__((no_sanitize("address", "undefined", "coverage"))) static void
count_line(lua_State *L, lua_Debug *event) {
  static unsigned previous;
  (void)L;
  steps[(previous * 419 + (unsigned)event->currentline) % sizeof steps] = 1;
  previous = (unsigned)event->currentline;
}

static void check(lua_State *L, int status) {
  if (status == LUA_OK) return;
  fprintf(stderr, "%s\n", luaL_tolstring(L, -1, NULL));
  abort();
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
  static lua_State *L;
  if (!L) {
    L = luaL_newstate();
    luaL_openlibs(L);
    luaL_requiref(L, "ll1.core", luaopen_ll1_core, 0);
    check(L, luaL_dofile(L, getenv("LL1_TARGET")));
    lua_sethook(L, count_line, LUA_MASKLINE, 0);
  }
  lua_pushvalue(L, -1);
  lua_pushlstring(L, (const char *)data, size);
  check(L, lua_pcall(L, 1, 0, 0));
  return 0;
}
