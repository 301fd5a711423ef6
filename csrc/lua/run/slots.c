/* Fills the places that slots.h names. */
#include "slots.h"

void ll1_set_session_functions(lua_State *L, const luaL_Reg *functions) {
  int module = lua_gettop(L);
  lua_pushliteral(L, "tag");
  lua_pushliteral(L, "from");
  lua_pushliteral(L, "to");
  lua_pushliteral(L, "type");
  lua_pushliteral(L, "text");
  luaL_getmetatable(L, LL1_PROGRAM);
  luaL_setfuncs(L, functions, lua_gettop(L) - module);
}

void ll1_push_owned_table(const ll1_LuaPool *pool, int user_value) {
  lua_State *L = pool->L;
  if (lua_getiuservalue(L, pool->owner, user_value) == LUA_TTABLE) return;
  lua_pop(L, 1);
  lua_newtable(L);
  ll1_object_keep(L, pool->owner, user_value, -1);
}
