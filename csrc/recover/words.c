/* Makes words of tokens. words.h has an example. */
#include "words.h"

#include "../base/hash.h"

enum {
  TAB_WIDTH = 8,
  MAX_INDENTATION = 1000,
  /* Longer texts that start alike and have one length count as the same. */
  HASHED_BYTES = 24
};

static ll1_Pool *pool_of(const ll1_Words *self) { return self->progress->simulator->pool; }

static uint32_t spelling_of(const ll1_Words *self, const ll1_Token *token) {
  if (ll1_words_literal(self, token->type)) return token->type;
  const uint8_t *text = ll1_source_at(&self->progress->lexer->source, token->from);
  size_t length = token->to - token->from;
  uint64_t hash = ll1_hash_add(token->type, length);
  for (size_t i = 0; i < length && i < HASHED_BYTES; i++) hash = ll1_hash_add(hash, text[i]);
  return (uint32_t)hash | 1U;
}

static bool is_blank(uint8_t byte) { return byte == ' ' || byte == '\t'; }

/* Sets `spacing`, and `indentation` for a word that starts a line. */
static void measure_spacing(const ll1_Source *source, const ll1_Token *token, ll1_InputWord *word) {
  if (ll1_token_is_end(token)) {
    word->spacing = LL1_STARTS_LINE;
    return;
  }
  word->spacing = LL1_TOUCHING;
  if (!ll1_token_has_text(token)) return;

  size_t start = token->from;
  size_t width = 0;
  while (start > source->begin && is_blank(*ll1_source_at(source, start - 1))) {
    start--;
    width += *ll1_source_at(source, start) == '\t' ? TAB_WIDTH : 1;
  }
  if (start == source->begin || ll1_ends_line(*ll1_source_at(source, start - 1))) {
    word->spacing = LL1_STARTS_LINE;
    word->indentation = (uint16_t)(width < MAX_INDENTATION ? width : MAX_INDENTATION);
  } else if (width > 0) {
    word->spacing = LL1_SPACED;
  }
}

/* The last line that is indented less than a new one. Each line is passed over at most once. */
static int32_t find_outer_line(const ll1_Words *self, uint16_t indentation) {
  if (self->list.count == 0) return LL1_NO_LINE;
  int32_t line = LL1_LAST(&self->list).line;
  while (line != LL1_NO_LINE && self->list.items[line].indentation >= indentation) {
    line = self->list.items[line].outer_line;
  }
  return line;
}

static void add_word(ll1_Words *self, const ll1_Token *token) {
  ll1_InputWord word = {.spelling = spelling_of(self, token), .type = token->type};
  if (ll1_token_is_end(token)) word.type = LL1_EOF;
  measure_spacing(&self->progress->lexer->source, token, &word);
  if (word.spacing == LL1_STARTS_LINE || self->list.count == 0) {
    word.line = (int32_t)self->list.count;
    word.outer_line = find_outer_line(self, word.indentation);
  } else {
    word.indentation = LL1_LAST(&self->list).indentation;
    word.line = LL1_LAST(&self->list).line;
    word.outer_line = LL1_LAST(&self->list).outer_line;
  }
  LL1_PUSH(pool_of(self), &self->list, word);
}

static bool has_read_all(const ll1_Words *self) {
  return self->list.count > 0 && LL1_LAST(&self->list).type == LL1_EOF;
}

static bool leaves_mode(const ll1_Words *self, const ll1_Token *token) {
  if (token->type == LL1_NO_TOKEN || ll1_token_is_end(token)) return false;
  const ll1_LexicalRule *rule = self->progress->lexer->lexicon->first_rules[token->type];
  return rule && rule->pops > 0;
}

void ll1_words_read(ll1_Words *self, size_t error, size_t end) {
  ll1_Progress *progress = self->progress;
  self->mode_end = 0;
  if (progress->rereads && self->list.count > progress->resumed_at) {
    self->list.count = progress->resumed_at;
  }
  while (self->list.count <= error && !has_read_all(self)) {
    add_word(self, ll1_progress_token(progress, self->list.count));
  }
  if (has_read_all(self)) return;

  ll1_Trial trial = ll1_trial_start(progress, self->list.count);
  while (self->list.count < end && !has_read_all(self) && progress->simulator->steps_left > 0) {
    ll1_Token token = ll1_trial_read(&trial, ll1_no_threads());
    add_word(self, &token);
    if (self->mode_end == 0 && leaves_mode(self, &token)) self->mode_end = token.to;
  }
  ll1_trial_end(&trial);
}

bool ll1_words_dedent_at(const ll1_Words *self, size_t position) {
  if (position == 0 || position >= self->list.count) return false;
  return self->list.items[position].indentation < self->list.items[position - 1].indentation;
}

/* The last token is not compared, since a closer may end in several ways, as `end loop outer ;`
 * does. */
static bool starts_like_closer(const ll1_Words *self, const ll1_SmallEdit *edit) {
  for (size_t i = 0; i + 1 < edit->inserted; i++) {
    size_t position = edit->at + i;
    if (position == self->list.count) return false;
    if (self->list.items[position].type != edit->terminals[i]) return false;
  }
  return true;
}

bool ll1_words_lack_closer(const ll1_Words *self, const ll1_SmallEdit *edit) {
  if (!ll1_words_dedent_at(self, edit->at)) return false;
  const ll1_InputWord *words = self->list.items;
  int32_t first_line = words[edit->at - 1].outer_line;
  if (first_line == LL1_NO_LINE) return false;
  if (words[edit->at].indentation < words[first_line].indentation) return true;
  return !starts_like_closer(self, edit);
}

ll1_InputWord ll1_words_imagine(const ll1_Words *self, int terminal) {
  ll1_InputWord word = {
      .spelling = LL1_UNKNOWN_SPELLING, .type = (uint16_t)terminal, .spacing = LL1_IN_LINE};
  if (ll1_words_literal(self, terminal)) word.spelling = word.type;
  return word;
}
