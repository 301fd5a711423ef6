/* Makes tokens of the scanner's matches, and queues, records and replays them. */
#include "lexer.h"

#include <string.h>

#include "../base/ascii.h"
#include "../base/utf8.h"

/* With fewer dropped tokens than this at its front, the queue is not worth moving. */
enum { WORTH_COMPACTING = 64 };

/* How many tokens one step may record with the fast table. */
enum { RECORDED_AT_ONCE = 128 };

static void clear_queue(ll1_TokenQueue *queue) {
  queue->head = 0;
  queue->tokens.count = 0;
}

/* What the scanner and layout ask, or NULL if the lexer is the plain one. */
static ll1_Wants *wants_of(ll1_Lexer *self) {
  return self->lexicon->is_contextual ? &self->wants : NULL;
}

static int32_t mode_depth(const ll1_Lexer *self) {
  return self->top_mode == LL1_NO_PUSHED_MODE ? 0 : self->modes.items[self->top_mode].depth;
}

static void push_mode(ll1_Lexer *self, int32_t mode) {
  ll1_PushedMode pushed = {.mode = mode, .below = self->top_mode, .depth = mode_depth(self) + 1};
  LL1_PUSH(self->pool, &self->modes, pushed);
  self->top_mode = (int32_t)self->modes.count - 1;
}

static void go_to_start(ll1_Lexer *self) {
  clear_queue(&self->queue);
  self->at = 0;
  self->carried.length = 0;
  self->empty_matches.count = 0;
  self->modes.count = 0;
  self->top_mode = LL1_NO_PUSHED_MODE;
  for (int i = 0; i < self->lexicon->start_depth; i++)
    push_mode(self, self->lexicon->start_modes[i]);
  ll1_scanner_start(&self->scanner, self->pool, self->lexicon, &self->source, self->hooks.test);
  if (self->lexicon->indent) {
    ll1_layout_start(&self->layout, self->pool, self->lexicon, wants_of(self));
  }
  self->nested.depth = 0;
  self->overrun.state = LL1_DEAD;
  self->list.count = 0;
}

void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                     ll1_LexerHooks hooks, ll1_Reader *reader) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->hooks = hooks;
  self->phase = LL1_SCANNING;
  ll1_source_open(&self->source);
  self->source.checks_utf8 = lexicon->checks_utf8;
  self->source.refuses_utf16 = lexicon->refuses_utf16;
  ll1_skip_queue_start(&self->skipped);
  self->is_prefix = false;
  self->records_as_it_goes = false;
  self->wants.reader = reader;
  self->wants.supposed.count = 0;
  if (lexicon->is_contextual && !self->wants.asked) {
    self->wants.words = lexicon->overlap.words;
    self->wants.wanted = LL1_NEW(pool, ll1_Word, self->wants.words);
    self->wants.asked = LL1_NEW(pool, ll1_Word, self->wants.words);
  }
  go_to_start(self);
}

static bool has_pushed_mode(const ll1_Lexer *self) { return self->top_mode != LL1_NO_PUSHED_MODE; }

/* Where the tokens that are scanned go. */
static ll1_Tokens *output(ll1_Lexer *self) {
  return self->phase == LL1_REPLAYING ? &self->list : &self->queue.tokens;
}

/* Whether the automaton was past its longest match, and still going, when the input ended. */
static bool ran_out_of_input(const ll1_Lexer *self, const ll1_Match *match) {
  const ll1_Source *source = &self->source;
  return source->ended && match->stop == ll1_source_end(source) && match->stop > match->to;
}

static bool is_word_byte(uint8_t byte) {
  return ll1_ascii_is_letter(byte) || ll1_ascii_is_digit(byte) || byte == '_';
}

static bool is_quote(uint8_t byte) { return byte == '"' || byte == '\'' || byte == '`'; }

/* How much of a text to give up when its first `length` bytes matched nothing, so that recovery
 * goes on at a likely start of a token. `available` bytes are there. It gives up no more than a
 * line, all of a word or of what looks like a string, and never part of a character. */
