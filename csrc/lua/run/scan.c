/* Calls a token's `scan` function for the lexer, and checks what it returns. */
#include "session.h"

/* `scan` sees the whole text as one string, so UTF-16 is replaced by what it decodes to. */
static void push_whole_text(ll1_Session *self) {
  lua_State *L = self->pool.L;
  const ll1_Source *source = &self->machine.lexer.source;
  if (lua_getiuservalue(L, self->pool.owner, LL1_SESSION_INPUT) != LUA_TSTRING) {
    luaL_error(L, "ll1.core: scan needs the whole input");
  }
  if (source->encoding == LL1_UTF8) return;
  lua_pop(L, 1);
  ll1_session_push_table(self, LL1_SESSION_MESSAGES);
  if (lua_getfield(L, -1, "text") != LUA_TSTRING) {
    lua_pop(L, 1);
    ll1_set_text(L, "text", source->bytes, source->length);
    lua_getfield(L, -1, "text");
  }
  lua_remove(L, -2);
}

void ll1_call_scan(ll1_Lexer *lexer, int rule, ll1_Token *token) {
  ll1_Session *self = (ll1_Session *)((char *)lexer - offsetof(ll1_Machine, lexer));
  lua_State *L = self->pool.L;
  int top = lua_gettop(L);
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_getiuservalue(L, self->pool.owner, LL1_SESSION_PROGRAM);
  lua_getiuservalue(L, -1, LL1_PROGRAM_LEXICON);
  lua_getiuservalue(L, -1, 2);
  lua_rawgeti(L, -1, rule + 1);
  push_whole_text(self);
  lua_pushinteger(L, (lua_Integer)token->from + 1);
  lua_pushinteger(L, (lua_Integer)token->to);
  lua_call(L, 3, 3);
  bool refused = !lua_toboolean(L, -3);
  int last = refused ? -1 : -3;
  size_t end = ll1_source_end(&lexer->source);
  if (refused && lua_isnil(L, last)) {
    token->kind = LL1_TOKEN_UNENDED;
    token->to = end;
  } else {
    lua_Integer to = lua_type(L, last) == LUA_TNUMBER ? lua_tointeger(L, last) : 0;
    if (to <= (lua_Integer)token->from || to > (lua_Integer)end) {
      luaL_error(L, "scan returned %s, but must return the token's last position, from %I to %I",
                 luaL_tolstring(L, last, NULL), (lua_Integer)token->from + 1, (lua_Integer)end);
    }
    token->to = (size_t)to;
    if (refused) token->kind = LL1_TOKEN_REFUSED;
  }
  if (refused) {
    ll1_session_push_table(self, LL1_SESSION_MESSAGES);
    lua_pushvalue(L, -3);
    lua_rawseti(L, -2, (lua_Integer)token->from);
  }
  lua_settop(L, top);
}
