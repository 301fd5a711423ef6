/* Supplies NEWLINE, INDENT and DEDENT. layout.h follows an example. */
#include "layout.h"

#include "../text/place.h"

enum { TAB_WIDTH = 8, DEFAULT_MODE = 0 };

static const ll1_Indentation MARGIN = {0, 0};

static void begin_line(ll1_Layout *self) {
  self->now.indentation = MARGIN;
  self->now.line_part = LL1_IN_INDENTATION;
}

void ll1_layout_start(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                      ll1_Wants *wants) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->wants = wants;
  self->blocks.count = 0;
  self->keeps_past = false;
  self->now.block = LL1_NO_BLOCK;
  self->now.open_brackets = 0;
  begin_line(self);
}

static void supply(const ll1_Layout *self, int terminal, size_t offset, ll1_Tokens *out) {
  LL1_PUSH(self->pool, out, (ll1_Token){.from = offset, .to = offset, .type = (uint16_t)terminal});
}

static void supply_error(const ll1_Layout *self, ll1_TokenKind kind, size_t offset,
                         ll1_Tokens *out) {
  LL1_PUSH(self->pool, out, (ll1_Token){.from = offset, .to = offset, .kind = (uint8_t)kind});
}

static bool is_suspended(const ll1_Layout *self, bool is_in_mode) {
  return self->now.open_brackets > 0 || is_in_mode;
}

static bool ends_line_here(const ll1_Layout *self, bool is_in_mode) {
  if (!is_suspended(self, is_in_mode)) return true;
  if (!self->wants || is_in_mode || ll1_layout_awaits_token(self)) return false;
  return ll1_wants_only(self->wants, self->lexicon->newline, self->lexicon->terminals);
}

/* Supplies the NEWLINE of a line that has a token. */
static void end_line(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  if (self->now.line_part != LL1_AFTER_TOKEN) return;
  supply(self, self->lexicon->newline, offset, out);
  begin_line(self);
}

/* Whether a skip pattern matches the first `length` bytes of a longer text. */
static bool is_skipped(const ll1_Lexicon *lexicon, const uint8_t *text, size_t length) {
  int state = lexicon->dfa.starts[DEFAULT_MODE];
  for (size_t i = 0; i < length; i++) state = ll1_dfa_step(&lexicon->dfa, state, text[i]);
  int32_t rule = lexicon->states[ll1_dfa_ending(&lexicon->dfa, state, text[length])].rule;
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
  ll1_Indentation *indentation = &self->now.indentation;
  if (self->now.line_part != LL1_IN_INDENTATION) return;
  if (byte == ' ') {
    indentation->wide++;
    indentation->narrow++;
  } else if (byte == '\t') {
    indentation->wide += TAB_WIDTH - indentation->wide % TAB_WIDTH;
    indentation->narrow++;
  } else {
    self->now.line_part = LL1_AFTER_INDENTATION;
  }
}

void ll1_layout_skip(ll1_Layout *self, const ll1_Token *skipped, const uint8_t *text,
                     bool is_in_mode, ll1_Tokens *out) {
  size_t length = skipped->to - skipped->from;
  bool breaks = breaks_line(self->lexicon, text, length);
  if (breaks && ends_line_here(self, is_in_mode)) end_line(self, skipped->from, out);
  if (self->now.line_part == LL1_AFTER_TOKEN) return;
  for (size_t i = 0; i < length; i++) {
    if (breaks && ll1_ends_line(text[i])) {
      begin_line(self);
    } else {
      measure(self, text[i]);
    }
  }
}

/* Blocks. */

/* The text outside every block counts as one, at the margin. */
static ll1_Block block_at(const ll1_Layout *self, int32_t index) {
  if (index != LL1_NO_BLOCK) return self->blocks.items[index];
  return (ll1_Block){.indentation = MARGIN, .outer = LL1_NO_BLOCK};
}

static ll1_Block innermost(const ll1_Layout *self) { return block_at(self, self->now.block); }

/* Makes a block the innermost, at the indentation of the line in hand. */
static void push_block(ll1_Layout *self, int32_t outer, size_t open_brackets) {
  ll1_Block block = {.indentation = self->now.indentation,
                     .open_brackets = open_brackets,
                     .outer = outer,
                     .is_in_brackets = open_brackets > 0 || block_at(self, outer).is_in_brackets};
  if (!self->keeps_past) self->blocks.count = (size_t)outer + 1;
  self->now.block = (int32_t)self->blocks.count;
  self->now.open_brackets = 0;
  LL1_PUSH(self->pool, &self->blocks, block);
}

