/* Drives a machine from Lua. Whatever calls the user's code may yield, and goes on in `resume`. */
#include "../functions.h"
#include "session.h"

/* What a session was waiting for when it called out. */
enum { ACTION, CONTEXT_ACTION, GUARD, CHUNK, EXCERPT };

static int resume(lua_State *L, int status, lua_KContext waited);

static int finish(ll1_Session *self, int results) {
  ll1_session_finish(self);
  return results;
}

/* Returns nil and a failure with the message that is on top of the stack. */
static int fail_with(ll1_Session *self, const char *kind, size_t offset) {
  lua_State *L = self->pool.L;
  lua_pushnil(L);
  ll1_failure_push_place(self, offset);
  lua_pushvalue(L, -3);
  lua_setfield(L, -2, "message");
  lua_pushstring(L, kind);
  lua_setfield(L, -2, "kind");
  return 2;
}

static int fail_to_read(ll1_Session *self) {
  return fail_with(self, "unread", ll1_source_end(&self->machine.lexer.source));
}

/* Reports the failure once the rest of its line is read. A read error only shortens that line. */
static int report(ll1_Session *self, bool reading) {
  lua_State *L = self->pool.L;
  ll1_Machine *machine = &self->machine;
  size_t offset = self->failed ? self->failed_at.from : machine->failure.token.from;
  machine->keeps_text = true;
  if (self->failed) {
    ll1_session_push_table(self, LL1_SESSION_MESSAGES);
    if (lua_getfield(L, -1, "unread") != LUA_TNIL) return fail_to_read(self);
    lua_pop(L, 2);
  }
  for (size_t from, to; !reading || ll1_session_take(self); reading = true) {
    if (ll1_source_excerpt(&machine->lexer.source, offset, &from, &to)) break;
    ll1_session_read(self, EXCERPT, resume);
  }
  if (self->failed) {
    ll1_session_push_table(self, LL1_SESSION_MESSAGES);
    lua_getfield(L, -1, "failed");
    return fail_with(self, "failed", offset);
  }
  lua_pushnil(L);
  ll1_failure_push(self, &machine->failure);
  return 2;
}

/* `ctx:fail` must end the function that calls it, so a call with a context is a protected one. */
static int call_with_context(ll1_Session *self, int constant, int count, ll1_Span span,
                             int waited) {
  lua_State *L = self->pool.L;
  lua_rawgeti(L, LL1_SLOT_CONSTANTS, constant);
  ll1_context_push(self, span);
  lua_rotate(L, -count - 2, 2);
  return lua_pcallk(L, count + 1, 1, 0, waited, resume);
}

/* Takes in the results of a call. Returns how many results end the parse, or 0 to go on. */
static int receive(lua_State *L, ll1_Session *self, int status, lua_KContext waited) {
  ll1_session_enter(self, L, LL1_SLOT_SESSION);
  if (waited == EXCERPT) return report(self, true);
  if (waited == CHUNK) return ll1_session_take(self) ? 0 : fail_to_read(self);
  if (waited != CONTEXT_ACTION && waited != GUARD) return 0;
  self->turn++;
  if (self->failed) return report(self, false);
  if (status != LUA_OK && status != LUA_YIELD) return lua_error(L);
  if (self->busy) return luaL_error(L, "an action returned while its ctx:peek had not");
  if (waited == GUARD) {
    ll1_machine_answer(&self->machine, lua_toboolean(L, -1));
    lua_pop(L, 1);
  }
  return 0;
}

