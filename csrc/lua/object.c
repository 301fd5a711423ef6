#include "object.h"

#include <string.h>

/* Most objects have no more blocks than this, so their table need not grow. */
enum { USUAL_BLOCKS = 8 };

static void *allocate(ll1_Pool *base, size_t size) {
  ll1_LuaPool *self = (ll1_LuaPool *)base;
  ll1_pace_collector(self->L, size);
  lua_getiuservalue(self->L, self->owner, LL1_OBJECT_BLOCKS);
  void *block = lua_newuserdatauv(self->L, size, 0);
  lua_rawsetp(self->L, -2, block);
  lua_pop(self->L, 1);
  self->bytes += size;
  return block;
}

static void release(ll1_Pool *base, void *block) {
  const ll1_LuaPool *self = (ll1_LuaPool *)base;
  lua_getiuservalue(self->L, self->owner, LL1_OBJECT_BLOCKS);
  lua_pushnil(self->L);
  lua_rawsetp(self->L, -2, block);
  lua_pop(self->L, 1);
}

void *ll1_object_new(lua_State *L, size_t size, int user_values, ll1_LuaPool *pool) {
  /* However many objects a function makes, it keeps the room that Lua gave it at its start. */
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  void *object = lua_newuserdatauv(L, size, user_values);
  memset(object, 0, size);
  lua_createtable(L, 0, USUAL_BLOCKS);
  lua_setiuservalue(L, -2, LL1_OBJECT_BLOCKS);
  *pool = (ll1_LuaPool){.base = {allocate, release}, .L = L, .owner = lua_gettop(L)};
  return object;
}

void ll1_object_seal(lua_State *L, int index, const char *type) {
  luaL_getmetatable(L, type);
  lua_setmetatable(L, index);
}

void ll1_object_keep(lua_State *L, int object, int user_value, int index) {
  lua_pushvalue(L, index);
  lua_setiuservalue(L, object, user_value);
}