static void open_block(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  if (self->now.indentation.narrow <= innermost(self).indentation.narrow) {
    supply_error(self, LL1_TOKEN_BAD_TABS, offset, out);
  }
  push_block(self, self->now.block, self->now.open_brackets);
  supply(self, self->lexicon->indent, offset, out);
}

static void close_block(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  ll1_Block block = innermost(self);
  supply(self, self->lexicon->dedent, offset, out);
  self->now.block = block.outer;
  self->now.open_brackets = block.open_brackets;
}

/* Closes blocks up to and with the innermost that stands directly in brackets. */
static void return_to_brackets(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  while (self->now.open_brackets == 0) close_block(self, offset, out);
}

/* The outermost block that is indented at least as far as the line in hand, short of any brackets.
 */
static int32_t find_block(const ll1_Layout *self) {
  int32_t index = self->now.block;
  while (index != LL1_NO_BLOCK) {
    ll1_Block block = block_at(self, index);
    if (block.open_brackets > 0) break;
    if (block_at(self, block.outer).indentation.wide < self->now.indentation.wide) break;
    index = block.outer;
  }
  return index;
}

/* Puts the line in that block, which must be indented exactly as far, and closes those inside it.
 */
static void return_to_block(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  ll1_Indentation line = self->now.indentation;
  int32_t index = find_block(self);
  ll1_Block block = block_at(self, index);
  if (block.open_brackets > 0 && line.wide < block.indentation.wide) {
    return_to_brackets(self, offset, out);
    return;
  }

  bool same_wide = block.indentation.wide == line.wide;
  bool same_narrow = block.indentation.narrow == line.narrow;
  bool matches = same_wide && same_narrow;
  if (!matches) {
    ll1_TokenKind error = same_wide || same_narrow ? LL1_TOKEN_BAD_TABS : LL1_TOKEN_BAD_DEDENT;
    supply_error(self, error, offset, out);
  }
  while (self->now.block != index) close_block(self, offset, out);
  /* For recovery, the block goes on at this line's indentation. */
  if (!matches && index != LL1_NO_BLOCK) push_block(self, block.outer, block.open_brackets);
}

void ll1_layout_first_token(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  bool is_deeper = self->now.indentation.wide > innermost(self).indentation.wide;
  self->now.line_part = LL1_AFTER_TOKEN;
  if (self->now.open_brackets > 0) {
    /* Inside brackets, indentation means nothing unless the rules want a block. */
    bool wants_block = is_deeper && self->wants && ll1_wants(self->wants, self->lexicon->indent);
    if (wants_block) open_block(self, offset, out);
  } else if (is_deeper) {
    open_block(self, offset, out);
  } else {
    return_to_block(self, offset, out);
  }
}

void ll1_layout_suppose_token(ll1_Layout *self, size_t offset, ll1_Tokens *out) {
  ll1_LayoutState state = self->now;
  size_t blocks = self->blocks.count;
  bool keeps_past = self->keeps_past;
  self->keeps_past = true;
  ll1_layout_first_token(self, offset, out);
  self->keeps_past = keeps_past;
  self->blocks.count = blocks;
  self->now = state;
}

bool ll1_layout_closer(ll1_Layout *self, int terminal, size_t offset, ll1_Tokens *out) {
  if (self->now.open_brackets > 0 || !innermost(self).is_in_brackets) return false;
  if (ll1_wants(self->wants, terminal)) return false;
  /* A bracket that is first on its line comes after the NEWLINE of the line before. */
  if (!ll1_wants(self->wants, self->lexicon->dedent))
    supply(self, self->lexicon->newline, offset, out);
  return_to_brackets(self, offset, out);
  return true;
}

void ll1_layout_count(ll1_Layout *self, ll1_Bracket bracket) {
  bool is_inside = self->now.open_brackets > 0;
  if (bracket == LL1_OPENS || (bracket == LL1_NESTS && is_inside)) {
    self->now.open_brackets++;
  } else if (bracket == LL1_CLOSES && is_inside) {
    self->now.open_brackets--;
  }
}

void ll1_layout_end(ll1_Layout *self, size_t offset, bool is_in_mode, ll1_Tokens *out) {
  if (is_suspended(self, is_in_mode)) return;
  end_line(self, offset, out);
  while (self->now.block != LL1_NO_BLOCK && self->now.open_brackets == 0) {
    close_block(self, offset, out);
  }
}
