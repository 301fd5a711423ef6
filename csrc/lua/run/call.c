/* Saves the stack of a function that defers a call, and `core.resume`, which restores it. */
#include "call.h"

#include "../functions.h"

/* Its one user value is a list of the slots. */
typedef struct {
  lua_State *L; /* NULL unless it is waiting to be restored */
  int slots;
  ll1_Call call;
} SavedStack;

enum { SLOT_LIST = 1 };

/* `core.DEFERRED` is the address of this. The registry has under it a saved stack that is free. */
static const char MARKER = 0;

static void push_marker(lua_State *L) { lua_pushlightuserdata(L, (void *)&MARKER); }

/* Pops a saved stack, or false, as the one that is free. */
static void set_spare(lua_State *L) { lua_rawsetp(L, LUA_REGISTRYINDEX, (void *)&MARKER); }

static SavedStack *push_saved_stack(lua_State *L) {
  push_marker(L);
  if (lua_rawget(L, LUA_REGISTRYINDEX) == LUA_TUSERDATA) {
    lua_pushboolean(L, false);
    set_spare(L);
    return lua_touserdata(L, -1);
  }
  lua_pop(L, 1);
  SavedStack *self = lua_newuserdatauv(L, sizeof *self, SLOT_LIST);
  lua_newtable(L);
  lua_setiuservalue(L, -2, SLOT_LIST);
  self->L = NULL;
  ll1_object_seal(L, lua_gettop(L), LL1_SAVED_STACK);
  return self;
}

void ll1_defer(lua_State *L, ll1_Call call, bool is_protected) {
  int function = lua_gettop(L) - call.arguments;
  int slots = function - 1;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  SavedStack *self = push_saved_stack(L);
  lua_getiuservalue(L, -1, SLOT_LIST);
  int list = lua_gettop(L);
  for (int slot = 1; slot <= slots; slot++) {
    lua_pushvalue(L, slot);
    lua_rawseti(L, list, slot);
  }
  lua_pop(L, 1);
  *self = (SavedStack){.L = L, .slots = slots, .call = call};

  /* The first three results take the place of the last three slots, which every caller has. */
  int first_result = function - 3;
  lua_replace(L, first_result + 1);
  push_marker(L);
  lua_replace(L, first_result);
  lua_pushboolean(L, is_protected);
  lua_replace(L, first_result + 2);
  lua_pushinteger(L, lua_gettop(L) - first_result + 1);
}

/* Pushes a slot of a saved stack, which lets go of it. */
static void take_slot(lua_State *L, int list, int slot) {
  lua_rawgeti(L, list, slot);
  lua_pushboolean(L, false);
  lua_rawseti(L, list, slot);
}

/* resume(saved stack, succeeded, the call's results or its error) -> as the function that deferred
 */
static int resume(lua_State *L) {
  enum { SAVED = 1, SUCCEEDED, LIST = SUCCEEDED };
  SavedStack *self = luaL_checkudata(L, SAVED, LL1_SAVED_STACK);
  luaL_argcheck(L, self->L == L, SAVED, "no call of this coroutine is waiting there");
  self->L = NULL;
  ll1_Call call = self->call;
  int slots = self->slots;
  int status = lua_toboolean(L, SUCCEEDED) ? LUA_OK : LUA_ERRRUN;
  int results = status == LUA_OK ? call.results : 1;
  lua_settop(L, SUCCEEDED + results);
  luaL_checkstack(L, slots + LUA_MINSTACK, NULL);
  lua_getiuservalue(L, SAVED, SLOT_LIST);
  lua_replace(L, LIST);

  /* The results move up over the slots. The two arguments before them are needed to the last. */
  for (int slot = LIST + 1; slot <= slots; slot++) {
    take_slot(L, LIST, slot);
    if (results > 0) lua_insert(L, slot);
  }
  lua_pushvalue(L, SAVED);
  take_slot(L, LIST, SAVED);
  lua_replace(L, SAVED);
  take_slot(L, LIST, LIST);
  lua_replace(L, LIST);
  set_spare(L);
  return call.continuation(L, status, call.context);
}

void ll1_open_call(lua_State *L) {
  static const luaL_Reg functions[] = {{"resume", resume}, {NULL, NULL}};
  if (!LL1_DEFERS_CALLS) return;
  ll1_set_session_functions(L, functions);
  push_marker(L);
  lua_setfield(L, -2, "DEFERRED");
}