static size_t length_to_give_up(const uint8_t *text, size_t length, size_t available) {
  for (size_t i = 1; i < length; i++) {
    if (ll1_ends_line(text[i])) return i;
  }
  if (is_quote(text[0])) {
    for (size_t i = length; i < available && i < LL1_EXCERPT && !ll1_ends_line(text[i]); i++) {
      if (text[i] == text[0] && text[i - 1] != '\\') return i + 1;
    }
  }
  while (is_word_byte(text[0]) && length < available && is_word_byte(text[length])) length++;
  size_t most = length + LL1_UTF8_LONGEST - 1;
  while (length < most && length < available && ll1_utf8_continues(text[length])) length++;
  return length;
}

/* Makes an unmatched token reach to the first bad byte that the automaton saw, if there is one. */
static void include_bad_byte(const ll1_Source *source, const ll1_Match *match, ll1_Token *token) {
  size_t seen = match->stop < ll1_source_end(source) ? match->stop + 1 : match->stop;
  size_t bad = ll1_source_find_bad_byte(source, match->from, seen);
  if (bad < seen && token->to <= bad) token->to = bad + 1;
}

/* The lexical error for a place where no rule matches. It holds at least one byte. */
static ll1_Token unmatched_token(const ll1_Lexer *self, const ll1_Match *match) {
  ll1_Token token = {.from = match->from,
                     .to = match->stop,
                     .state = (uint16_t)match->stop_state,
                     .kind = LL1_TOKEN_UNMATCHED};
  if (match->is_too_costly) {
    token.kind = LL1_TOKEN_TOO_COSTLY;
    token.to = ll1_source_end(&self->source);
    return token;
  }
  if (ran_out_of_input(self, match)) token.kind = LL1_TOKEN_UNFINISHED;
  if (match->stop == match->from) {
    token.to = token.from + 1;
    token.state = LL1_DEAD;
  }
  if (self->phase == LL1_REPLAYING || self->records_as_it_goes) {
    const uint8_t *text = ll1_source_at(&self->source, token.from);
    size_t available = ll1_source_end(&self->source) - token.from;
    token.to = token.from + length_to_give_up(text, token.to - token.from, available);
  }
  include_bad_byte(&self->source, match, &token);
  return token;
}

static void change_mode(ll1_Lexer *self, const ll1_LexicalRule *rule) {
  for (int i = 0; i < rule->pops && has_pushed_mode(self); i++) {
    self->top_mode = self->modes.items[self->top_mode].below;
  }
  if (rule->pushes == 0) return;
  if (!self->records_as_it_goes) self->modes.count = (size_t)self->top_mode + 1;
  for (int i = 0; i < rule->pushes; i++) push_mode(self, rule->pushed_modes[i]);
}

/* The record of empty matches as it would be after one more at an offset. */
static ll1_EmptyMatches with_empty_match(const ll1_Lexer *self, size_t at) {
  ll1_EmptyMatches matches = self->empty_matches;
  if (matches.count == 0 || matches.at != at || mode_depth(self) < matches.lowest_depth) {
    matches = (ll1_EmptyMatches){.at = at, .lowest_depth = mode_depth(self)};
  }
  matches.count++;
  return matches;
}

/* Gives a match that has no rule the one with the empty pattern, unless those go round in circles.
 */
static void try_last_resort(ll1_Lexer *self) {
  ll1_Match *match = &self->scanner.match;
  if (match->rule != LL1_NO_RULE || match->is_too_costly) return;
  if (with_empty_match(self, match->from).count > LL1_MAX_EMPTY_MATCHES) return;
  match->rule = self->lexicon->last_resorts[ll1_lexer_mode(self)];
  match->token_to = match->from;
}

/* Whether a match was taken only because a longer one, which would have been, never ends. */
static bool is_overrun(ll1_Lexer *self, const ll1_Match *match) {
  if (!ran_out_of_input(self, match)) return false;
  if (!self->lexicon->is_contextual) return true;
  return ll1_wants_any(&self->wants, ll1_overlap_alive(&self->lexicon->overlap, match->stop_state));
}

/* Remembers the first match of which that is so. */
static void note_overrun(ll1_Lexer *self, const ll1_Match *match) {
  if (self->overrun.state != LL1_DEAD || !is_overrun(self, match)) return;
  self->overrun =
      (ll1_Overrun){.from = match->from, .to = match->token_to, .state = match->stop_state};
}

