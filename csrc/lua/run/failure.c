/* Writes the facts about an error in the input into a table. failure.h lists its fields. */
#include "failure.h"

#include "../../text/validity.h"
#include "location.h"
#include "scan.h"

enum {
  MOST_FIELDS = 16,
  /* A repair lists at most this many of the tokens that it inserts, and of those it deletes. */
  LISTED_TOKENS = 4
};

/* Each function named `set_` writes to the table on top of the stack. */

static void set_kind(lua_State *L, const char *kind) {
  lua_pushstring(L, kind);
  lua_setfield(L, -2, "kind");
}

static void set_text(const ll1_Session *session, const char *key, ll1_Span span) {
  ll1_location_push_text(session, span);
  lua_setfield(session->pool.L, -2, key);
}

/* As much of a token as an error shows. */
static ll1_Span shown_span(const ll1_Token *token) {
  ll1_Span span = ll1_token_span(token);
  if (span.to - span.from > LL1_EXCERPT) span.to = span.from + LL1_EXCERPT;
  return span;
}

/* Pushes a new failure with the place of a span, and the text around it. */
static void push_place(ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  const ll1_Source *source = &session->machine.lexer.source;
  ll1_Place *place = &session->last_place;
  ll1_Span excerpt;
  ll1_source_locate(source, place, span.from);
  ll1_source_excerpt(source, span.from, &excerpt.from, &excerpt.to);

  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_createtable(L, 0, MOST_FIELDS);
  ll1_set_integer(L, "offset", ll1_location_from(session, span));
  ll1_set_integer(L, "to", ll1_location_to(session, span));
  ll1_set_integer(L, "line", (lua_Integer)place->line);
  ll1_set_integer(L, "column", (lua_Integer)place->column);
  set_text(session, "before", (ll1_Span){excerpt.from, place->offset});
  set_text(session, "after", (ll1_Span){place->offset, excerpt.to});
}

void ll1_failure_push_stop(ll1_Session *session, ll1_Stop stop) {
  lua_State *L = session->pool.L;
  push_place(session, stop.span);
  set_kind(L, stop.cause == LL1_STOPPED_BY_FAIL ? "failed" : "unread");
  lua_insert(L, -2);
  lua_setfield(L, -2, "message");
}

/* The kind of a failure at a token. A lexical error is its own cause, unless a limit is. */
static const char *kind_name(ll1_FailureKind kind, const ll1_Token *token) {
  if (kind == LL1_TOO_DEEP) return "depth";
  if (kind == LL1_TOO_AMBIGUOUS) return "work";
  switch ((ll1_TokenKind)token->kind) {
    case LL1_TOKEN_UNMATCHED: return "unmatched";
    case LL1_TOKEN_UNFINISHED: return "unfinished";
    case LL1_TOKEN_UNENDED: return "unended";
    case LL1_TOKEN_UNCLOSED: return "unclosed";
    case LL1_TOKEN_NOT_UTF8: return "encoding";
    case LL1_TOKEN_REFUSED: return "refused";
    case LL1_TOKEN_BAD_DEDENT: return "dedent";
    case LL1_TOKEN_BAD_TABS: return "tabs";
    case LL1_TOKEN_CUT: return "cut";
    case LL1_TOKEN_UNKNOWN: return "unknown";
    case LL1_TOKEN_OPEN_END: return "open_end";
    case LL1_TOKEN_READ:
    case LL1_TOKEN_SKIPPED:
    case LL1_TOKEN_MISSING: break;
  }
  return kind == LL1_NO_GUARD_HOLDS ? "guard" : "unexpected";
}

/* What a failure is reported as. */
typedef struct {
  ll1_Token token;
  bool is_incomplete;
} Culprit;

/* A longer token that ran into the end of the input explains the first error inside it: with more
 * input, that text would have been read otherwise. If it was to be a comment, it takes
 * the blame. */
