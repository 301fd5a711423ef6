/* Opens a string, a reader or a token list, and takes a reader's chunks. */
#include "input.h"

/* The indexes of a reader's results. */
enum { CHUNK = -2, MESSAGE = -1 };

/* Reads the token whose terminal is at an index of the table, and whose text starts at `from`. */
static ll1_Token read_token(lua_State *L, const ll1_Lexer *lexer, lua_Integer index, size_t from) {
  lua_Integer last_terminal = lexer->lexicon->terminals - 1;
  lua_Integer terminal = ll1_read_item(L, LL1_SLOT_TOKEN_LIST, index, 0, last_terminal);
  luaL_argcheck(L, terminal != LL1_EOF, LL1_SLOT_TOKEN_LIST, "the end is not a token");
  lua_Integer longest = (lua_Integer)lexer->source.length - (lua_Integer)from - 1;
  lua_Integer length = ll1_read_item(L, LL1_SLOT_TOKEN_LIST, index + 1, 0, longest);
  return (ll1_Token){.from = from,
                     .to = from + (size_t)length,
                     .type = (uint16_t)terminal,
                     .kind = terminal == LL1_NO_TOKEN ? LL1_TOKEN_UNKNOWN : LL1_TOKEN_READ};
}

static void open_token_list(ll1_Session *session, const uint8_t *texts, size_t length) {
  lua_State *L = session->pool.L;
  ll1_Lexer *lexer = &session->machine.lexer;
  /* The texts are taken as they are, so the source is shown none of them while it looks for a
   * byte-order mark. */
  ll1_source_borrow(&lexer->source, lexer->pool, texts, 0);
  lexer->source.length = length;

  lua_Integer numbers = (lua_Integer)lua_rawlen(L, LL1_SLOT_TOKEN_LIST);
  size_t from = 0;
  for (lua_Integer index = 1; index < numbers; index += 2) {
    ll1_Token token = read_token(L, lexer, index, from);
    LL1_PUSH(lexer->pool, &lexer->list, token);
    from = token.to + 1;
  }
  LL1_PUSH(lexer->pool, &lexer->list, ll1_lexer_end_token(lexer, length));
  session->given_tokens = lexer->list;
  ll1_lexer_replay(lexer, 0);
}

void ll1_input_open(ll1_Session *session) {
  lua_State *L = session->pool.L;
  ll1_Lexer *lexer = &session->machine.lexer;
  bool is_token_list = lua_istable(L, LL1_SLOT_TOKEN_LIST);
  int type = lua_type(L, LL1_SLOT_INPUT);
  ll1_object_keep(L, session->pool.owner, LL1_SESSION_INPUT, LL1_SLOT_INPUT);
  if (type == LUA_TFUNCTION && !is_token_list) return;

  luaL_argexpected(L, type == LUA_TSTRING, LL1_SLOT_INPUT, "string");
  size_t length;
  const uint8_t *text = (const uint8_t *)lua_tolstring(L, LL1_SLOT_INPUT, &length);
  if (is_token_list) {
    open_token_list(session, text, length);
  } else {
    ll1_source_borrow(&lexer->source, lexer->pool, text, length);
  }
}

void ll1_input_record(ll1_Session *session) {
  luaL_checktype(session->pool.L, LL1_SLOT_INPUT, LUA_TSTRING);
  if (!ll1_session_has_token_list(session)) ll1_lexer_start_recording(&session->machine.lexer);
}

bool ll1_input_call_reader(ll1_Session *session, lua_KContext context, lua_KFunction continuation) {
  ll1_session_push(session, LL1_SESSION_INPUT);
  return ll1_call(session->pool.L, (ll1_Call){0, 2, continuation, context});
}

/* Feeds the machine and pops the reader's results, unless they are an error. */
static bool feed(ll1_Session *session) {
  lua_State *L = session->pool.L;
  const char *chunk = "";
  size_t length = 0;
  if (lua_type(L, CHUNK) == LUA_TSTRING) {
    chunk = lua_tolstring(L, CHUNK, &length);
  } else if (!lua_isnil(L, CHUNK) || !lua_isnil(L, MESSAGE)) {
    return false;
  }
  ll1_machine_feed(&session->machine, (const uint8_t *)chunk, length);
  lua_pop(L, 2);
  return true;
}

void ll1_input_take_chunk(ll1_Session *session) {
  lua_State *L = session->pool.L;
  if (feed(session)) return;
  bool gave_message = !lua_toboolean(L, CHUNK) && !lua_isnil(L, MESSAGE);
  if (gave_message) {
    lua_pushvalue(L, MESSAGE);
  } else {
    lua_pushfstring(L, "the reader returned a %s, not a string", luaL_typename(L, CHUNK));
  }
  size_t end = ll1_source_end(&session->machine.lexer.source);
  ll1_session_stop(session, LL1_STOPPED_BY_READER, ll1_empty_span(end));
  lua_pop(L, 2);
}

bool ll1_input_try_chunk(ll1_Session *session) {
  if (feed(session)) return true;
  lua_pop(session->pool.L, 2);
  return false;
}
