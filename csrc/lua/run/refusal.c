/* Keeps the words of guards in a table of the session, by token. */
#include "refusal.h"

/* Tokens with no text, as INDENT is, share their offset with the next. So those go by their types
 * too. Any other may yet change its type, as a soft keyword does. */
static void push_key(lua_State *L, const ll1_Token *token) {
  size_t key[] = {token->from, LL1_NO_TOKEN};
  if (!ll1_token_has_text(token)) key[1] = token->type;
  lua_pushlstring(L, (const char *)key, sizeof key);
}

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
  if (lua_type(L, words) != LUA_TSTRING || lua_rawlen(L, words) == 0) return;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  forget_if_passed(session);
  ll1_Token token = *ll1_machine_peek(machine, machine->request.ahead);
  if (token.from > session->furthest_refusal) session->furthest_refusal = token.from;

  session->is_spent = true;
  ll1_push_owned_table(&session->pool, LL1_SESSION_REFUSALS);
  int refusals = lua_gettop(L);
  push_key(L, &token);
  if (lua_rawget(L, refusals) == LUA_TNIL) {
    push_key(L, &token);
    lua_pushvalue(L, words);
    lua_rawset(L, refusals);
  }
  lua_settop(L, words);
}

void ll1_refusal_push(const ll1_Session *session, const ll1_Failure *failure) {
  lua_State *L = session->pool.L;
  if (!failure->is_ruled_out) {
    lua_pushnil(L);
  } else if (ll1_session_push(session, LL1_SESSION_REFUSALS) == LUA_TTABLE) {
    push_key(L, &failure->token);
    lua_rawget(L, -2);
    lua_remove(L, -2);
  }
}