static void consider_overrun(ll1_Lexer *lexer, Culprit *culprit) {
  const ll1_Lexicon *lexicon = lexer->lexicon;
  ll1_Overrun overrun = lexer->overrun;
  if (overrun.state == LL1_DEAD || culprit->token.from < overrun.from) return;
  if (culprit->token.kind == LL1_TOKEN_OPEN_END) return;
  lexer->overrun.state = LL1_DEAD;

  if (culprit->token.from >= overrun.to) culprit->is_incomplete = true;
  int32_t goal = lexicon->states[overrun.state].goal;
  if (goal == LL1_NO_RULE || lexicon->rules.items[goal].terminal != LL1_NO_TOKEN) return;
  culprit->token = (ll1_Token){.from = overrun.from,
                               .to = ll1_source_end(&lexer->source),
                               .state = (uint16_t)overrun.state,
                               .kind = LL1_TOKEN_UNFINISHED};
}

/* How many bytes of an unmatched token lead from a start state to the token's state, or 0. */
static size_t progress_from(const ll1_Lexer *lexer, int state, const ll1_Token *token) {
  size_t progress = 0;
  for (size_t at = token->from; at < token->to; at++) {
    state = ll1_dfa_step(&lexer->lexicon->dfa, state, *ll1_source_at(&lexer->source, at));
    if (state == LL1_DEAD) break;
    if (state == token->state) progress = at + 1 - token->from;
  }
  return progress;
}

/* A token does not say which mode it was scanned in, so each is tried. */
static size_t progress_of(const ll1_Lexer *lexer, const ll1_Token *token) {
  const ll1_Lexicon *lexicon = lexer->lexicon;
  size_t longest = 0;
  for (int mode = 0; mode < lexicon->modes; mode++) {
    size_t progress = progress_from(lexer, lexicon->dfa.starts[mode], token);
    if (progress > longest) longest = progress;
  }
  return longest;
}

/* A bad byte in a token takes the blame, unless the token could not stand there anyway. The culprit
 * is then as many bytes from there as a character can have. */
static void consider_bad_byte(const ll1_Lexer *lexer, const ll1_Word *expected, Culprit *culprit) {
  const ll1_Source *source = &lexer->source;
  ll1_Token *token = &culprit->token;
  size_t bad = ll1_source_find_bad_byte(source, token->from, token->to);
  if (bad == token->to) return;
  /* For recovery, unmatched text may go on past the place of its own, earlier fault. */
  if (token->kind == LL1_TOKEN_UNMATCHED && bad > token->from + progress_of(lexer, token)) return;
  bool is_matched = token->kind == LL1_TOKEN_NOT_UTF8;
  if (is_matched && token->matched_type != LL1_NO_TOKEN &&
      !ll1_bits_has(expected, token->matched_type)) {
    token->kind = LL1_TOKEN_READ;
    token->type = token->matched_type;
    return;
  }
  size_t length = ll1_source_end(source) - bad;
  bool is_cut = ll1_cut_length(ll1_source_at(source, bad), length) == length;
  culprit->is_incomplete = source->ended && is_cut && (is_matched || culprit->is_incomplete);
  if (length > LL1_UTF8_LONGEST) length = LL1_UTF8_LONGEST;
  *token = (ll1_Token){.from = bad, .to = bad + length, .kind = LL1_TOKEN_NOT_UTF8};
}

static Culprit find_culprit(ll1_Lexer *lexer, const ll1_Failure *failure) {
  const ll1_Source *source = &lexer->source;
  bool is_at_end = source->ended && failure->token.from == ll1_source_end(source);
  Culprit culprit = {.token = failure->token, .is_incomplete = is_at_end};
  consider_overrun(lexer, &culprit);
  if (failure->kind == LL1_TOO_DEEP || failure->kind == LL1_TOO_AMBIGUOUS) {
    culprit.is_incomplete = false;
    return culprit;
  }
  if (culprit.token.kind == LL1_TOKEN_UNENDED || culprit.token.kind == LL1_TOKEN_UNCLOSED) {
    culprit.is_incomplete = true;
  } else if (culprit.token.kind == LL1_TOKEN_UNFINISHED && !culprit.is_incomplete) {
    culprit.is_incomplete =
        ll1_lexicon_can_become(lexer->lexicon, culprit.token.state, failure->expected, lexer->pool);
  }
  consider_bad_byte(lexer, failure->expected, &culprit);
  return culprit;
}

