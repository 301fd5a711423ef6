/* Makes sessions, and keeps one for each program to use again. */
#include "session.h"

/* A session that has grown past this is used again only until the collector takes it. */
enum { MAX_IDLE_BYTES = 1 << 16 };

/* Pushes the program's large session, if it has not been collected. With none, returns NULL. */
static ll1_Session *take_large(lua_State *L) {
  if (lua_getiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_LARGE_SESSION) == LUA_TTABLE) {
    lua_rawgeti(L, -1, 1);
    lua_pushnil(L);
    lua_rawseti(L, -3, 1);
    lua_replace(L, -2);
  }
  ll1_Session *large = lua_touserdata(L, -1);
  if (!large) lua_pop(L, 1);
  return large;
}

static void keep_large(ll1_Session *self) {
  lua_State *L = self->pool.L;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  ll1_push_owned_table(&self->program_pool, LL1_PROGRAM_LARGE_SESSION);
  ll1_object_seal(L, lua_gettop(L), LL1_WEAK_VALUES);
  lua_pushvalue(L, LL1_SLOT_SESSION);
  lua_rawseti(L, -2, 1);
  lua_pop(L, 1);
}

/* Pushes the program's idle session, which is then no longer idle. With none, returns NULL. */
static ll1_Session *take_idle(lua_State *L) {
  if (lua_getiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE_SESSION) != LUA_TUSERDATA) {
    lua_pop(L, 1);
    return NULL;
  }
  lua_pushnil(L);
  lua_setiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE_SESSION);
  return lua_touserdata(L, -1);
}

static ll1_Session *push_new(lua_State *L, const ll1_LuaProgram *program, const ll1_Host *host) {
  ll1_LuaPool pool;
  ll1_Session *self = ll1_object_new(L, sizeof *self, LL1_SESSION_USER_VALUES, &pool);
  ll1_object_keep(L, pool.owner, LL1_SESSION_PROGRAM, LL1_SLOT_PROGRAM);
  self->pool = pool;
  self->program_pool = pool;
  self->program_pool.owner = LL1_SLOT_PROGRAM;
  self->program = program;
  self->values.pool = &self->pool;
  self->spans.pool = &self->pool.base;
  self->spans.source = &self->machine.lexer.source;
  self->spans.is_used = program->has_spans;
  self->scans.matches.pool = &self->pool.base;
  self->tree.pool = &self->pool.base;
  ll1_machine_init(&self->machine, &self->pool.base, &program->base, *host, program->cache,
                   &self->program_pool.base);
  return self;
}

ll1_Session *ll1_session_acquire(lua_State *L, const ll1_LuaProgram *program,
                                 const ll1_Host *host) {
  ll1_Session *self = take_idle(L);
  if (!self) self = take_large(L);
  if (!self) self = push_new(L, program, host);
  ll1_session_enter(self, L, lua_gettop(L));
  ll1_values_clear(&self->values);
  ll1_spans_clear(&self->spans);
  ll1_tree_clear(&self->tree);
  ll1_scan_results_clear(&self->scans);
  self->given_tokens.count = 0;
  self->is_match = false;
  self->is_reading = false;
  self->stop.cause = LL1_NOT_STOPPED;
  ll1_machine_start(&self->machine);
  self->machine.keeps_text = program->keeps_text;
  self->machine.lexer.skipped.is_used = program->skip_converters != 0;
  return self;
}

void ll1_session_release(ll1_Session *self) {
  lua_State *L = self->pool.L;
  if (self->is_spent || !ll1_values_hold_nothing(&self->values)) return;
  lua_pushnil(L);
  lua_setiuservalue(L, LL1_SLOT_SESSION, LL1_SESSION_INPUT);
  if (self->pool.bytes > MAX_IDLE_BYTES) {
    keep_large(self);
  } else {
    ll1_object_keep(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE_SESSION, LL1_SLOT_SESSION);
  }
}

void ll1_session_store(ll1_Session *self, int user_value) {
  lua_setiuservalue(self->pool.L, self->pool.owner, user_value);
  self->is_spent = true;
}

void ll1_session_stop(ll1_Session *self, ll1_StopCause cause, ll1_Span span) {
  ll1_session_store(self, LL1_SESSION_STOP_MESSAGE);
  self->stop = (ll1_Stop){cause, span};
}
