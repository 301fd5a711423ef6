#include "session.h"

/* A session that has grown past this is left to the collector. */
enum { MAX_IDLE_BYTES = 1 << 16 };

void ll1_session_push_table(ll1_Session *self, int user_value) {
  lua_State *L = self->pool.L;
  if (lua_getiuservalue(L, self->pool.owner, user_value) == LUA_TTABLE) return;
  lua_pop(L, 1);
  lua_newtable(L);
  ll1_object_keep(L, self->pool.owner, user_value, -1);
  if (user_value != LL1_SESSION_HIDDEN) self->spent = true; /* that one empties itself */
}

/* A list of tokens comes as its texts joined by spaces, and each one's terminal and length. */
static void read_script(ll1_Session *self, int table) {
  lua_State *L = self->pool.L;
  ll1_Lexer *lexer = &self->machine.lexer;
  size_t end = lexer->source.length;
  size_t at = 0;
  for (lua_Integer i = 1; i < (lua_Integer)lua_rawlen(L, table); i += 2) {
    ll1_Token token = {.from = at};
    token.type = (uint16_t)ll1_read_item(L, table, i, 0, lexer->lexicon->terminals - 1);
    token.to =
        at + (size_t)ll1_read_item(L, table, i + 1, 0, (lua_Integer)end - (lua_Integer)at - 1);
    luaL_argcheck(L, token.type != LL1_EOF, 5, "the end is not a token");
    if (token.type == LL1_NO_TOKEN) token.kind = LL1_TOKEN_UNKNOWN;
    LL1_PUSH(lexer->pool, &lexer->list, token);
    at = token.to + 1;
  }
  ll1_Token last = {.from = end, .to = end, .type = LL1_EOF};
  if (lexer->is_prefix) last = (ll1_Token){.from = end, .to = end, .kind = LL1_TOKEN_OPEN_END};
  LL1_PUSH(lexer->pool, &lexer->list, last);
  ll1_lexer_replay(lexer, 0);
}

static ll1_Session *acquire(lua_State *L) {
  if (lua_getiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE) == LUA_TUSERDATA) {
    lua_pushnil(L);
    lua_setiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE);
    return lua_touserdata(L, -1);
  }
  lua_pop(L, 1);
  ll1_LuaPool pool;
  ll1_Session *self = ll1_object_new(L, sizeof *self, LL1_SESSION_MESSAGES, &pool);
  ll1_object_keep(L, pool.owner, LL1_SESSION_PROGRAM, LL1_SLOT_PROGRAM);
  self->pool = pool;
  self->tree.pool = &self->pool.base;
  return self;
}

ll1_Session *ll1_session_start(lua_State *L) {
  enum { OPEN_ENDED = 4, SCRIPT, SESSION };
  const ll1_LuaProgram *program = lua_touserdata(L, LL1_SLOT_PROGRAM);
  if (!program || !lua_getmetatable(L, LL1_SLOT_PROGRAM) ||
      !lua_rawequal(L, -1, LL1_PROGRAM_METATABLE)) {
    luaL_typeerror(L, LL1_SLOT_PROGRAM, LL1_PROGRAM);
    return NULL;
  }
  lua_pop(L, 1);
  lua_settop(L, SCRIPT);
  ll1_Session *self = acquire(L);
  ll1_session_enter(self, L, SESSION);
  ll1_object_keep(L, SESSION, LL1_SESSION_INPUT, LL1_SLOT_INPUT);
  self->program = program;
  self->height = self->room = self->doubtful = 0;
  self->spilled = self->hidden = 0;
  self->spans.count = self->hidden_spans.count = self->lists.count = self->place.line = 0;
  self->tree.nodes.count = self->tree.stack.count = self->tree.hidden.count = 0;
  self->failed = self->busy = false;
  self->listed = lua_istable(L, SCRIPT);

  ll1_Machine *machine = &self->machine;
  ll1_machine_start(machine, &self->pool.base, &program->base, ll1_effects, ll1_call_scan);
  machine->keeps_text = program->keeps_text;
  machine->lexer.is_prefix = !program->root && lua_toboolean(L, OPEN_ENDED);
  ll1_Source *source = &machine->lexer.source;
  if (lua_type(L, LL1_SLOT_INPUT) == LUA_TSTRING) {
    size_t length;
    const uint8_t *text = (const uint8_t *)lua_tolstring(L, LL1_SLOT_INPUT, &length);
    /* The texts of a list are taken as they are, whatever they start with. */
    ll1_source_borrow(source, machine->pool, text, self->listed ? 0 : length);
    if (self->listed) {
      source->length = length;
      read_script(self, SCRIPT);
    }
  } else {
    luaL_argexpected(L, lua_isfunction(L, LL1_SLOT_INPUT) && !self->listed && !program->root,
                     LL1_SLOT_INPUT, "string");
  }
  lua_copy(L, SESSION, LL1_SLOT_SESSION);
  lua_getiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_CONSTANTS);
  lua_replace(L, LL1_SLOT_CONSTANTS);
  ll1_session_enter(self, L, LL1_SLOT_SESSION);
  return self;
}

void ll1_session_finish(ll1_Session *self) {
  lua_State *L = self->pool.L;
  if (self->spent || self->hidden != 0 || self->pool.bytes > MAX_IDLE_BYTES) return;
  lua_pushnil(L);
  lua_setiuservalue(L, LL1_SLOT_SESSION, LL1_SESSION_INPUT);
  ll1_object_keep(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_IDLE, LL1_SLOT_SESSION);
}

void ll1_session_read(ll1_Session *self, lua_KContext context, lua_KFunction next) {
  lua_getiuservalue(self->pool.L, self->pool.owner, LL1_SESSION_INPUT);
  lua_callk(self->pool.L, 0, 2, context, next);
}

bool ll1_session_take(ll1_Session *self) {
  lua_State *L = self->pool.L;
  size_t length = 0;
  const char *chunk = "";
  if (lua_type(L, -2) == LUA_TSTRING) {
    chunk = lua_tolstring(L, -2, &length);
  } else if (!lua_isnil(L, -2) || !lua_isnil(L, -1)) {
    if (lua_toboolean(L, -2) || lua_isnil(L, -1)) {
      lua_pushfstring(L, "the reader returned a %s, not a string", luaL_typename(L, -2));
      lua_replace(L, -2);
    }
    lua_remove(L, -2);
    return false;
  }
  ll1_machine_feed(&self->machine, (const uint8_t *)chunk, length);
  lua_pop(L, 2);
  return true;
}

void ll1_session_push_text(const ll1_Session *self, ll1_Span span) {
  const ll1_Source *source = &self->machine.lexer.source;
  bool kept =
      span.from >= source->origin && span.from <= span.to && span.to <= ll1_source_end(source);
  const uint8_t *text = kept ? ll1_source_at(source, span.from) : source->bytes;
  lua_pushlstring(self->pool.L, (const char *)text, kept ? span.to - span.from : 0);
}
