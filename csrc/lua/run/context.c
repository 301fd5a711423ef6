/* The fields and methods of `ctx`. */
#include "context.h"

#include <string.h>

#include "../../parse/wanted.h"
#include "../functions.h"
#include "input.h"
#include "location.h"
#include "refusal.h"

typedef struct {
  ll1_Span span;
  lua_Integer from, to; /* the span as Lua sees it */
  uint64_t number;      /* it is live while this is its session's `live_context` */
  bool is_for_guard;
} Context;

/* The user values of a context. */
enum { KEPT_SESSION = 1, KEPT_STATE, KEPT_CONSTANTS, USER_VALUES = KEPT_CONSTANTS };

/* The stack of a method. It may run in another coroutine than the parse does. */
enum { SELF = 1, ARGUMENT, SESSION };

static Context *push_context(ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  Context *self = lua_newuserdatauv(L, sizeof *self, USER_VALUES);
  session->live_context++;
  *self = (Context){.span = span,
                    .from = ll1_location_from(session, span),
                    .to = ll1_location_to(session, span),
                    .number = session->live_context};
  int index = lua_gettop(L);
  ll1_object_keep(L, index, KEPT_SESSION, LL1_SLOT_SESSION);
  ll1_object_keep(L, index, KEPT_STATE, LL1_SLOT_STATE);
  ll1_object_keep(L, index, KEPT_CONSTANTS, LL1_SLOT_CONSTANTS);
  ll1_object_seal(L, index, LL1_CONTEXT);
  return self;
}

void ll1_context_push(ll1_Session *session, ll1_Span span) { push_context(session, span); }

void ll1_context_push_guard(ll1_Session *session, int guard) {
  ll1_Machine *machine = &session->machine;
  ll1_Span span = ll1_token_span(ll1_machine_peek(machine, machine->request.ahead));
  lua_rawgeti(session->pool.L, LL1_SLOT_CONSTANTS, guard);
  push_context(session, span)->is_for_guard = true;
}

bool ll1_context_read_answer(ll1_Session *session) {
  bool holds = lua_toboolean(session->pool.L, -LL1_GUARD_RESULTS);
  if (!holds) ll1_refusal_keep(session);
  return holds;
}

bool ll1_context_ask_guard(ll1_Machine *machine, int guard) {
  ll1_Session *session = ll1_session_of(machine);
  lua_State *L = session->pool.L;
  int top = lua_gettop(L);
  ll1_context_push_guard(session, guard);
  int status = lua_pcall(L, 1, LL1_GUARD_RESULTS, 0);
  ll1_context_expire(session, L);

  if (ll1_session_is_stopped(session)) {
    lua_settop(L, top);
    lua_pushboolean(L, false);
    ll1_session_push(session, LL1_SESSION_STOP_MESSAGE);
  } else if (status != LUA_OK) {
    lua_error(L);
  }
  bool holds = ll1_context_read_answer(session);
  lua_settop(L, top);
  session->stop.cause = LL1_NOT_STOPPED;
  session->is_reading = false;
  return holds;
}

static const Context *context_of(lua_State *L) { return lua_touserdata(L, SELF); }

/* How far up the call stack the user's call of a method is. Where calls can be deferred, `peek` is
 * called by a function of ll1.support.compat. */
enum { DIRECT_CALLER = 1, CALLER_OF_PEEK = LL1_DEFERS_CALLS ? 2 : 1 };

/* Raises an error that is placed at a caller. */
static void refuse(lua_State *L, int caller, const char *message) {
  luaL_where(L, caller);
  lua_pushstring(L, message);
  lua_concat(L, 2);
  lua_error(L);
}

/* The session of a method, provided that the context is still live. */
static ll1_Session *live_session(lua_State *L, int caller) {
  ll1_Session *session = lua_touserdata(L, SESSION);
  if (session->live_context != context_of(L)->number) {
    refuse(L, caller, "this ctx is used after its action has returned");
  }
  return session;
}

/* Sets up the stack of a method, and enters its session. */
static ll1_Session *begin_method(lua_State *L, int caller) {
  if (!luaL_testudata(L, SELF, LL1_CONTEXT)) {
    refuse(L, caller, "ll1.context expected; call a method of ctx with a colon, as ctx:peek(1)");
  }
  lua_settop(L, ARGUMENT);
  lua_getiuservalue(L, SELF, KEPT_SESSION);
  ll1_Session *session = live_session(L, caller);
  if (session->is_reading) refuse(L, caller, "this ctx is used while it is reading");
  ll1_session_enter(session, L, SESSION);
  return session;
}

