#include "lexer.h"

#include <string.h>

#include "../base/utf8.h"

void ll1_lexer_start(ll1_Lexer *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                     ll1_ScanHook scan) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->scan = scan;
  ll1_source_open(&self->source);
  self->at = self->head = self->queue.count = self->script.count = self->modes.count = 0;
  self->scanner.doomed.count = 0;
  self->scanner.waiting = self->recording = self->replaying = self->open_ended = false;
  self->layout.levels.count = 0;
  self->layout = (ll1_Layout){.levels = self->layout.levels};
  self->overrun.state = LL1_DEAD;
}

static ll1_Tokens *output(ll1_Lexer *self) {
  return self->recording ? &self->script : &self->queue;
}

static void end_input(ll1_Lexer *self) {
  ll1_Token token = {.from = self->at, .to = self->at};
  if (self->source.cut) {
    token.kind = LL1_TOKEN_CUT;
    self->source.cut = false;
  } else if (self->open_ended) {
    token.kind = LL1_TOKEN_OPEN_END;
  } else {
    token.type = LL1_EOF;
    if (self->lexicon->indent) {
      ll1_layout_end(&self->layout, self->pool, self->lexicon, self->at, self->modes.count > 0,
                     output(self));
    }
  }
  LL1_PUSH(self->pool, output(self), token);
}

/* Where recovery goes on after text that did not match: never past its line, and for what looks
 * like a string with a fault inside, after its closing quote. */
static size_t resume_offset(const ll1_Source *source, const ll1_Token *token) {
  const uint8_t *text = ll1_source_at(source, token->from);
  size_t left = ll1_source_end(source) - token->from;
  size_t length = token->to - token->from;
  for (size_t i = 1; i < length; i++) {
    if (ll1_ends_line(text[i])) return token->from + i;
  }
  if (length > 1 && strchr("\"'`", text[0])) {
    for (size_t i = length; i < left && i < LL1_EXCERPT && !ll1_ends_line(text[i]); i++) {
      if (text[i] == text[0] && text[i - 1] != '\\') return token->from + i + 1;
    }
  }
  for (int i = 0; i < 3 && length < left && ll1_utf8_continues(text[length]); i++) length++;
  return token->from + length;
}

static void apply_rule(ll1_Lexer *self, int number, ll1_Token *token) {
  const ll1_LexicalRule *rule = &self->lexicon->rules.items[number];
  if (rule->scan) self->scan(self, number, token);
  if (token->kind != LL1_TOKEN_READ) {
    token->fallback = 0;
    return;
  }
  token->type = (uint16_t)rule->terminal;
  if (rule->terminal == LL1_NO_TOKEN) token->kind = LL1_TOKEN_SKIPPED;
  if (rule->pop && self->modes.count > 0) self->modes.count--;
  if (rule->push >= 0) LL1_PUSH(self->pool, &self->modes, rule->push);
}

/* Scans one token, skipped or not. Returns false if that takes more input. */
static bool scan_token(ll1_Lexer *self) {
  const ll1_Lexicon *lexicon = self->lexicon;
  const ll1_Source *source = &self->source;
  bool nested = self->modes.count > 0;
  int start = lexicon->dfa.starts[nested ? LL1_LAST(&self->modes) : 0];
  if (!ll1_scanner_match(&self->scanner, self->pool, lexicon, source, start, self->at))
    return false;

  ll1_Match match = self->scanner.match;
  const ll1_LexicalState *accepted = &lexicon->states[match.accepted];
  ll1_Token token = {.from = self->at,
                     .to = match.to,
                     .fallback = accepted->fallback,
                     .state = (uint16_t)match.state};
  bool ran_out = source->ended && match.stop == ll1_source_end(source) && match.stop > match.to;
  if (accepted->rule >= 0) {
    apply_rule(self, accepted->rule, &token);
    if (ran_out && token.to == match.to && self->overrun.state == LL1_DEAD) self->overrun = token;
  } else {
    token.kind = ran_out ? LL1_TOKEN_UNFINISHED : LL1_TOKEN_UNMATCHED;
    token.to = match.stop > token.from ? match.stop : token.from + 1;
    if (match.stop == token.from) token.state = LL1_DEAD;
    if (self->recording) token.to = resume_offset(source, &token);
  }
  ll1_scanner_pass(&self->scanner, self->pool, lexicon, source, start, token.from, token.to);
  self->at = token.to;

  bool skipped = token.kind == LL1_TOKEN_SKIPPED;
  if (lexicon->indent && skipped) {
    ll1_layout_skip(&self->layout, self->pool, lexicon, &token, ll1_source_at(source, token.from),
                    nested, output(self));
  } else if (lexicon->indent) {
    ll1_Bracket bracket =
        accepted->rule >= 0 ? lexicon->rules.items[accepted->rule].bracket : LL1_NO_BRACKET;
    ll1_layout_token(&self->layout, self->pool, lexicon, token.from, bracket, output(self));
  }
  if (!skipped || self->recording) LL1_PUSH(self->pool, output(self), token);
  return true;
}

static void replay_token(ll1_Lexer *self) {
  while (!ll1_token_is_parsed(&self->script.items[self->cue])) self->cue++;
  ll1_Token token = self->script.items[self->cue];
  token.leaf = self->cue;
  LL1_PUSH(self->pool, &self->queue, token);
  if (self->cue + 1 < self->script.count) self->cue++;
}

/* Takes one step through the source. Returns false if that takes more input. */
static bool advance(ll1_Lexer *self) {
  if (self->at < self->source.begin) self->at = self->source.begin;
  if (self->at < ll1_source_end(&self->source)) return scan_token(self);
  if (self->source.ended) end_input(self);
  return self->source.ended;
}

const ll1_Token *ll1_lexer_peek(ll1_Lexer *self, size_t index) {
  if (self->head > 64 && self->head > self->queue.count / 2) {
    self->queue.count -= self->head;
    memmove(self->queue.items, self->queue.items + self->head,
            self->queue.count * sizeof(ll1_Token));
    self->head = 0;
  }
  while (self->queue.count - self->head <= index) {
    if (self->queue.count > self->head) {
      const ll1_Token *last = &LL1_LAST(&self->queue);
      if (last->type == LL1_EOF || last->kind == LL1_TOKEN_OPEN_END) return last;
    }
    if (self->replaying) {
      replay_token(self);
    } else if (!advance(self)) {
      return NULL;
    }
  }
  return &self->queue.items[self->head + index];
}

void ll1_lexer_record(ll1_Lexer *self) {
  self->recording = true;
  if (self->source.begin > 0) {
    LL1_PUSH(self->pool, &self->script,
             (ll1_Token){.to = self->source.begin, .kind = LL1_TOKEN_SKIPPED});
  }
  do {
    advance(self);
  } while (self->script.count == 0 || LL1_LAST(&self->script).type != LL1_EOF);
  ll1_lexer_rewind(self, 0);
}

void ll1_lexer_rewind(ll1_Lexer *self, size_t cue) {
  self->recording = false;
  self->replaying = true;
  self->cue = cue;
  self->head = self->queue.count = 0;
}