/* Ends a token where the search for its closer has ended. */
static void end_nested(ll1_Lexer *self, int32_t rule, ll1_Token *token) {
  token->to = self->nested.at;
  if (self->nested.depth == 0) return;
  self->nested.depth = 0;
  token->kind = LL1_TOKEN_UNCLOSED;
  token->rule = (uint16_t)rule;
}

/* Makes an error of a token or skipped text that has a bad byte. */
static void check_encoding(const ll1_Lexer *self, ll1_Token *token) {
  if (token->kind != LL1_TOKEN_READ && token->kind != LL1_TOKEN_SKIPPED) return;
  if (ll1_source_find_bad_byte(&self->source, token->from, token->to) == token->to) return;
  token->kind = LL1_TOKEN_NOT_UTF8;
  token->matched_type = token->type;
  token->type = LL1_NO_TOKEN;
  token->fallback = LL1_NO_TOKEN;
}

/* Makes the token of a match, and does what its rule asks. A `scan` can make it an error. */
static ll1_Token matched_token(ll1_Lexer *self, const ll1_Match *match) {
  const ll1_LexicalRule *rule = &self->lexicon->rules.items[match->rule];
  ll1_Token token = {.from = match->from,
                     .to = match->token_to,
                     .state = (uint16_t)match->stop_state,
                     .kind = LL1_TOKEN_READ};
  if (token.to == token.from) self->empty_matches = with_empty_match(self, token.from);
  if (rule->scan) self->hooks.scan(self, match->rule, &token);
  if (rule->nested) end_nested(self, match->rule, &token);
  if (token.kind == LL1_TOKEN_READ) {
    token.type = (uint16_t)rule->terminal;
    token.fallback = match->fallback;
    if (rule->terminal == LL1_NO_TOKEN) {
      token.kind = LL1_TOKEN_SKIPPED;
      token.rule = (uint16_t)match->rule;
    }
    change_mode(self, rule);
  }
  if (token.to == match->token_to && token.to > token.from) note_overrun(self, match);
  return token;
}

/* The rule of the scanner's match, or NULL. */
static const ll1_LexicalRule *matched_rule(const ll1_Lexer *self) {
  int32_t rule = self->scanner.match.rule;
  return rule == LL1_NO_RULE ? NULL : &self->lexicon->rules.items[rule];
}

static void queue_skip(ll1_Lexer *self, const ll1_Token *skipped) {
  if (!self->skipped.is_used || !self->lexicon->rules.items[skipped->rule].has_converter) return;
  LL1_PUSH(self->pool, &self->skipped.skips, (ll1_Skip){skipped->from, skipped->to, skipped->rule});
}

/* Puts out a token, skipped or not, after what layout supplies before it. `rule` may be NULL. */
LL1_INLINE void put_out_token(ll1_Lexer *self, ll1_Token token, const ll1_LexicalRule *rule,
                              bool was_in_mode) {
  self->at = token.to;
  self->carried.length = 0;

  ll1_Tokens *out = output(self);
  bool is_skipped = token.kind == LL1_TOKEN_SKIPPED;
  if (self->lexicon->indent && is_skipped) {
    const uint8_t *text = ll1_source_at(&self->source, token.from);
    ll1_layout_skip(&self->layout, &token, text, was_in_mode, out);
  } else if (self->lexicon->indent && (!rule || rule->terminal != LL1_NO_TOKEN)) {
    if (ll1_layout_awaits_token(&self->layout))
      ll1_layout_first_token(&self->layout, token.from, out);
    if (rule) ll1_layout_count(&self->layout, rule->bracket);
  }
  if (self->source.has_bad_byte) check_encoding(self, &token);
  if (token.kind != LL1_TOKEN_SKIPPED || self->phase == LL1_REPLAYING) {
    LL1_PUSH(self->pool, out, token);
  } else {
    queue_skip(self, &token);
  }
}

/* Makes skipped text of the carried text, which no match has come to take. */
static void drop_carried_text(ll1_Lexer *self) {
  ll1_Token token = {.from = self->at,
                     .to = self->at + self->carried.length,
                     .rule = (uint16_t)self->carried.rule,
                     .kind = LL1_TOKEN_SKIPPED};
  put_out_token(self, token, &self->lexicon->rules.items[token.rule], has_pushed_mode(self));
}

