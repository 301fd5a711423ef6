/* Makes tokens of the scanner's matches, and queues, records and replays them. */
#include "lexer.h"

#include <string.h>

#include "../base/utf8.h"

/* With fewer dropped tokens than this at its front, the queue is not worth moving. */
enum { WORTH_COMPACTING = 64 };

static void clear_queue(ll1_TokenQueue *queue) {
  queue->head = 0;
  queue->tokens.count = 0;
}

void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                     ll1_ScanHook scan) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->scan = scan;
  self->phase = LL1_SCANNING;
  clear_queue(&self->queue);
  ll1_source_open(&self->source);
  self->is_prefix = false;
  self->at = 0;
  self->modes.count = 0;
  ll1_scanner_start(&self->scanner, pool, lexicon, &self->source);
  if (lexicon->indent) ll1_layout_start(&self->layout, pool, lexicon);
  self->overrun.state = LL1_DEAD;
  self->list.count = 0;
}

/* Where the tokens that are scanned go. */
static ll1_Tokens *output(ll1_Lexer *self) {
  return self->phase == LL1_RECORDING ? &self->list : &self->queue.tokens;
}

/* Whether the automaton was past its longest match, and still going, when the input ended. */
static bool ran_out_of_input(const ll1_Lexer *self, const ll1_Match *match) {
  const ll1_Source *source = &self->source;
  return source->ended && match->stop == ll1_source_end(source) && match->stop > match->to;
}

static bool is_quote(uint8_t byte) { return byte == '"' || byte == '\'' || byte == '`'; }

/* How much of a text to give up when its first `length` bytes matched nothing, so that recovery
 * goes on at a likely start of a token. `available` bytes are there. It gives up no more than a
 * line, all of what looks like a string with a fault inside, and never part of a character. */
static size_t length_to_give_up(const uint8_t *text, size_t length, size_t available) {
  for (size_t i = 1; i < length; i++) {
    if (ll1_ends_line(text[i])) return i;
  }
  if (length > 1 && is_quote(text[0])) {
    for (size_t i = length; i < available && i < LL1_EXCERPT && !ll1_ends_line(text[i]); i++) {
      if (text[i] == text[0] && text[i - 1] != '\\') return i + 1;
    }
  }
  size_t most = length + LL1_UTF8_LONGEST - 1;
  while (length < most && length < available && ll1_utf8_continues(text[length])) length++;
  return length;
}

/* The lexical error for a place where no rule matches. It holds at least one byte. */
static ll1_Token unmatched_token(const ll1_Lexer *self, const ll1_Match *match) {
  ll1_Token token = {.from = match->from,
                     .to = match->stop,
                     .state = (uint16_t)match->stop_state,
                     .kind = LL1_TOKEN_UNMATCHED};
  if (ran_out_of_input(self, match)) token.kind = LL1_TOKEN_UNFINISHED;
  if (match->stop == match->from) {
    token.to = token.from + 1;
    token.state = LL1_DEAD;
  }
  if (self->phase == LL1_RECORDING) {
    const uint8_t *text = ll1_source_at(&self->source, token.from);
    size_t available = ll1_source_end(&self->source) - token.from;
    token.to = token.from + length_to_give_up(text, token.to - token.from, available);
  }
  return token;
}

static void change_mode(ll1_Lexer *self, const ll1_LexicalRule *rule) {
  if (rule->pop && self->modes.count > 0) self->modes.count--;
  if (rule->push != LL1_NO_MODE) LL1_PUSH(self->pool, &self->modes, rule->push);
}

/* Makes the token of a match, and does what its rule asks. A `scan` can make it an error. */
static ll1_Token matched_token(ll1_Lexer *self, const ll1_Match *match) {
  const ll1_LexicalState *accepting = &self->lexicon->states[match->end_state];
  const ll1_LexicalRule *rule = &self->lexicon->rules.items[accepting->rule];
  ll1_Token token = {.from = match->from,
                     .to = match->to,
                     .state = (uint16_t)match->stop_state,
                     .kind = LL1_TOKEN_READ};
  if (rule->scan) self->scan(self, accepting->rule, &token);
  if (token.kind == LL1_TOKEN_READ) {
    token.type = (uint16_t)rule->terminal;
    token.fallback = accepting->fallback;
    if (rule->terminal == LL1_NO_TOKEN) token.kind = LL1_TOKEN_SKIPPED;
    change_mode(self, rule);
  }
  if (ran_out_of_input(self, match) && token.to == match->to && self->overrun.state == LL1_DEAD) {
    self->overrun = (ll1_Overrun){.from = token.from, .to = token.to, .state = match->stop_state};
  }
  return token;
}

