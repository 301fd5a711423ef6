/* Calls the user's code in such a way that it may yield.
 *
 * From Lua 5.3 on, a yield abandons the C stack, and Lua later calls a continuation in its place.
 * An older Lua cannot do that. So in a coroutine the call is deferred: the running function saves
 * its stack and returns, Lua code makes the call, and `core.resume` restores the stack and runs the
 * same continuation. With an action `add` on the values 1 and 2:
 *
 *     core.parse(program, "1+2")         returns  core.DEFERRED, saved, false, add, 1, 2
 *     add(1, 2)                          returns  3, perhaps after some yields
 *     core.resume(saved, true, 3)        returns  what core.parse would have, or another call
 *
 * The third result says whether the call must be a protected one. If so, and it raises, `resume` is
 * given false and the error. ll1.support.compat has the loop that does this.
 *
 * Either way the continuation must do all that the caller would have done after the call. */
#ifndef LL1_LUA_CALL_H
#define LL1_LUA_CALL_H

#include "slots.h"

typedef struct {
  int arguments, results;
  lua_KFunction continuation;
  lua_KContext context;
} ll1_Call;

/* What `ll1_protected_call` returns in the place of a status, if it has deferred its call. */
enum { LL1_DEFERRED = -1 };

/* Saves the stack, and leaves on top of it the results that hand a call to Lua, and their count. */
LL1_INTERNAL void ll1_defer(lua_State *L, ll1_Call call, bool is_protected);

/* Whether a call would be deferred. None is in the main thread, where nothing can yield. */
LL1_INLINE bool ll1_would_defer(lua_State *L) {
  if (!LL1_DEFERS_CALLS) return false;
  bool is_main = lua_pushthread(L);
  lua_pop(L, 1);
  return !is_main;
}

/* Calls as `lua_callk` does. If this returns false the call is deferred, and the running function
 * must return `ll1_deferred(L)` at once. */
LL1_INLINE bool ll1_call(lua_State *L, ll1_Call call) {
#if LL1_DEFERS_CALLS
  if (ll1_would_defer(L)) {
    ll1_defer(L, call, false);
    return false;
  }
  lua_call(L, call.arguments, call.results);
#else
  lua_callk(L, call.arguments, call.results, call.context, call.continuation);
#endif
  return true;
}

/* The same for `lua_pcallk`. It returns Lua's status, or LL1_DEFERRED. */
LL1_INLINE int ll1_protected_call(lua_State *L, ll1_Call call) {
#if LL1_DEFERS_CALLS
  if (ll1_would_defer(L)) {
    ll1_defer(L, call, true);
    return LL1_DEFERRED;
  }
  return lua_pcall(L, call.arguments, call.results, 0);
#else
  return lua_pcallk(L, call.arguments, call.results, 0, call.context, call.continuation);
#endif
}

/* How many results a function has once it has deferred a call. */
static inline int ll1_deferred(lua_State *L) {
  int results = (int)lua_tointeger(L, -1);
  lua_pop(L, 1);
  return results;
}

#endif