/* Puts out the token of the scanner's match, with the carried text as its start; or carries it. */
static void put_out_match(ll1_Lexer *self) {
  const ll1_Match *match = &self->scanner.match;
  const ll1_LexicalRule *rule = matched_rule(self);
  bool was_in_mode = has_pushed_mode(self);
  ll1_Token token = rule ? matched_token(self, match) : unmatched_token(self, match);
  ll1_scanner_pass(&self->scanner, token.to);
  bool is_skipped = token.kind == LL1_TOKEN_SKIPPED;
  if (rule && rule->more && is_skipped) {
    self->carried = (ll1_CarriedText){.length = token.to - self->at, .rule = match->rule};
    return;
  }
  if (is_skipped || token.kind == LL1_TOKEN_READ) {
    token.from = self->at;
  } else if (self->carried.length > 0) {
    drop_carried_text(self);
  }
  if (is_skipped && !ll1_token_has_text(&token)) return;
  put_out_token(self, token, rule, was_in_mode);
}

/* Puts out the scanner's match, once the search for its closer has ended if its rule nests. Returns
 * false if that takes more input. */
static bool finish_match(ll1_Lexer *self) {
  const ll1_Match *match = &self->scanner.match;
  const ll1_LexicalRule *rule = matched_rule(self);
  if (rule && rule->nested) {
    if (self->nested.depth == 0) {
      self->nested = ll1_nested_start(rule->nested, &self->source, match->from, match->token_to);
    }
    ll1_NestedOutcome outcome = ll1_nested_search(&self->nested, rule->nested, &self->source);
    if (outcome == LL1_NESTED_HUNGRY) return false;
  }
  put_out_match(self);
  return true;
}

/* Under the contextual lexer, what is wanted depends on the tokens that layout supplies. So those
 * go out first, and the text is then matched again. Tells whether it has to be. */
static bool put_out_layout_first(ll1_Lexer *self) {
  const ll1_LexicalRule *rule = matched_rule(self);
  if (rule && rule->terminal == LL1_NO_TOKEN) return false;
  if (ll1_layout_awaits_token(&self->layout)) {
    ll1_layout_first_token(&self->layout, self->at, output(self));
    return true;
  }
  if (!rule || rule->bracket != LL1_CLOSES) return false;
  return ll1_layout_closer(&self->layout, rule->terminal, self->at, output(self));
}

/* The parser may fail at what layout has put out, before the text is matched again. An unclosed
 * comment that was taken for a token is then still to blame. */
static void note_overrun_after_layout(ll1_Lexer *self) {
  const ll1_LexicalRule *rule = matched_rule(self);
  if (!rule || rule->scan || rule->nested) return;
  ll1_wants_forget(&self->wants);
  note_overrun(self, &self->scanner.match);
}

/* Takes one step towards the next token. Returns false if that takes more input.
 *
 * At the start of a line, layout supplies tokens only before a token, but what is wanted after them
 * decides whether the text is one. So the match is made as if they were there. */
static bool scan_token(ll1_Lexer *self) {
  if (self->nested.depth > 0) return finish_match(self);
  ll1_Wants *wants = wants_of(self);
  bool has_contextual_layout = wants && self->lexicon->indent;
  if (wants) ll1_wants_forget(wants);
  if (has_contextual_layout && ll1_layout_awaits_token(&self->layout)) {
    ll1_layout_suppose_token(&self->layout, self->at, &wants->supposed);
    ll1_wants_forget(wants);
  }
  bool is_complete = ll1_scanner_match(&self->scanner, self->at + self->carried.length,
                                       ll1_lexer_start_state(self), wants);
  if (wants && wants->supposed.count > 0) {
    wants->supposed.count = 0;
    ll1_wants_forget(wants);
  }
  if (!is_complete) return false;
  try_last_resort(self);
  if (has_contextual_layout && put_out_layout_first(self)) {
    note_overrun_after_layout(self);
    return true;
  }
  return finish_match(self);
}

ll1_Token ll1_lexer_end_token(const ll1_Lexer *self, size_t offset) {
  if (self->is_prefix) return (ll1_Token){.from = offset, .to = offset, .kind = LL1_TOKEN_OPEN_END};
  return (ll1_Token){.from = offset, .to = offset, .type = LL1_EOF};
}

/* Puts out what stands at the end of the source. Half a character there is an error, and the end of
 * the input then comes with the next call. */
