/* Saves the stack of a function that defers a call, and `core.resume`, which restores it. */
#include "call.h"

#include "../functions.h"

/* Keys of the registry: what marks a deferred call, and a saved stack that is free for the next. */
#define MARKER "ll1.deferred"
#define SPARE "ll1.spare_stack"

/* Its one user value is a list of the slots. */
typedef struct {
  lua_State *L; /* NULL unless it is waiting to be restored */
  int slots;
  ll1_Call call;
} SavedStack;

enum { SLOT_LIST = 1 };

static SavedStack *push_saved_stack(lua_State *L) {
  if (lua_getfield(L, LUA_REGISTRYINDEX, SPARE) == LUA_TUSERDATA) {
    lua_pushboolean(L, false);
    lua_setfield(L, LUA_REGISTRYINDEX, SPARE);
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
  enum { RESULTS_BEFORE_FUNCTION = 3 };
  int slots = lua_gettop(L) - call.arguments - 1;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_getfield(L, LUA_REGISTRYINDEX, MARKER);
  SavedStack *self = push_saved_stack(L);
  lua_getiuservalue(L, -1, SLOT_LIST);
  for (int slot = 1; slot <= slots; slot++) {
    lua_pushvalue(L, slot);
    lua_rawseti(L, -2, slot);
  }
  lua_pop(L, 1);
  *self = (SavedStack){.L = L, .slots = slots, .call = call};
  lua_pushboolean(L, is_protected);

  /* The function and its arguments go last, and then all the results move down over the slots. */
  for (int i = 0; i < RESULTS_BEFORE_FUNCTION; i++) lua_insert(L, slots + 1);
  int results = lua_gettop(L) - slots;
  for (int i = 1; i <= results; i++) lua_copy(L, slots + i, i);
  lua_settop(L, results);
}

/* Pushes the slots of a saved stack, which lets go of them. */
static void push_slots(lua_State *L, const SavedStack *self, int list) {
  for (int slot = 1; slot <= self->slots; slot++) {
    lua_rawgeti(L, list, slot);
    lua_pushboolean(L, false);
    lua_rawseti(L, list, slot);
  }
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
  lua_settop(L, SUCCEEDED + call.results);
  luaL_checkstack(L, slots + call.results + LUA_MINSTACK, NULL);
  lua_getiuservalue(L, SAVED, SLOT_LIST);
  lua_replace(L, LIST);

  int first_slot = lua_gettop(L) + 1;
  push_slots(L, self, LIST);
  for (int i = 1; i <= call.results; i++) lua_pushvalue(L, SUCCEEDED + i);
  lua_pushvalue(L, SAVED);
  lua_setfield(L, LUA_REGISTRYINDEX, SPARE);
  for (int i = 0; i < slots + call.results; i++) lua_copy(L, first_slot + i, i + 1);
  lua_settop(L, slots + call.results);
  return call.continuation(L, status, call.context);
}

void ll1_open_call(lua_State *L) {
  static const luaL_Reg functions[] = {{"resume", resume}, {NULL, NULL}};
  if (!LL1_DEFERS_CALLS) return;
  ll1_set_session_functions(L, functions);
  luaL_getsubtable(L, LUA_REGISTRYINDEX, MARKER);
  lua_setfield(L, -2, "DEFERRED");
}
