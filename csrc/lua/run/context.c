/* The `ctx` of actions and of `when`. Its fields stay valid; its methods work only during its call.
 */
#include <string.h>

#include "../functions.h"
#include "session.h"

typedef struct {
  ll1_Span span;
  lua_Integer from, to;
  uint64_t turn;
} Context;

enum { SESSION = 1, STATE, NAMES };

void ll1_context_push(ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  Context *self = lua_newuserdatauv(L, sizeof *self, NAMES);
  *self = (Context){span, ll1_session_from(session, span), ll1_session_to(session, span),
                    ++session->turn};
  int index = lua_gettop(L);
  ll1_object_keep(L, index, SESSION, LL1_SLOT_SESSION);
  ll1_object_keep(L, index, STATE, LL1_SLOT_STATE);
  ll1_object_keep(L, index, NAMES, LL1_SLOT_CONSTANTS);
  ll1_object_seal(L, index, LL1_CONTEXT);
}

/* Leaves the context, one argument and the session on the stack. */
static ll1_Session *enter(lua_State *L, bool reading) {
  const Context *self = luaL_checkudata(L, 1, LL1_CONTEXT);
  if (!reading) {
    lua_settop(L, 2);
    lua_getiuservalue(L, 1, SESSION);
  }
  ll1_Session *session = lua_touserdata(L, 3);
  if (session->turn != self->turn) luaL_error(L, "this ctx is used after its action has returned");
  if (session->busy && !reading) luaL_error(L, "this ctx is used while it is reading");
  ll1_session_enter(session, L, 3);
  return session;
}

static int text(lua_State *L) {
  ll1_session_push_text(enter(L, false), ((const Context *)lua_touserdata(L, 1))->span);
  return 1;
}

static void end_parse(ll1_Session *session, ll1_Span span, const char *key, int message) {
  lua_State *L = session->pool.L;
  ll1_session_push_table(session, LL1_SESSION_MESSAGES);
  lua_pushvalue(L, message);
  lua_setfield(L, -2, key);
  session->failed = true;
  session->failed_at = span;
  lua_pushvalue(L, message);
  lua_error(L);
}

/* The place that Lua shows as `from`. */
static ll1_Span span_at(const ll1_Session *session, lua_Integer from) {
  const ll1_Lexer *lexer = &session->machine.lexer;
  size_t last = session->listed ? lexer->list.count - 1 : ll1_source_end(&lexer->source);
  luaL_argcheck(session->pool.L, from >= 1 && (lua_Unsigned)from - 1 <= last, 3,
                "its `from` is not a place in the input");
  size_t offset = session->listed ? lexer->list.items[from - 1].from : (size_t)from - 1;
  return (ll1_Span){offset, offset};
}

/* ctx:fail(message, node) */
static int fail(lua_State *L) {
  bool placed = lua_istable(L, 3) && lua_getfield(L, 3, "from") != LUA_TNIL;
  lua_Integer from = placed ? lua_tointeger(L, -1) : 0;
  ll1_Session *session = enter(L, false);
  ll1_Span span = placed ? span_at(session, from) : ((const Context *)lua_touserdata(L, 1))->span;
  luaL_tolstring(L, 2, NULL);
  ll1_session_enter(session, L, 3);
  end_parse(session, span, "failed", lua_gettop(L));
  return 0;
}

static int peek_on(lua_State *L, int status, lua_KContext reading) {
  (void)status;
  ll1_Session *session = enter(L, reading);
  size_t ahead = (size_t)lua_tointeger(L, 2) - 1;
  session->busy = true;
  for (;; reading = true) {
    if (reading && !ll1_session_take(session)) {
      size_t end = ll1_source_end(&session->machine.lexer.source);
      end_parse(session, (ll1_Span){end, end}, "unread", lua_gettop(L));
    }
    const ll1_Token *token = ll1_machine_peek(&session->machine, ahead);
    if (token) {
      ll1_Span span = {token->from, token->to};
      int type = token->kind == LL1_TOKEN_OPEN_END ? LL1_EOF : token->type;
      lua_getiuservalue(L, 1, NAMES);
      lua_rawgeti(L, -1, -type);
      ll1_session_push_text(session, type ? span : (ll1_Span){0, 0});
      session->busy = false;
      return 2;
    }
    ll1_session_read(session, true, peek_on);
    enter(L, true);
  }
}

static int peek(lua_State *L) {
  lua_Integer n = luaL_optinteger(L, 2, 1);
  luaL_argcheck(L, n >= 1, 2, "the next token is number 1");
  lua_settop(L, 1);
  lua_pushinteger(L, n);
  return peek_on(L, LUA_OK, false);
}

static int get(lua_State *L) {
  const Context *self = luaL_checkudata(L, 1, LL1_CONTEXT);
  const char *key = lua_type(L, 2) == LUA_TSTRING ? lua_tostring(L, 2) : "";
  if (strcmp(key, "from") == 0) {
    lua_pushinteger(L, self->from);
  } else if (strcmp(key, "to") == 0) {
    lua_pushinteger(L, self->to);
  } else if (strcmp(key, "state") == 0) {
    lua_getiuservalue(L, 1, STATE);
  } else {
    lua_getfield(L, lua_upvalueindex(1), key);
  }
  return 1;
}

static int set(lua_State *L) {
  return luaL_error(L,
                    "ctx is read-only; keep data in ctx.state, from parse(input, { state = {} })");
}

void ll1_open_context(lua_State *L) {
  static const luaL_Reg methods[] = {{"text", text}, {"fail", fail}, {"peek", peek}, {NULL, NULL}};
  luaL_getmetatable(L, LL1_CONTEXT);
  lua_newtable(L);
  luaL_setfuncs(L, methods, 0);
  lua_pushcclosure(L, get, 1);
  lua_setfield(L, -2, "__index");
  lua_pushcfunction(L, set);
  lua_setfield(L, -2, "__newindex");
  lua_pop(L, 1);
}