static void scan_end(ll1_Lexer *self) {
  ll1_Tokens *out = output(self);
  if (self->source.cut) {
    self->source.cut = false;
    LL1_PUSH(self->pool, out, (ll1_Token){.from = self->at, .to = self->at, .kind = LL1_TOKEN_CUT});
    return;
  }
  if (self->lexicon->indent && !self->is_prefix) {
    ll1_layout_end(&self->layout, self->at, has_pushed_mode(self), out);
  }
  LL1_PUSH(self->pool, out, ll1_lexer_end_token(self, self->at));
}

/* Records some matches that the fast table can give, and tells whether there was one. That table
 * does not say which rule has skipped a text, which only a converter needs to know. */
static bool record_quickly(ll1_Lexer *self) {
  if (self->records_as_it_goes || self->skipped.is_used || !ll1_lexer_is_at_rest(self))
    return false;
  const ll1_FastTable *table = &self->lexicon->fast_table;
  const uint16_t *start = ll1_fast_table_row(table, (unsigned)ll1_lexer_start_state(self));
  const uint8_t *end = self->source.bytes + self->source.length;
  const uint8_t *at = ll1_source_at(&self->source, self->at);
  LL1_RESERVE(self->pool, &self->list, RECORDED_AT_ONCE);
  ll1_Token *tokens = self->list.items + self->list.count;
  size_t from = self->at;
  size_t count = 0;
  for (; count < RECORDED_AT_ONCE; count++) {
    unsigned outcome = ll1_fast_table_match(table, start[*at], end, &at);
    if (outcome == LL1_NO_TOKEN) break;
    ll1_Token *token = &tokens[count];
    *token = (ll1_Token){.kind = LL1_TOKEN_SKIPPED};
    token->from = from;
    from = ll1_source_offset(&self->source, at);
    token->to = from;
    if (outcome != LL1_FAST_SKIP) {
      token->kind = LL1_TOKEN_READ;
      token->type = (uint16_t)outcome;
    }
  }
  self->list.count += count;
  self->at = from;
  return count > 0;
}

/* Takes one step through the source. Returns false if that takes more input. */
static bool advance(ll1_Lexer *self) {
  if (self->at < self->source.begin) self->at = self->source.begin;
  if (self->phase == LL1_REPLAYING && record_quickly(self)) return true;
  if (self->at + self->carried.length < ll1_source_end(&self->source)) return scan_token(self);
  if (!self->source.ended) return false;
  if (self->carried.length > 0) drop_carried_text(self);
  scan_end(self);
  return true;
}

bool ll1_lexer_has_recorded_all(const ll1_Lexer *self) {
  return self->list.count > 0 && ll1_token_is_end(&LL1_LAST(&self->list));
}

/* Moves on one token in the list, or records more if there is none. A token that the parser is to
 * see is queued. It never moves past the end of the input. */
static void replay_token(ll1_Lexer *self) {
  if (self->replay_at == self->list.count) {
    advance(self);
    return;
  }
  ll1_Token token = self->list.items[self->replay_at];
  token.list_index = self->replay_at;
  if (ll1_token_is_parsed(&token) || ll1_token_is_end(&token)) {
    LL1_PUSH(self->pool, &self->queue.tokens, token);
  }
  if (!ll1_token_is_end(&token)) self->replay_at++;
}

/* A parser that always looks ahead never empties the queue. Once most of it is dropped tokens, the
 * rest moves to the front. */
static void compact_queue(ll1_TokenQueue *queue) {
  ll1_Tokens *tokens = &queue->tokens;
  if (queue->head <= WORTH_COMPACTING || queue->head <= tokens->count / 2) return;
  tokens->count -= queue->head;
  memmove(tokens->items, tokens->items + queue->head, tokens->count * sizeof *tokens->items);
  queue->head = 0;
}

const ll1_Token *ll1_lexer_peek(ll1_Lexer *self, size_t ahead) {
  ll1_TokenQueue *queue = &self->queue;
  ll1_Tokens *tokens = &queue->tokens;
  compact_queue(queue);
  while (tokens->count - queue->head <= ahead) {
    if (tokens->count > 0 && ll1_token_is_end(&LL1_LAST(tokens))) return &LL1_LAST(tokens);
    if (self->phase == LL1_REPLAYING) {
      replay_token(self);
    } else if (!advance(self)) {
      return NULL;
    }
  }
  return &tokens->items[queue->head + ahead];
}

