/* Keeps the words of guards in a table of the session, by offset. */
#include "refusal.h"

/* A parse that keeps no list of its tokens cannot fail at one that it has taken. So a long input
 * does not pile up words. */
static void forget_if_passed(ll1_Session *session) {
  ll1_Machine *machine = &session->machine;
  if (machine->lexer.phase == LL1_REPLAYING) return;
  if (ll1_machine_peek(machine, 0)->from <= session->furthest_refusal) return;
  lua_pushnil(session->pool.L);
  ll1_session_store(session, LL1_SESSION_REFUSALS);
}

void ll1_refusal_keep(ll1_Session *session) {
  lua_State *L = session->pool.L;
  ll1_Machine *machine = &session->machine;
  int words = lua_gettop(L);
  if (lua_type(L, words) != LUA_TSTRING) return;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  forget_if_passed(session);
  size_t offset = ll1_machine_peek(machine, machine->request.ahead)->from;
  if (offset > session->furthest_refusal) session->furthest_refusal = offset;

  session->is_spent = true;
  ll1_push_owned_table(&session->pool, LL1_SESSION_REFUSALS);
  if (lua_rawgeti(L, -1, (lua_Integer)offset) == LUA_TNIL) {
    lua_pushvalue(L, words);
    lua_rawseti(L, words + 1, (lua_Integer)offset);
  }
  lua_settop(L, words);
}

void ll1_refusal_push(const ll1_Session *session, const ll1_Failure *failure) {
  lua_State *L = session->pool.L;
  if (!failure->is_ruled_out) {
    lua_pushnil(L);
  } else if (ll1_session_push(session, LL1_SESSION_REFUSALS) == LUA_TTABLE) {
    lua_rawgeti(L, -1, (lua_Integer)failure->token.from);
    lua_remove(L, -2);
  }
}