static void set_opener(const ll1_Session *session, ll1_Opener opener) {
  if (opener.line == LL1_LINE_UNCOUNTED) {
    ll1_Place place = {0};
    ll1_source_locate(&session->machine.lexer.source, &place, opener.offset);
    opener.line = place.line;
  }
  ll1_set_integer(session->pool.L, "pair", opener.pair);
  ll1_set_integer(session->pool.L, "opener_line", (lua_Integer)opener.line);
}

static void set_progress(const ll1_Session *session, const ll1_Token *token) {
  const ll1_Lexer *lexer = &session->machine.lexer;
  const ll1_Lexicon *lexicon = lexer->lexicon;
  size_t longest = progress_of(lexer, token);
  ll1_Span stop = ll1_empty_span(token->from + longest);
  if (stop.to < ll1_source_end(&lexer->source)) stop.to++;
  ll1_set_integer(session->pool.L, "goal", lexicon->states[token->state].goal + 1);
  ll1_set_integer(session->pool.L, "progress", (lua_Integer)longest);
  set_text(session, "stop", stop);
}

void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure) {
  lua_State *L = session->pool.L;
  Culprit culprit = find_culprit(&session->machine.lexer, failure);
  const ll1_Token *token = &culprit.token;
  push_place(session, ll1_token_span(token));
  set_kind(L, kind_name(failure->kind, token));
  ll1_set_flag(L, "incomplete", culprit.is_incomplete);
  ll1_set_integer(L, "found", token->type);
  ll1_set_integer(L, "keyword_read_as_name", failure->keyword_read_as_name);
  set_text(session, "text", shown_span(token));
  ll1_push_set(L, failure->expected, session->program->base.grammar->words);
  lua_setfield(L, -2, "expected");

  if (failure->kind == LL1_TOO_AMBIGUOUS) {
    ll1_push_symbol_name(L, LL1_SLOT_CONSTANTS, failure->rule);
    lua_setfield(L, -2, "rule");
  }
  if (failure->opener.pair != LL1_NO_PAIR) set_opener(session, failure->opener);
  if (token->kind == LL1_TOKEN_UNMATCHED || token->kind == LL1_TOKEN_UNFINISHED) {
    set_progress(session, token);
  }
  if (token->kind == LL1_TOKEN_UNCLOSED) ll1_set_integer(L, "goal", ll1_from_one(token->rule));
  if (token->kind == LL1_TOKEN_UNENDED || token->kind == LL1_TOKEN_REFUSED) {
    ll1_scan_push_message(session, token);
    lua_setfield(L, -2, "message");
  }
}

static void set_inserted(lua_State *L, const ll1_Token *tokens, size_t count) {
  lua_newtable(L);
  for (size_t i = 0; i < count && i < LISTED_TOKENS; i++) ll1_append_integer(L, tokens[i].type);
  ll1_set_integer(L, "count", (lua_Integer)count);
  lua_setfield(L, -2, "inserted");
}

/* `count` deleted tokens stand from `token` on, with skipped text between them. */
static void set_deleted(const ll1_Session *session, const ll1_Token *token, size_t count) {
  lua_State *L = session->pool.L;
  lua_newtable(L);
  for (size_t listed = 0; listed < count && listed < LISTED_TOKENS; token++) {
    if (!token->deleted) continue;
    ll1_append_integer(L, token->type);
    ll1_location_push_text(session, shown_span(token));
    ll1_append(L);
    listed++;
  }
  ll1_set_integer(L, "count", (lua_Integer)count);
  lua_setfield(L, -2, "deleted");
}

void ll1_failure_push_repaired(ll1_Session *session, const ll1_Repair *repair) {
  lua_State *L = session->pool.L;
  const ll1_Token *edit = &session->machine.lexer.list.items[repair->index];
  ll1_failure_push(session, &repair->failure);
  set_inserted(L, edit, repair->inserted);
  set_deleted(session, edit + repair->inserted, repair->deleted);
  ll1_set_integer(L, "repair_line", (lua_Integer)repair->line);
}
