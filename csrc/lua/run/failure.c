/* Writes the facts about an error in the input into a table. failure.h lists its fields. */
#include "failure.h"

#include <string.h>

#include "../../text/excerpt.h"
#include "../../text/validity.h"
#include "location.h"
#include "refusal.h"
#include "scan.h"

enum {
  USUAL_FIELDS = 20,
  /* A place this near after the last one is counted on from there, and not from the index. */
  NEAR_BYTES = 128,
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

static ll1_Place locate(ll1_FailureWriter *self, size_t offset) {
  ll1_Place *place = &self->last_place;
  bool is_near = offset >= place->offset && offset - place->offset < NEAR_BYTES;
  if (self->places && !is_near) {
    *place = ll1_place_index_find(self->places, offset);
  } else {
    ll1_source_locate(&self->session->machine.lexer.source, place, offset);
  }
  return *place;
}

static bool holds_text(lua_State *L, const char *key, const uint8_t *text, size_t length) {
  bool is_same = lua_getfield(L, -1, key) == LUA_TSTRING && lua_rawlen(L, -1) == length &&
                 memcmp(lua_tostring(L, -1), text, length) == 0;
  lua_pop(L, 1);
  return is_same;
}

/* Lua does not share long strings, so an excerpt that repeats the one before is left as it is. */
static void set_excerpt(const ll1_Session *session, size_t offset) {
  const ll1_Source *source = &session->machine.lexer.source;
  size_t top = source->top.offset;
  uint8_t excerpt[LL1_EXCERPT_ROOM];
  size_t length = ll1_excerpt_write(ll1_source_at(source, top), ll1_source_end(source) - top,
                                    offset - top, excerpt);
  if (!holds_text(session->pool.L, "excerpt", excerpt, length)) {
    ll1_set_text(session->pool.L, "excerpt", excerpt, length);
  }
}

/* Sets the fields that every failure has but its kind. Returns the offset where it is shown. */
static size_t set_place(ll1_FailureWriter *self, ll1_Span span) {
  const ll1_Session *session = self->session;
  lua_State *L = session->pool.L;
  ll1_Place place = locate(self, span.from);
  ll1_set_integer(L, "offset", ll1_location_from(session, span));
  ll1_set_integer(L, "to", ll1_location_to(session, span));
  ll1_set_integer(L, "line", (lua_Integer)place.line);
  ll1_set_integer(L, "column", (lua_Integer)place.column);
  ll1_set_flag(L, "is_brief", self->is_brief);
  set_excerpt(session, place.offset);
  return place.offset;
}

void ll1_failure_write_stop(ll1_FailureWriter *self, ll1_Stop stop) {
  lua_State *L = self->session->pool.L;
  lua_setfield(L, -2, "message");
  set_kind(L, stop.cause == LL1_STOPPED_BY_FAIL ? "failed" : "unread");
  set_place(self, stop.span);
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
    case LL1_TOKEN_TOO_COSTLY: return "costly_token";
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

static void set_opener(ll1_FailureWriter *self, ll1_Opener opener) {
  lua_State *L = self->session->pool.L;
  if (opener.pair == LL1_NO_PAIR) {
    ll1_set_integer(L, "pair", 0);
    return;
  }
  if (opener.line == LL1_LINE_UNCOUNTED) opener.line = locate(self, opener.offset).line;
  ll1_set_integer(L, "pair", opener.pair);
  ll1_set_integer(L, "opener_line", (lua_Integer)opener.line);
}

/* Sets a field to a list of the members of a set. */
static void set_symbols(const ll1_FailureWriter *self, const char *key, const ll1_Word *set,
                        size_t words) {
  lua_State *L = self->session->pool.L;
  if (self->expected_lists == 0) {
    ll1_push_set(L, set, words);
    lua_setfield(L, -2, key);
    return;
  }
  lua_pushlstring(L, (const char *)set, words * sizeof *set);
  lua_pushvalue(L, -1);
  if (lua_rawget(L, self->expected_lists) == LUA_TNIL) {
    lua_pop(L, 1);
    ll1_push_set(L, set, words);
    lua_pushvalue(L, -2);
    lua_pushvalue(L, -2);
    lua_rawset(L, self->expected_lists);
  }
  lua_setfield(L, -3, key);
  lua_pop(L, 1);
}

static bool is_unmatched(const ll1_Token *token) {
  return token->kind == LL1_TOKEN_UNMATCHED || token->kind == LL1_TOKEN_UNFINISHED;
}

/* Sets `before` and `after`. In a brief failure they serve only to name unmatched text: a stray
 * character, of which the token before may have taken a part, or a token that went wrong. */
static void set_line(const ll1_FailureWriter *self, const ll1_Token *token, size_t offset) {
  const ll1_Lexer *lexer = &self->session->machine.lexer;
  if (self->is_brief && !is_unmatched(token)) return;
  ll1_Span line;
  ll1_source_excerpt(&lexer->source, offset, &line.from, &line.to);
  if (self->is_brief) {
    if (offset - line.from > LL1_UTF8_LONGEST) line.from = offset - LL1_UTF8_LONGEST;
    bool is_stray = progress_of(lexer, token) == 0;
    if (is_stray && line.to - offset > LL1_UTF8_LONGEST) line.to = offset + LL1_UTF8_LONGEST;
  }
  set_text(self->session, "before", (ll1_Span){line.from, offset});
  set_text(self->session, "after", (ll1_Span){offset, line.to});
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

static void set_rule(const ll1_Session *session, int rule) {
  lua_State *L = session->pool.L;
  ll1_session_push(session, LL1_SESSION_PROGRAM);
  lua_getiuservalue(L, -1, LL1_PROGRAM_CONSTANTS);
  ll1_push_symbol_name(L, -1, rule);
  lua_setfield(L, -4, "rule");
  lua_pop(L, 2);
}

/* Pushes the list in a field, which is made if there is none, and sets its `count`. */
static void push_edit_list(lua_State *L, const char *key, size_t count) {
  luaL_getsubtable(L, -1, key);
  ll1_set_integer(L, "count", (lua_Integer)count);
}

/* Pops a list, which is to end after so many items. */
static void pop_edit_list(lua_State *L, lua_Integer length) {
  lua_pushnil(L);
  lua_rawseti(L, -2, length + 1);
  lua_pop(L, 1);
}

static void set_inserted(lua_State *L, const ll1_Token *tokens, size_t count) {
  push_edit_list(L, "inserted", count);
  lua_Integer length = 0;
  for (size_t i = 0; i < count && i < LISTED_TOKENS; i++) {
    lua_pushinteger(L, tokens[i].type);
    length++;
    lua_rawseti(L, -2, length);
  }
  pop_edit_list(L, length);
}

/* `count` deleted tokens stand from `token` on, with skipped text between them. */
static void set_deleted(const ll1_Session *session, const ll1_Token *token, size_t count) {
  lua_State *L = session->pool.L;
  push_edit_list(L, "deleted", count);
  lua_Integer length = 0;
  for (size_t listed = 0; listed < count && listed < LISTED_TOKENS; token++) {
    if (!token->deleted) continue;
    lua_pushinteger(L, token->type);
    lua_rawseti(L, -2, length + 1);
    ll1_location_push_text(session, shown_span(token));
    lua_rawseti(L, -2, length + 2);
    length += 2;
    listed++;
  }
  pop_edit_list(L, length);
}

/* The offset of the first token of the input from an index of the edited list on. */
static size_t next_token_start(const ll1_TokenList *list, size_t index) {
  const ll1_Token *token = &list->items[index];
  while (token < &LL1_LAST(list) &&
         (token->kind == LL1_TOKEN_SKIPPED || token->kind == LL1_TOKEN_MISSING)) {
    token++;
  }
  return token->from;
}

/* The offset after the last token with text before an index. It is `otherwise` if there is none,
 * or if a line end or a token of layout comes first, since the gap then starts a line. */
static size_t previous_token_end(const ll1_Lexer *lexer, size_t index, size_t otherwise) {
  for (size_t i = index; i > 0; i--) {
    const ll1_Token *token = &lexer->list.items[i - 1];
    if (token->kind == LL1_TOKEN_SKIPPED) continue;
    if (!ll1_token_has_text(token) && token->kind != LL1_TOKEN_MISSING) break;
    if (!ll1_token_has_text(token)) continue;
    if (ll1_ends_line(*ll1_source_at(&lexer->source, token->to - 1))) break;
    return token->to;
  }
  return otherwise;
}

static void set_repair(ll1_FailureWriter *self, const ll1_Repair *repair) {
  const ll1_Session *session = self->session;
  const ll1_Lexer *lexer = &session->machine.lexer;
  lua_State *L = session->pool.L;
  const ll1_Token *edit = &lexer->list.items[repair->index];
  set_inserted(L, edit, repair->inserted);
  set_deleted(session, edit + repair->inserted, repair->deleted);

  size_t start = next_token_start(&lexer->list, repair->index);
  if (repair->deleted == 0) {
    ll1_Place gap = locate(self, previous_token_end(lexer, repair->index, start));
    ll1_set_integer(L, "gap_line", (lua_Integer)gap.line);
    ll1_set_integer(L, "gap_column", (lua_Integer)gap.column);
  }
  ll1_Place place = locate(self, start);
  ll1_set_integer(L, "edit_offset", ll1_location_from(session, ll1_empty_span(start)));
  ll1_set_integer(L, "edit_line", (lua_Integer)place.line);
  ll1_set_integer(L, "edit_column", (lua_Integer)place.column);
}

void ll1_failure_write(ll1_FailureWriter *self, const ll1_Failure *failure,
                       const ll1_Repair *repair) {
  ll1_Session *session = self->session;
  lua_State *L = session->pool.L;
  /* The repair is mostly at the failure or just before it, so the places then come in order. */
  ll1_set_flag(L, "is_repaired", repair != NULL);
  if (repair) set_repair(self, repair);

  Culprit culprit = find_culprit(&session->machine.lexer, failure);
  const ll1_Token *token = &culprit.token;
  size_t shown_offset = set_place(self, ll1_token_span(token));
  set_line(self, token, shown_offset);
  set_kind(L, kind_name(failure->kind, token));
  ll1_set_flag(L, "incomplete", culprit.is_incomplete);
  ll1_set_integer(L, "found", token->type);
  ll1_set_integer(L, "keyword_read_as_name", failure->keyword_read_as_name);
  set_text(session, "text", shown_span(token));
  const ll1_Grammar *grammar = session->program->base.grammar;
  set_symbols(self, "expected", failure->expected, grammar->words);
  set_symbols(self, "next_rules", failure->next_rules, ll1_symbol_words(grammar));
  set_opener(self, failure->opener);
  ll1_refusal_push(session, failure);
  lua_setfield(L, -2, "refusal");

  if (failure->kind == LL1_TOO_AMBIGUOUS) set_rule(session, failure->rule);
  if (is_unmatched(token)) set_progress(session, token);
  if (token->kind == LL1_TOKEN_UNCLOSED) ll1_set_integer(L, "goal", ll1_from_one(token->rule));
  if (token->kind == LL1_TOKEN_UNENDED || token->kind == LL1_TOKEN_REFUSED) {
    ll1_scan_push_message(session, token);
    lua_setfield(L, -2, "message");
  }
}

static void push_blank(lua_State *L) {
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_createtable(L, 0, USUAL_FIELDS);
}

void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure) {
  ll1_FailureWriter writer = {.session = session};
  push_blank(session->pool.L);
  ll1_failure_write(&writer, failure, NULL);
}

void ll1_failure_push_stop(ll1_Session *session, ll1_Stop stop) {
  ll1_FailureWriter writer = {.session = session};
  push_blank(session->pool.L);
  lua_insert(session->pool.L, -2);
  ll1_failure_write_stop(&writer, stop);
}
