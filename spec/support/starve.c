/* Starves a Lua function of memory. `starve FILE NAME` runs the file with the name as its argument,
 * and calls the function that it returns again and again: with no allocation granted, then with
 * one, and so on until the call succeeds. Each call before that must end in a memory error, the
 * function must work after each, and no block may be left when Lua is closed. */
#include <lauxlib.h>
#include <lualib.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifndef LUA_OK
#define LUA_OK 0
#endif

enum {
  UNLIMITED = -1,   /* a number of allocations */
  FUNCTION_SLOT = 1 /* where the function stays on Lua's stack */
};

typedef struct {
  long allocations_left; /* or UNLIMITED */
  long live_blocks;
} Budget;

static bool take_allocation(Budget *budget) {
  if (budget->allocations_left == UNLIMITED) return true;
  if (budget->allocations_left == 0) return false;
  budget->allocations_left--;
  return true;
}

/* Lua's allocator. Freeing and shrinking always succeed. */
static void *allocate(void *data, void *block, size_t old_size, size_t size) {
  Budget *budget = data;
  if (size == 0) {
    if (block) budget->live_blocks--;
    free(block);
    return NULL;
  }
  bool grows = !block || size > old_size;
  if (grows && !take_allocation(budget)) return NULL;
  if (!block) budget->live_blocks++;
  return realloc(block, size);
}

static const char *error_message(lua_State *L) {
  if (lua_isstring(L, -1)) return lua_tostring(L, -1);
  return luaL_typename(L, -1);
}

static void print_error(lua_State *L) { printf("%s\n", error_message(L)); }

/* Before Lua 5.4, a memory error that is caught and raised again keeps only its message. */
static bool is_memory_error_raised_again(lua_State *L, int status) {
  if (LUA_VERSION_NUM >= 504 || status != LUA_ERRRUN) return false;
  return strcmp(error_message(L), "not enough memory") == 0;
}

static int load_function(lua_State *L, const char *path, const char *name) {
  int status = luaL_loadfile(L, path);
  if (status == LUA_OK) {
    lua_pushstring(L, name);
    status = lua_pcall(L, 1, 1, 0);
  }
  if (status != LUA_OK) print_error(L);
  return status;
}

static int call_with(lua_State *L, Budget *budget, long allocations) {
  lua_pushvalue(L, FUNCTION_SLOT);
  budget->allocations_left = allocations;
  int status = lua_pcall(L, 0, 0, 0);
  budget->allocations_left = UNLIMITED;
  if (is_memory_error_raised_again(L, status)) status = LUA_ERRMEM;
  if (status != LUA_OK && status != LUA_ERRMEM) print_error(L);
  lua_settop(L, FUNCTION_SLOT);
  return status;
}

int main(int argc, char **argv) {
  if (argc != 3) return EXIT_FAILURE;
  Budget budget = {.allocations_left = UNLIMITED};
  lua_State *L = lua_newstate(allocate, &budget);
  luaL_openlibs(L);
  if (load_function(L, argv[1], argv[2]) != LUA_OK) return EXIT_FAILURE;

  long granted = 0;
  int status = call_with(L, &budget, granted);
  while (status == LUA_ERRMEM) {
    if (call_with(L, &budget, UNLIMITED) != LUA_OK) return EXIT_FAILURE;
    granted++;
    status = call_with(L, &budget, granted);
  }
  lua_close(L);
  printf("%ld failures survived, %ld blocks leaked\n", granted, budget.live_blocks);
  return status;
}