/* Leaves the user's function once the session is stopped. Catching this does not undo the stop. */
static int raise_stop(const ll1_Session *session) {
  ll1_session_push(session, LL1_SESSION_STOP_MESSAGE);
  return lua_error(session->pool.L);
}

/* ctx:text() -> the text of its span */
static int text(lua_State *L) {
  const ll1_Session *session = begin_method(L, DIRECT_CALLER);
  ll1_location_push_text(session, context_of(L)->span);
  return 1;
}

/* The place that a node gives, as Lua sees it. A field that is no integer reads as 0. */
typedef struct {
  bool has_from;
  lua_Integer from, to;
} NodePlace;

static NodePlace read_place(lua_State *L, int node) {
  NodePlace place = {0};
  if (!lua_istable(L, node) && !luaL_testudata(L, node, LL1_NODE)) return place;
  place.has_from = lua_getfield(L, node, "from") != LUA_TNIL;
  place.from = lua_tointeger(L, -1);
  lua_getfield(L, node, "to");
  place.to = lua_tointeger(L, -1);
  lua_pop(L, 2);
  return place;
}

/* Returns false if `from` is not in the input. With no `to` that fits it, the span is empty. */
static bool find_span(const ll1_Session *session, NodePlace place, ll1_Span *span) {
  if (!ll1_location_offset(session, place.from, &span->from)) return false;
  bool is_in_order = place.to >= place.from && place.to < LUA_MAXINTEGER;
  if (!is_in_order || !ll1_location_offset(session, place.to + 1, &span->to)) span->to = span->from;
  return true;
}

/* ctx:fail(message, node) ends the parse with an error about the node, or else the context. */
static int fail(lua_State *L) {
  enum { MESSAGE = ARGUMENT, NODE };
  NodePlace place = read_place(L, NODE);

  ll1_Session *session = begin_method(L, DIRECT_CALLER);
  ll1_Span span = context_of(L)->span;
  if (place.has_from && !find_span(session, place, &span)) {
    return luaL_argerror(L, NODE, "its `from` is not a place in the input");
  }
  luaL_tolstring(L, MESSAGE, NULL);
  /* A `__tostring` is the user's code, and may have used this context too. */
  ll1_session_enter(session, L, SESSION);
  ll1_session_stop(session, LL1_STOPPED_BY_FAIL, span);
  return raise_stop(session);
}

/* Pushes the results of `peek`. A lexical error has no name and no text, and a prefix ends as any
 * input does. */
static int push_token(const ll1_Session *session, const ll1_Token *token) {
  lua_State *L = session->pool.L;
  int terminal = token->kind == LL1_TOKEN_OPEN_END ? LL1_EOF : token->type;
  ll1_Span span = ll1_token_span(token);
  if (terminal == LL1_NO_TOKEN) span.to = span.from;
  lua_getiuservalue(L, SELF, KEPT_CONSTANTS);
  ll1_push_symbol_name(L, -1, terminal);
  ll1_location_push_text(session, span);
  lua_pushinteger(L, ll1_location_from(session, span));
  lua_pushinteger(L, ll1_location_to(session, span));
  return 4;
}

/* Takes what the reader gave to `peek`. While the reader was suspended, the action may
 * have ended. */
static ll1_Session *take_chunk(lua_State *L) {
  ll1_Session *session = live_session(L, CALLER_OF_PEEK);
  ll1_session_enter(session, L, SESSION);
  ll1_input_take_chunk(session);
  if (session->stop.cause == LL1_STOPPED_BY_READER) raise_stop(session);
  return session;
}

static int resume_peek(lua_State *L, int status, lua_KContext context);

/* Reads until the token that ARGUMENT counts to is there. */
static int finish_peek(lua_State *L, ll1_Session *session) {
  /* A `when` that a prediction asks counts from the token where its alternative would start. */
  size_t ahead = session->machine.request.ahead + (size_t)lua_tointeger(L, ARGUMENT) - 1;
  for (;;) {
    const ll1_Token *token = ll1_machine_peek(&session->machine, ahead);
    if (token) {
      int results = push_token(session, token);
      session->is_reading = false;
      return results;
    }
    if (!ll1_input_call_reader(session, 0, resume_peek)) return ll1_deferred(L);
    take_chunk(L);
  }
}