void ll1_lexer_start_recording(ll1_Lexer *self) {
  const ll1_Lexicon *lexicon = self->lexicon;
  self->records_as_it_goes = lexicon->is_contextual || lexicon->indent || lexicon->modes > 1;
  self->layout.keeps_past = self->records_as_it_goes;
  ll1_lexer_replay(self, 0);
  if (self->source.begin > 0) {
    ll1_Token before_text = {.from = 0, .to = self->source.begin, .kind = LL1_TOKEN_SKIPPED};
    LL1_PUSH(self->pool, &self->list, before_text);
  }
}

void ll1_lexer_record_ahead(ll1_Lexer *self) {
  if (!self->records_as_it_goes) ll1_lexer_record_rest(self);
}

void ll1_lexer_queue_recorded_skips(ll1_Lexer *self) {
  if (!self->skipped.is_used) return;
  self->skipped.skips.count = 0;
  for (size_t i = 0; i < self->list.count; i++) {
    const ll1_Token *token = &self->list.items[i];
    if (token->kind == LL1_TOKEN_SKIPPED && token->from >= self->source.begin)
      queue_skip(self, token);
  }
}

void ll1_lexer_record_more(ll1_Lexer *self) { advance(self); }

void ll1_lexer_record_rest(ll1_Lexer *self) {
  self->wants.reader = NULL;
  while (!ll1_lexer_has_recorded_all(self)) advance(self);
}

void ll1_lexer_record_afresh(ll1_Lexer *self) {
  for (size_t i = self->list.count; i > 0 && !ll1_token_has_text(&self->list.items[i - 1]); i--) {
    if (self->list.items[i - 1].kind == LL1_TOKEN_CUT) self->source.cut = true;
  }
  go_to_start(self);
  ll1_lexer_start_recording(self);
}

void ll1_lexer_suppose(ll1_Lexer *self, int terminal) {
  const ll1_LexicalRule *rule = self->lexicon->first_rules[terminal];
  if (!rule) return;
  change_mode(self, rule);
  if (self->lexicon->indent) ll1_layout_count(&self->layout, rule->bracket);
}

void ll1_lexer_undo_nesting(ll1_Lexer *self, const ll1_LexerPlace *place) {
  self->top_mode = place->top_mode;
  self->layout.now.open_brackets = place->layout.open_brackets;
}

ll1_LexerPlace ll1_lexer_place(const ll1_Lexer *self) {
  return (ll1_LexerPlace){.at = self->at,
                          .top_mode = self->top_mode,
                          .carried = self->carried,
                          .empty_matches = self->empty_matches,
                          .layout = self->layout.now,
                          .overrun = self->overrun,
                          .is_cut = self->source.cut,
                          .tokens = self->list.count,
                          .modes = self->modes.count,
                          .blocks = self->layout.blocks.count};
}

static void go_to(ll1_Lexer *self, const ll1_LexerPlace *place) {
  if (place->at + place->carried.length != self->at + self->carried.length)
    ll1_scanner_jump(&self->scanner);
  clear_queue(&self->queue);
  self->at = place->at;
  self->carried = place->carried;
  self->empty_matches = place->empty_matches;
  self->top_mode = place->top_mode;
  self->layout.now = place->layout;
  self->overrun = place->overrun;
  self->source.cut = place->is_cut;
}

void ll1_lexer_cut_back(ll1_Lexer *self, const ll1_LexerPlace *place) {
  go_to(self, place);
  self->list.count = place->tokens;
  self->modes.count = place->modes;
  self->layout.blocks.count = place->blocks;
  ll1_lexer_replay(self, 0);
}

void ll1_lexer_branch_off(ll1_Lexer *self, const ll1_LexerPlace *place, size_t index) {
  go_to(self, place);
  self->phase = LL1_SCANNING;
  for (size_t i = index; i < place->tokens; i++) {
    const ll1_Token *token = &self->list.items[i];
    if (ll1_token_is_parsed(token)) LL1_PUSH(self->pool, &self->queue.tokens, *token);
  }
}

void ll1_lexer_replay(ll1_Lexer *self, size_t index) {
  self->phase = LL1_REPLAYING;
  self->replay_at = index;
  clear_queue(&self->queue);
}
