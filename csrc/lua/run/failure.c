/* The facts about an error in the input. */
#include "session.h"

static void set_name(lua_State *L, const char *key, const char *name) {
  lua_pushstring(L, name);
  lua_setfield(L, -2, key);
}

static void set_span(ll1_Session *session, const char *key, size_t from, size_t to) {
  ll1_session_push_text(session, (ll1_Span){from, to});
  lua_setfield(session->pool.L, -2, key);
}

void ll1_failure_push_place(ll1_Session *session, size_t offset) {
  lua_State *L = session->pool.L;
  const ll1_Source *source = &session->machine.lexer.source;
  size_t from;
  size_t to;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  ll1_source_locate(source, &session->place, offset);
  ll1_source_excerpt(source, offset, &from, &to);
  lua_createtable(L, 0, 16);
  ll1_set_integer(L, "offset", ll1_session_from(session, (ll1_Span){offset, offset}));
  ll1_set_integer(L, "line", (lua_Integer)session->place.line);
  ll1_set_integer(L, "column", (lua_Integer)session->place.column);
  set_span(session, "before", from, session->place.offset);
  set_span(session, "after", session->place.offset, to);
}

static void set_opener(ll1_Session *session, ll1_Opener opener) {
  ll1_Place place = {.line = opener.line};
  if (!opener.line) ll1_source_locate(&session->machine.lexer.source, &place, opener.offset);
  ll1_set_integer(session->pool.L, "pair", opener.pair);
  ll1_set_integer(session->pool.L, "opener_line", (lua_Integer)place.line);
}

/* For text that no pattern matches: what it was on the way to, and how many bytes it came. */
static void set_progress(ll1_Session *session, const ll1_Token *token) {
  const ll1_Lexer *lexer = &session->machine.lexer;
  const ll1_Dfa *dfa = &lexer->lexicon->dfa;
  size_t longest = 0;
  for (int mode = 0; mode < lexer->lexicon->modes; mode++) {
    size_t at = token->from;
    for (int state = dfa->starts[mode]; at < token->to; at++) {
      int next = ll1_dfa_step(dfa, state, *ll1_source_at(&lexer->source, at));
      if (next == LL1_DEAD) break;
      state = next;
      if (state == token->state && at + 1 - token->from > longest) longest = at + 1 - token->from;
    }
  }
  size_t stop = token->from + longest;
  ll1_set_integer(session->pool.L, "goal", lexer->lexicon->states[token->state].goal + 1);
  ll1_set_integer(session->pool.L, "progress", (lua_Integer)longest);
  set_span(session, "stop", stop, stop < ll1_source_end(&lexer->source) ? stop + 1 : stop);
}

void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure) {
  static const char *const kinds[] = {"unexpected", "depth", "guard"};
  static const char *const causes[] = {NULL,         NULL,      NULL,      "unmatched",
                                       "unfinished", "unended", "refused", "dedent",
                                       "tabs",       "cut",     "unknown", "open_end"};
  lua_State *L = session->pool.L;
  ll1_Lexer *lexer = &session->machine.lexer;
  ll1_Token token = failure->token;
  bool incomplete = lexer->source.ended && token.from == ll1_source_end(&lexer->source);

  /* A longer token that ran into the end explains what goes wrong inside it. */
  if (lexer->overrun.state != LL1_DEAD && token.from >= lexer->overrun.from &&
      token.kind != LL1_TOKEN_OPEN_END) {
    int32_t goal = lexer->lexicon->states[lexer->overrun.state].goal;
    incomplete = incomplete || token.from >= lexer->overrun.to;
    if (goal >= 0 && lexer->lexicon->rules.items[goal].terminal == LL1_NO_TOKEN) {
      token = (ll1_Token){.from = lexer->overrun.from,
                          .to = ll1_source_end(&lexer->source),
                          .state = (uint16_t)lexer->overrun.state,
                          .kind = LL1_TOKEN_UNFINISHED};
    }
    lexer->overrun.state = LL1_DEAD;
  }
  if (token.kind == LL1_TOKEN_UNFINISHED && !incomplete) {
    incomplete =
        ll1_lexicon_can_become(lexer->lexicon, token.state, failure->expected, lexer->pool);
  }
  ll1_failure_push_place(session, token.from);
  bool lexical = causes[token.kind] && failure->kind != LL1_TOO_DEEP;
  set_name(L, "kind", lexical ? causes[token.kind] : kinds[failure->kind]);
  ll1_set_flag(L, "incomplete",
               failure->kind != LL1_TOO_DEEP && (incomplete || token.kind == LL1_TOKEN_UNENDED));
  ll1_set_integer(L, "found", token.type);
  ll1_set_integer(L, "demoted", failure->demoted);
  set_span(session, "text", token.from,
           token.to - token.from > LL1_EXCERPT ? token.from + LL1_EXCERPT : token.to);
  ll1_push_set(L, failure->expected, session->program->base.grammar->words);
  lua_setfield(L, -2, "expected");
  if (failure->opener.pair) set_opener(session, failure->opener);
  if (token.kind == LL1_TOKEN_UNMATCHED || token.kind == LL1_TOKEN_UNFINISHED)
    set_progress(session, &token);
  if (token.kind == LL1_TOKEN_UNENDED || token.kind == LL1_TOKEN_REFUSED) {
    ll1_session_push_table(session, LL1_SESSION_MESSAGES);
    lua_rawgeti(L, -1, (lua_Integer)token.from);
    lua_setfield(L, -3, "message");
    lua_pop(L, 1);
  }
}
