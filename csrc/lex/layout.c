/* Supplies NEWLINE, INDENT and DEDENT. layout.h follows an example. */
#include "layout.h"

#include "../text/place.h"

enum { TAB_WIDTH = 8, DEFAULT_MODE = 0 };

static const ll1_Indentation MARGIN = {0, 0};

static void begin_line(ll1_Layout *self) {
  self->indentation = MARGIN;
  self->line_part = LL1_IN_INDENTATION;
}

void ll1_layout_start(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->blocks.count = 0;
  self->open_brackets = 0;
  begin_line(self);
}

static void supply(const ll1_Layout *self, int terminal, size_t offset, ll1_Tokens *out) {
  LL1_PUSH(self->pool, out, (ll1_Token){.from = offset, .to = offset, .type = (uint16_t)terminal});
}

static void supply_error(const ll1_Layout *self, ll1_TokenKind kind, size_t offset,
                         ll1_Tokens *out) {
  LL1_PUSH(self->pool, out, (ll1_Token){.from = offset, .to = offset, .kind = (uint8_t)kind});
}

static bool is_suspended(const ll1_Layout *self, size_t pushed_modes) {
  return self->open_brackets > 0 || pushed_modes > 0;
}

/* Supplies the NEWLINE of a line that has a token. */
static void end_line(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  if (self->line_part != LL1_AFTER_TOKEN) return;
  supply(self, self->lexicon->newline, offset, out);
  begin_line(self);
}

/* Whether a skip pattern matches the whole of a text. */
static bool is_skipped(const ll1_Lexicon *lexicon, const uint8_t *text, size_t length) {
  int state = lexicon->dfa.starts[DEFAULT_MODE];
  for (size_t i = 0; i < length; i++) state = ll1_dfa_step(&lexicon->dfa, state, text[i]);
  int32_t rule = lexicon->states[state].rule;
  return rule != LL1_NO_RULE && lexicon->rules.items[rule].terminal == LL1_NO_TOKEN;
}

/* Whether the text of one skipped token ends a line. Only a line end in the white space at its end
 * can, so one inside a block comment does not. With each line end written as $:
 *
 *     "  $  "      yes: it is nothing but white space
 *     "# note$"    yes: it ends with its line
 *     "# note$  "  yes if "# note" would be skipped by itself, as a comment is
 *     "&$  "       no if "&" would not: the pattern is there to join lines
 *     "\$"         no: a backslash always joins lines */
static bool breaks_line(const ll1_Lexicon *lexicon, const uint8_t *text, size_t length) {
  size_t blank_from = length; /* where the white space at the end starts */
  size_t line_end = length;   /* the first line end in that white space */
  while (blank_from > 0 && text[blank_from - 1] <= ' ') {
    blank_from--;
    if (ll1_ends_line(text[blank_from])) line_end = blank_from;
  }
  if (line_end == length || text[0] == '\\') return false;
  if (blank_from == 0 || ll1_ends_line(text[length - 1])) return true;
  return is_skipped(lexicon, text, line_end);
}

/* Takes in one skipped byte that comes before the first token of a line. */
static void measure(ll1_Layout *self, uint8_t byte) {
  ll1_Indentation *indentation = &self->indentation;
  if (self->line_part != LL1_IN_INDENTATION) return;
  if (byte == ' ') {
    indentation->wide++;
    indentation->narrow++;
  } else if (byte == '\t') {
    indentation->wide += TAB_WIDTH - indentation->wide % TAB_WIDTH;
    indentation->narrow++;
  } else {
    self->line_part = LL1_AFTER_INDENTATION;
  }
}

void ll1_layout_skip(ll1_Layout *self, const ll1_Token *skipped, const uint8_t *text,
                     size_t pushed_modes, ll1_Tokens *out) {
  size_t length = skipped->to - skipped->from;
  bool breaks = breaks_line(self->lexicon, text, length);
  if (breaks && !is_suspended(self, pushed_modes)) end_line(self, skipped->from, out);
  if (self->line_part == LL1_AFTER_TOKEN) return;
  for (size_t i = 0; i < length; i++) {
    if (breaks && ll1_ends_line(text[i])) {
      begin_line(self);
    } else {
      measure(self, text[i]);
    }
  }
}

/* The indentation of a line that stands in `depth` blocks. */
static ll1_Indentation indentation_at(const ll1_Layout *self, size_t depth) {
  return depth > 0 ? self->blocks.items[depth - 1] : MARGIN;
}

static void open_block(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  ll1_Indentation outer = indentation_at(self, self->blocks.count);
  if (self->indentation.narrow <= outer.narrow) supply_error(self, LL1_TOKEN_BAD_TABS, offset, out);
  LL1_PUSH(self->pool, &self->blocks, self->indentation);
  supply(self, self->lexicon->indent, offset, out);
}

/* Closes blocks until `depth` are open. */
static void close_blocks(ll1_Layout *self, size_t depth, size_t offset, ll1_Tokens *out) {
  while (self->blocks.count > depth) {
    supply(self, self->lexicon->dedent, offset, out);
    self->blocks.count--;
  }
}

/* Puts the line in the outermost block that is indented at least as far, which must be exactly as
 * far, and closes the blocks inside that one. */
static void return_to_block(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  ll1_Indentation line = self->indentation;
  size_t depth = self->blocks.count;
  while (depth > 0 && indentation_at(self, depth - 1).wide >= line.wide) depth--;

  ll1_Indentation block = indentation_at(self, depth);
  bool same_wide = block.wide == line.wide;
  bool same_narrow = block.narrow == line.narrow;
  if (!same_wide || !same_narrow) {
    ll1_TokenKind error = same_wide || same_narrow ? LL1_TOKEN_BAD_TABS : LL1_TOKEN_BAD_DEDENT;
    supply_error(self, error, offset, out);
    /* For recovery, the block goes on at this line's indentation. */
    if (depth > 0) self->blocks.items[depth - 1] = line;
  }
  close_blocks(self, depth, offset, out);
}

static void count_bracket(ll1_Layout *self, ll1_Bracket bracket) {
  bool is_inside = self->open_brackets > 0;
  if (bracket == LL1_OPENS || (bracket == LL1_NESTS && is_inside)) {
    self->open_brackets++;
  } else if (bracket == LL1_CLOSES && is_inside) {
    self->open_brackets--;
  }
}

void ll1_layout_token(ll1_Layout *self, size_t offset, ll1_Bracket bracket, ll1_Tokens *out) {
  if (self->line_part != LL1_AFTER_TOKEN) {
    if (self->indentation.wide > indentation_at(self, self->blocks.count).wide) {
      open_block(self, offset, out);
    } else {
      return_to_block(self, offset, out);
    }
    self->line_part = LL1_AFTER_TOKEN;
  }
  count_bracket(self, bracket);
}

void ll1_layout_end(ll1_Layout *self, size_t offset, size_t pushed_modes, ll1_Tokens *out) {
  if (is_suspended(self, pushed_modes)) return;
  end_line(self, offset, out);
  close_blocks(self, 0, offset, out);
}