static int resume_peek(lua_State *L, LL1_UNUSED int status, LL1_UNUSED lua_KContext context) {
  return finish_peek(L, take_chunk(L));
}

/* ctx:peek(n) -> the name, text, `from` and `to` of the nth token that is not yet taken */
static int peek(lua_State *L) {
  lua_Integer n = 1;
  if (!lua_isnoneornil(L, ARGUMENT)) n = lua_tointeger(L, ARGUMENT);
  lua_settop(L, SELF);
  lua_pushinteger(L, n);
  ll1_Session *session = begin_method(L, CALLER_OF_PEEK);
  if (n < 1) {
    refuse(L, CALLER_OF_PEEK,
           "bad argument #1 to 'peek' (it must be an integer, and the next token is number 1)");
  }
  session->is_reading = true;
  if (!session->machine.predictor.is_running) ll1_machine_reconsider(&session->machine);
  return finish_peek(L, session);
}

/* Begins a method that looks back from the token that a guard is asked at. */
static ll1_Session *begin_looking_back(lua_State *L) {
  ll1_Session *session = begin_method(L, DIRECT_CALLER);
  if (!context_of(L)->is_for_guard) {
    refuse(L, DIRECT_CALLER,
           "only a predicate or a `when` can look back; an action has ctx:text()");
  }
  return session;
}

/* ctx:previous() -> as `peek`, for the token before the next; or nil at the start of the input.
 * A guard may be asked both before and after a soft keyword is settled, and must see the same. */
static int previous(lua_State *L) {
  ll1_Session *session = begin_looking_back(L);
  const ll1_Token *token = ll1_machine_token_before_guard(&session->machine);
  if (!token) {
    lua_pushnil(L);
    return 1;
  }
  ll1_Token as_scanned = *token;
  if (as_scanned.was_keyword) ll1_token_unsettle(&as_scanned);
  return push_token(session, &as_scanned);
}

/* ctx:gap() -> the text between that token and the next. A list of tokens has none. */
static int gap(lua_State *L) {
  ll1_Session *session = begin_looking_back(L);
  const ll1_Token *token = ll1_machine_token_before_guard(&session->machine);
  ll1_Span span = {session->machine.lexer.source.begin, context_of(L)->span.from};
  if (token) span.from = token->to;
  if (ll1_session_has_token_list(session)) span.from = span.to;
  ll1_location_push_text(session, span);
  return 1;
}

/* The `__index`, whose upvalue is the table of methods. */
static int get_field(lua_State *L) {
  const Context *self = luaL_checkudata(L, SELF, LL1_CONTEXT);
  const char *key = lua_type(L, ARGUMENT) == LUA_TSTRING ? lua_tostring(L, ARGUMENT) : "";
  if (strcmp(key, "from") == 0) {
    lua_pushinteger(L, self->from);
  } else if (strcmp(key, "to") == 0) {
    lua_pushinteger(L, self->to);
  } else if (strcmp(key, "state") == 0) {
    lua_getiuservalue(L, SELF, KEPT_STATE);
  } else {
    lua_getfield(L, lua_upvalueindex(1), key);
  }
  return 1;
}

static int set_field(lua_State *L) {
  return luaL_error(L,
                    "ctx is read-only; keep data in ctx.state, from parse(input, { state = {} })");
}

void ll1_open_context(lua_State *L) {
  static const luaL_Reg methods[] = {{"text", text},         {"fail", fail}, {"peek", peek},
                                     {"previous", previous}, {"gap", gap},   {NULL, NULL}};
  int module = lua_gettop(L);
  luaL_getmetatable(L, LL1_CONTEXT);
  lua_newtable(L);
  luaL_setfuncs(L, methods, 0);
  lua_pushvalue(L, -1);
  lua_setfield(L, module, "context_methods");
  lua_pushcclosure(L, get_field, 1);
  lua_setfield(L, -2, "__index");
  lua_pushcfunction(L, set_field);
  lua_setfield(L, -2, "__newindex");
  lua_pop(L, 1);
}