static int drive(lua_State *L, ll1_Session *self) {
  ll1_Machine *machine = &self->machine;
  for (int results = 0;;) {
    ll1_Status next = ll1_machine_run(machine);
    if (next == LL1_INVOKE) {
      const ll1_Instruction *call = machine->request;
      int count = (int)call->a;
      ll1_Span span = ll1_values_join(self, call->c);
      ll1_values_fetch(self, count);
      if (call->effect == LL1_EFFECT_CALL) {
        lua_rawgeti(L, LL1_SLOT_CONSTANTS, call->b);
        lua_rotate(L, -count - 1, 1);
        lua_callk(L, count, 1, ACTION, resume);
        continue;
      }
      int status = call_with_context(self, (int)call->b, count, span, CONTEXT_ACTION);
      results = receive(L, self, status, CONTEXT_ACTION);
    } else if (next == LL1_ASK) {
      ll1_Span span = {machine->look.from, machine->look.to};
      results = receive(L, self, call_with_context(self, machine->guard, 0, span, GUARD), GUARD);
    } else if (next == LL1_HUNGRY) {
      ll1_session_read(self, CHUNK, resume);
      results = receive(L, self, LUA_OK, CHUNK);
    } else if (next == LL1_FAILED) {
      results = report(self, false);
    } else {
      if (self->height + self->spilled > 0) {
        ll1_values_fetch(self, 1);
      } else {
        lua_pushboolean(L, true);
      }
      results = 1;
    }
    if (results) return finish(self, results);
  }
}

static int resume(lua_State *L, int status, lua_KContext waited) {
  ll1_Session *self = lua_touserdata(L, LL1_SLOT_SESSION);
  int results = receive(L, self, status, waited);
  return results ? finish(self, results) : drive(L, self);
}

/* run(program, input, state, flag, tokens) -> value, or nil and a failure. The input is a string
 * or a reader. The flag marks it as a prefix; for a tree it asks for recovery, and the results are
 * the tree and a list of failures. */
static int run(lua_State *L) {
  bool flag = lua_toboolean(L, 4);
  ll1_Session *self = ll1_session_start(L);
  return self->program->root ? ll1_concrete_run(self, flag) : drive(L, self);
}

/* tokens(program, input, nil, false, tokens) -> a stream for `next_token` */
static int tokens(lua_State *L) {
  ll1_session_start(L);
  ll1_object_seal(L, LL1_SLOT_SESSION, LL1_TOKENS);
  lua_settop(L, LL1_SLOT_SESSION);
  return 1;
}

static int read_token(lua_State *L, int status, lua_KContext reading) {
  (void)status;
  ll1_Session *self = lua_touserdata(L, LL1_SLOT_SESSION);
  ll1_Lexer *lexer = &self->machine.lexer;
  const ll1_Token *next;
  for (;; reading = true) {
    if (reading && !ll1_session_take(self)) return fail_to_read(self);
    next = ll1_lexer_peek(lexer, 0);
    if (next) break;
    ll1_session_read(self, true, read_token);
  }
  ll1_Token token = *next;
  ll1_Span span = {token.from, token.to};
  if (token.type == LL1_NO_TOKEN) {
    self->machine.failure.token = token;
    self->machine.failure.kind = LL1_UNEXPECTED;
    self->machine.failure.opener.pair = 0;
    for (int t = LL1_EOF; t < lexer->lexicon->terminals; t++)
      ll1_bits_add(self->machine.failure.expected, t);
    return report(self, false);
  }
  if (token.type != LL1_EOF) ll1_lexer_drop(lexer);
  lua_pushinteger(L, token.type);
  ll1_session_push_text(self, span);
  lua_pushinteger(L, ll1_session_from(self, span));
  lua_pushinteger(L, ll1_session_to(self, span));
  self->busy = false;
  return 4;
}

/* next_token(stream) -> terminal, text, from, to; or nil and a failure, which ends the stream */
static int next_token(lua_State *L) {
  ll1_Session *self = luaL_checkudata(L, 1, LL1_TOKENS);
  if (self->busy) return luaL_error(L, "these tokens are being read, or have ended in an error");
  self->busy = self->spent = true;
  lua_settop(L, LL1_SLOT_WORK);
  lua_copy(L, 1, LL1_SLOT_SESSION);
  ll1_session_enter(self, L, LL1_SLOT_SESSION);
  return read_token(L, LUA_OK, false);
}

void ll1_open_run(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"run", run}, {"tokens", tokens}, {"next_token", next_token}, {NULL, NULL}};
  static const char *const keys[] = {"tag", "from", "to", "type", "text"};
  for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) lua_pushstring(L, keys[i]);
  luaL_getmetatable(L, LL1_PROGRAM);
  luaL_setfuncs(L, functions, 6);
}
