/* Goes between the core's offsets and what Lua sees of them. */
#include "location.h"

bool ll1_find_offset(const ll1_TokenList *given_tokens, size_t input_end, lua_Integer from,
                     size_t *offset) {
  if (from < 1) return false;
  lua_Unsigned before = (lua_Unsigned)from - 1;
  if (given_tokens->count > 0) {
    if (before >= given_tokens->count) return false;
    *offset = given_tokens->items[before].from;
  } else {
    if (before > input_end) return false;
    *offset = (size_t)before;
  }
  return true;
}

void ll1_location_push_text(const ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  const ll1_Source *source = &session->machine.lexer.source;
  if (span.from < source->origin || span.from > span.to || span.to > ll1_source_end(source)) {
    lua_pushliteral(L, "");
    return;
  }
  lua_pushlstring(L, (const char *)ll1_source_at(source, span.from), span.to - span.from);
}
