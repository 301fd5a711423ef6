/* Seeded random numbers for sample sentences, since `math.random` belongs to the program that uses
 * ll1. This is SplitMix64. A seed's sentences depend on each of its 64 bits, and not every Lua has
 * integers that wide. */
#include "../../base/wide.h"
#include "../functions.h"

static uint64_t next_bits(uint64_t *state) {
  *state += UINT64_C(0x9E3779B97F4A7C15);
  uint64_t mixed = *state;
  mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
  mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94D049BB133111EB);
  return mixed ^ (mixed >> 31);
}

/* pick(count) -> an integer from 1 to count. The generator's state is the upvalue. */
static int pick(lua_State *L) {
  lua_Integer count = luaL_checkinteger(L, 1);
  luaL_argcheck(L, count > 0, 1, "there is nothing to pick from");
  uint64_t *state = lua_touserdata(L, lua_upvalueindex(1));
  uint64_t picked = ll1_wide_remainder(next_bits(state) >> 1, (uint64_t)count);
  lua_pushinteger(L, (lua_Integer)picked + 1);
  return 1;
}

/* core.random(seed) -> pick */
static int new_random(lua_State *L) {
  int64_t seed = luaL_checkinteger(L, 1);
  uint64_t *state = lua_newuserdatauv(L, sizeof *state, 0);
  *state = (uint64_t)seed;
  lua_pushcclosure(L, pick, 1);
  return 1;
}

void ll1_open_random(lua_State *L) {
  lua_pushcfunction(L, new_random);
  lua_setfield(L, -2, "random");
}
