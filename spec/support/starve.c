/* Runs the function that the Lua code in argv[1] returns, failing each allocation in turn. Every
 * run must end in a memory error or succeed, the function must work afterwards, and nothing may
 * leak. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
  long granted; /* allocations left; below zero, all succeed */
  long blocks;
} Budget;

static void *allocate(void *data, void *block, size_t old_size, size_t size) {
  Budget *budget = data;
  if (size == 0) {
    budget->blocks -= block != NULL;
    free(block);
    return NULL;
  }
  if (!block || size > old_size) {
    if (budget->granted == 0) return NULL;
    budget->granted--;
  }
  budget->blocks += block == NULL;
  return realloc(block, size);
}

static int run(lua_State *L, Budget *budget, long granted) {
  lua_pushvalue(L, 1);
  budget->granted = granted;
  int status = lua_pcall(L, 0, 0, 0);
  budget->granted = -1;
  if (status != LUA_OK && status != LUA_ERRMEM) printf("%s\n", luaL_tolstring(L, -1, NULL));
  lua_settop(L, 1);
  return status;
}

int main(int argc, char **argv) {
  Budget budget = {-1, 0};
  lua_State *L = lua_newstate(allocate, &budget);
  luaL_openlibs(L);
  if (argc != 2 || luaL_dostring(L, argv[1])) return 2;
  long failures = 0;
  int status;
  while ((status = run(L, &budget, failures)) == LUA_ERRMEM) {
    if (run(L, &budget, -1) != LUA_OK) return 1;
    failures++;
  }
  lua_close(L);
  printf("%ld failures survived, %ld blocks leaked\n", failures, budget.blocks);
  return status;
}
