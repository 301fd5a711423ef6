/* Reads the rest of an error's line, and returns the failure. */
#include "report.h"

#include "failure.h"
#include "input.h"

static int push_results(ll1_Session *session) {
  lua_pushnil(session->pool.L);
  if (ll1_session_is_stopped(session)) {
    ll1_session_push(session, LL1_SESSION_STOP_MESSAGE);
    ll1_failure_push_stop(session, session->stop);
  } else {
    ll1_failure_push(session, &session->machine.failure);
  }
  return 2;
}

static bool has_whole_character(const ll1_Source *source, size_t offset) {
  return source->ended || ll1_source_end(source) - offset >= LL1_UTF8_LONGEST;
}

/* Whether the window holds all that the error will show. */
static bool has_excerpt(const ll1_Session *session) {
  const ll1_Machine *machine = &session->machine;
  const ll1_Token *token = &machine->failure.token;
  size_t offset = session->stop.span.from;
  if (!ll1_session_is_stopped(session)) {
    size_t bad_byte = ll1_source_find_bad_byte(&machine->lexer.source, token->from, token->to);
    /* The error is shown at the token or at its bad byte, and the later needs more of the input. */
    offset = bad_byte < token->to ? bad_byte : token->from;
    if (bad_byte < token->to && !has_whole_character(&machine->lexer.source, bad_byte))
      return false;
  }
  ll1_Span excerpt;
  return ll1_source_excerpt(&machine->lexer.source, offset, &excerpt.from, &excerpt.to);
}

static int resume_report(lua_State *L, int status, lua_KContext context);

/* An error of the reader here only shortens the line. */
static int read_line_and_report(ll1_Session *session) {
  while (!has_excerpt(session)) {
    if (!ll1_input_call_reader(session, 0, resume_report)) return ll1_deferred(session->pool.L);
    if (!ll1_input_try_chunk(session)) break;
  }
  return push_results(session);
}

static int resume_report(lua_State *L, LL1_UNUSED int status, LL1_UNUSED lua_KContext context) {
  ll1_Session *session = lua_touserdata(L, LL1_SLOT_SESSION);
  if (!ll1_input_try_chunk(session)) return push_results(session);
  return read_line_and_report(session);
}

int ll1_report(ll1_Session *session) {
  if (session->stop.cause == LL1_STOPPED_BY_READER) return push_results(session);
  session->machine.keeps_text = true;
  return read_line_and_report(session);
}