static ll1_Bracket bracket_of(const ll1_Lexicon *lexicon, const ll1_Match *match) {
  if (match->end_state == LL1_DEAD) return LL1_NO_BRACKET;
  return lexicon->rules.items[lexicon->states[match->end_state].rule].bracket;
}

/* Scans one token, skipped or not, and puts it out after what layout supplies before it. Returns
 * false if that takes more input. */
static bool scan_token(ll1_Lexer *self) {
  if (!ll1_scanner_match(&self->scanner, self->at, ll1_lexer_start_state(self))) return false;
  const ll1_Match *match = &self->scanner.match;
  size_t pushed_modes = self->modes.count; /* before the token changes them */
  bool matched = match->end_state != LL1_DEAD;
  ll1_Token token = matched ? matched_token(self, match) : unmatched_token(self, match);
  ll1_scanner_pass(&self->scanner, token.to);
  self->at = token.to;

  ll1_Tokens *out = output(self);
  bool is_skipped = token.kind == LL1_TOKEN_SKIPPED;
  if (self->lexicon->indent) {
    if (is_skipped) {
      const uint8_t *text = ll1_source_at(&self->source, token.from);
      ll1_layout_skip(&self->layout, &token, text, pushed_modes, out);
    } else {
      ll1_layout_token(&self->layout, token.from, bracket_of(self->lexicon, match), out);
    }
  }
  if (!is_skipped || self->phase == LL1_RECORDING) LL1_PUSH(self->pool, out, token);
  return true;
}

ll1_Token ll1_lexer_end_token(const ll1_Lexer *self, size_t offset) {
  if (self->is_prefix) return (ll1_Token){.from = offset, .to = offset, .kind = LL1_TOKEN_OPEN_END};
  return (ll1_Token){.from = offset, .to = offset, .type = LL1_EOF};
}

static bool is_end_token(const ll1_Token *token) {
  return token->type == LL1_EOF || token->kind == LL1_TOKEN_OPEN_END;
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
    ll1_layout_end(&self->layout, self->at, self->modes.count, out);
  }
  LL1_PUSH(self->pool, out, ll1_lexer_end_token(self, self->at));
}

/* Takes one step through the source. Returns false if that takes more input. */
static bool advance(ll1_Lexer *self) {
  if (self->at < self->source.begin) self->at = self->source.begin;
  if (self->at < ll1_source_end(&self->source)) return scan_token(self);
  if (!self->source.ended) return false;
  scan_end(self);
  return true;
}

/* Queues the next token of the list that the parser is to see. It never moves past the last. */
static void replay_token(ll1_Lexer *self) {
  while (!ll1_token_is_parsed(&self->list.items[self->replay_at])) self->replay_at++;
  ll1_Token token = self->list.items[self->replay_at];
  token.list_index = self->replay_at;
  LL1_PUSH(self->pool, &self->queue.tokens, token);
  if (self->replay_at + 1 < self->list.count) self->replay_at++;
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
    if (tokens->count > 0 && is_end_token(&LL1_LAST(tokens))) return &LL1_LAST(tokens);
    if (self->phase == LL1_REPLAYING) {
      replay_token(self);
    } else if (!advance(self)) {
      return NULL;
    }
  }
  return &tokens->items[queue->head + ahead];
}

void ll1_lexer_record(ll1_Lexer *self) {
  self->phase = LL1_RECORDING;
  if (self->source.begin > 0) {
    ll1_Token byte_order_mark = {.from = 0, .to = self->source.begin, .kind = LL1_TOKEN_SKIPPED};
    LL1_PUSH(self->pool, &self->list, byte_order_mark);
  }
  while (self->list.count == 0 || !is_end_token(&LL1_LAST(&self->list))) advance(self);
  ll1_lexer_replay(self, 0);
}

void ll1_lexer_replay(ll1_Lexer *self, size_t index) {
  self->phase = LL1_REPLAYING;
  self->replay_at = index;
  clear_queue(&self->queue);
}
