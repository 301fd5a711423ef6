/* `core.tokens` and `core.next_token`, which run a session's lexer with no parser. */
#include "../functions.h"
#include "input.h"
#include "location.h"
#include "report.h"
#include "start.h"

/* With no parser, any terminal could have stood in the place of a lexical error. */
static int report_lexical_error(ll1_Session *session, const ll1_Token *token) {
  ll1_Failure *failure = &session->machine.failure;
  failure->kind = LL1_UNEXPECTED;
  failure->token = *token;
  failure->opener = ll1_no_opener();
  failure->keyword_read_as_name = LL1_NO_TOKEN;
  for (int terminal = LL1_EOF; terminal < session->program->base.grammar->terminals; terminal++) {
    ll1_bits_add(failure->expected, terminal);
  }
  return ll1_report(session);
}

static int return_span(lua_State *L, ll1_Session *session, int terminal, ll1_Span span) {
  lua_pushinteger(L, terminal);
  ll1_location_push_text(session, span);
  lua_pushinteger(L, ll1_location_from(session, span));
  lua_pushinteger(L, ll1_location_to(session, span));
  session->is_reading = false;
  return 4;
}

/* Returns the first waiting token, and moves past it unless it is the end of the input. */
static int return_token(lua_State *L, ll1_Session *session, ll1_Token token) {
  if (token.type != LL1_EOF) ll1_lexer_drop(&session->machine.lexer);
  return return_span(L, session, token.type, ll1_token_span(&token));
}

/* Returns the first waiting skipped text, and moves past it. */
static int return_skipped(lua_State *L, ll1_Session *session, ll1_Skip skip) {
  ll1_skip_queue_drop(&session->machine.lexer.skipped);
  return return_span(L, session, LL1_NO_TOKEN, (ll1_Span){skip.from, skip.to});
}

static int resume_reading(lua_State *L, int status, lua_KContext context);

/* `is_reading` stays set unless a token comes of this, so any error ends the tokens for good.
 * Skipped text goes out before more input is read, so a stream does not hold a long run of it. */
static int read_token(lua_State *L, ll1_Session *session) {
  while (!ll1_session_is_stopped(session)) {
    const ll1_Token *token = ll1_lexer_peek(&session->machine.lexer, 0);
    const ll1_Skip *skip = ll1_skip_queue_first(&session->machine.lexer.skipped);
    if (skip && (!token || skip->to <= token->from)) return return_skipped(L, session, *skip);
    if (token && token->type == LL1_NO_TOKEN) return report_lexical_error(session, token);
    if (token) return return_token(L, session, *token);
    if (!ll1_input_call_reader(session, 0, resume_reading)) return ll1_deferred(L);
    ll1_input_take_chunk(session);
  }
  return ll1_report(session);
}

static int resume_reading(lua_State *L, LL1_UNUSED int status, LL1_UNUSED lua_KContext context) {
  ll1_Session *session = lua_touserdata(L, LL1_SLOT_SESSION);
  ll1_input_take_chunk(session);
  return read_token(L, session);
}

/* tokens(program, input, state, token list) -> a session for `next_token` */
static int tokens(lua_State *L) {
  ll1_Session *session = ll1_start(L, LL1_WHOLE_INPUT);
  session->machine.lexer.wants.reader = NULL;
  session->machine.keeps_last_taken = false;
  ll1_object_seal(L, LL1_SLOT_SESSION, LL1_TOKENS);
  lua_settop(L, LL1_SLOT_SESSION);
  return 1;
}

/* next_token(session) -> terminal, text, from, to; or nil and a failure
 * If the program has converters for skipped text, their matches come too, as LL1_NO_TOKEN. */
static int next_token(lua_State *L) {
  ll1_Session *session = luaL_checkudata(L, 1, LL1_TOKENS);
  if (session->is_reading) {
    return luaL_error(L, "these tokens are being read, or have ended in an error");
  }
  session->is_reading = true;
  /* Of the slots, reading and reporting need only the session's. */
  lua_settop(L, LL1_SLOT_SESSION);
  lua_copy(L, 1, LL1_SLOT_SESSION);
  ll1_session_enter(session, L, LL1_SLOT_SESSION);
  return read_token(L, session);
}

void ll1_open_tokens(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"tokens", tokens}, {"next_token", next_token}, {NULL, NULL}};
  ll1_set_session_functions(L, functions);
}
