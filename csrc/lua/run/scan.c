/* Calls a token's `scan` function, and checks what it returns. Calls function fragments too. */
#include "scan.h"

/* The indexes of the results of `scan`. */
enum { LAST = -3, MESSAGE = -2, LAST_OF_MALFORMED = -1 };

static ll1_Session *session_of_lexer(ll1_Lexer *lexer) {
  return ll1_session_of((ll1_Machine *)((char *)lexer - offsetof(ll1_Machine, lexer)));
}

/* Pushes one of the lexicon's functions, above the values that lead to it. The `scan` of each rule
 * is under the rule's number, and those of the fragments come after them. */
static void push_function(const ll1_Session *session, int number) {
  lua_State *L = session->pool.L;
  ll1_session_push(session, LL1_SESSION_PROGRAM);
  lua_getiuservalue(L, -1, LL1_PROGRAM_LEXICON);
  lua_getiuservalue(L, -1, LL1_LEXICON_SCANS);
  lua_rawgeti(L, -1, number + 1);
}

/* Pushes the whole text as one string. For UTF-16 that is what it decodes to, which is
 * made once. */
static void push_whole_text(ll1_Session *session) {
  lua_State *L = session->pool.L;
  const ll1_Source *source = &session->machine.lexer.source;
  if (ll1_session_push(session, LL1_SESSION_INPUT) != LUA_TSTRING) {
    luaL_error(L, "ll1.core: scan needs the whole input");
  }
  if (source->encoding == LL1_UTF8) return;
  lua_pop(L, 1);
  if (ll1_session_push(session, LL1_SESSION_DECODED_TEXT) == LUA_TSTRING) return;
  lua_pop(L, 1);
  lua_pushlstring(L, (const char *)source->bytes, source->length);
  lua_pushvalue(L, -1);
  ll1_session_store(session, LL1_SESSION_DECODED_TEXT);
}

/* The end that one of the results gives a token. It raises unless that is inside the input, and
 * leaves the token some text. */
static size_t read_end(lua_State *L, int result, const ll1_Token *token, size_t input_end) {
  lua_Integer lowest = (lua_Integer)token->from + 1;
  lua_Integer highest = (lua_Integer)input_end;
  lua_Integer last = lua_type(L, result) == LUA_TNUMBER ? lua_tointeger(L, result) : 0;
  if (last < lowest || last > highest) {
    luaL_error(
        L,
        "scan returned %s, but must return the token's last position, from " LL1_INTEGER_FORMAT
        " to " LL1_INTEGER_FORMAT,
        luaL_tolstring(L, lua_absindex(L, result), NULL), (ll1_FormattedInteger)lowest,
        (ll1_FormattedInteger)highest);
  }
  return (size_t)last;
}

/* The error is worded only if the parser gets to the token, so the message waits until then. */
static void keep_message(ll1_Session *session, const ll1_Token *token) {
  lua_State *L = session->pool.L;
  int message = lua_absindex(L, MESSAGE);
  session->is_spent = true;
  ll1_push_owned_table(&session->pool, LL1_SESSION_SCAN_MESSAGES);
  lua_pushvalue(L, message);
  lua_rawseti(L, -2, (lua_Integer)token->from);
  lua_pop(L, 1);
}

static void take_results(ll1_Session *session, ll1_Token *token) {
  lua_State *L = session->pool.L;
  size_t input_end = ll1_source_end(&session->machine.lexer.source);
  if (lua_toboolean(L, LAST)) {
    token->to = read_end(L, LAST, token, input_end);
    return;
  }
  if (lua_isnil(L, LAST_OF_MALFORMED)) {
    token->kind = LL1_TOKEN_UNENDED;
    token->to = input_end;
  } else {
    token->kind = LL1_TOKEN_REFUSED;
    token->to = read_end(L, LAST_OF_MALFORMED, token, input_end);
  }
  keep_message(session, token);
}

static void call_scan(ll1_Session *session, int rule, ll1_Token *token) {
  lua_State *L = session->pool.L;
  int top = lua_gettop(L);
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  push_function(session, rule);
  push_whole_text(session);
  lua_pushinteger(L, (lua_Integer)token->from + 1);
  lua_pushinteger(L, (lua_Integer)token->to);
  lua_call(L, 3, 3);
  take_results(session, token);
  lua_settop(L, top);
}

void ll1_scan_call(ll1_Lexer *lexer, int rule, ll1_Token *token) {
  ll1_Session *session = session_of_lexer(lexer);
  /* Only a lexer that records as it goes can come back to a place. */
  if (!lexer->records_as_it_goes) {
    call_scan(session, rule, token);
  } else if (!ll1_scan_results_recall(&session->scans, rule, token)) {
    ll1_Token match = *token;
    call_scan(session, rule, token);
    ll1_scan_results_add(&session->scans, rule, &match, token);
  }
}

bool ll1_scan_test(ll1_Ways *ways, int fragment, size_t from, size_t at) {
  ll1_Lexer *lexer = (ll1_Lexer *)((char *)ways - offsetof(ll1_Lexer, scanner.ways));
  ll1_Session *session = session_of_lexer(lexer);
  lua_State *L = session->pool.L;
  int top = lua_gettop(L);
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  push_function(session, (int)lexer->lexicon->rules.count + fragment);
  push_whole_text(session);
  lua_pushinteger(L, (lua_Integer)from + 1);
  lua_pushinteger(L, (lua_Integer)at + 1);
  lua_call(L, 3, 1);
  bool holds = lua_toboolean(L, -1);
  lua_settop(L, top);
  return holds;
}

void ll1_scan_push_message(const ll1_Session *session, const ll1_Token *token) {
  lua_State *L = session->pool.L;
  ll1_push_owned_table(&session->pool, LL1_SESSION_SCAN_MESSAGES);
  lua_rawgeti(L, -1, (lua_Integer)token->from);
  lua_remove(L, -2);
}
