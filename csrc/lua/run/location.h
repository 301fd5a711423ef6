/* A span as Lua sees it. The core counts bytes from 0, and a span ends after its last byte. Lua
 * counts from 1, so that `text:sub(from, to)` is the span's text; and in a token list it counts
 * tokens instead of bytes. Either way an empty span has `to` one less than `from`. */
#ifndef LL1_LUA_LOCATION_H
#define LL1_LUA_LOCATION_H

#include "session.h"

static inline ll1_Span ll1_token_span(const ll1_Token *token) {
  return (ll1_Span){token->from, token->to};
}

/* How many bytes lie before an offset; or how many tokens, if some were given as the input. */
static inline lua_Integer ll1_count_before(const ll1_TokenList *given_tokens, size_t offset) {
  if (given_tokens->count == 0) return (lua_Integer)offset;
  return (lua_Integer)ll1_token_list_count_before(given_tokens, offset);
}

static inline lua_Integer ll1_location_count(const ll1_Session *session, size_t offset) {
  return ll1_count_before(&session->given_tokens, offset);
}

static inline lua_Integer ll1_location_from(const ll1_Session *session, ll1_Span span) {
  return ll1_location_count(session, span.from) + 1;
}

static inline lua_Integer ll1_location_to(const ll1_Session *session, ll1_Span span) {
  return ll1_location_count(session, span.to);
}

/* Sets `from` and `to` in the table on top of the stack. It needs the upvalues of slots.h. */
static inline void ll1_location_set(const ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  lua_pushvalue(L, LL1_KEY_FROM);
  lua_pushinteger(L, ll1_location_from(session, span));
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_TO);
  lua_pushinteger(L, ll1_location_to(session, span));
  lua_rawset(L, -3);
}

/* Finds the offset that Lua knows as `from`. Returns false if the input has no such place. */
LL1_INTERNAL bool ll1_find_offset(const ll1_TokenList *given_tokens, size_t input_end,
                                  lua_Integer from, size_t *offset);

static inline bool ll1_location_offset(const ll1_Session *session, lua_Integer from,
                                       size_t *offset) {
  size_t input_end = ll1_source_end(&session->machine.lexer.source);
  return ll1_find_offset(&session->given_tokens, input_end, from, offset);
}

/* Pushes the text of a span, or "" if a stream's window no longer holds it. */
LL1_INTERNAL void ll1_location_push_text(const ll1_Session *session, ll1_Span span);

#endif
