#include "layout.h"

#include "../text/place.h"

static void supply(ll1_Pool *pool, ll1_Tokens *out, int type, size_t offset) {
  LL1_PUSH(pool, out, (ll1_Token){.from = offset, .to = offset, .type = (uint16_t)type});
}

static void refuse(ll1_Pool *pool, ll1_Tokens *out, ll1_TokenKind kind, size_t offset) {
  LL1_PUSH(pool, out, (ll1_Token){.from = offset, .to = offset, .kind = (uint8_t)kind});
}

static bool is_skipped(const ll1_Lexicon *lexicon, const uint8_t *text, size_t length) {
  int state = lexicon->dfa.starts[0];
  for (size_t i = 0; i < length; i++) state = ll1_dfa_step(&lexicon->dfa, state, text[i]);
  int32_t rule = lexicon->states[state].rule;
  return rule >= 0 && lexicon->rules.items[rule].terminal == LL1_NO_TOKEN;
}

/* White space with a line end ends a line, and so does a comment with its line end. A line end
 * inside a comment does not, nor one after a backslash. If the next line's indentation is taken
 * too, a comment is what would also be skipped without it; anything else joins the lines. */
static bool breaks_line(const ll1_Lexicon *lexicon, const uint8_t *text, size_t length) {
  size_t line_end = length;
  size_t body = length;
  for (; body > 0 && text[body - 1] <= ' '; body--) {
    if (ll1_ends_line(text[body - 1])) line_end = body - 1;
  }
  if (line_end == length || text[0] == '\\') return false;
  return body == 0 || ll1_ends_line(text[length - 1]) || is_skipped(lexicon, text, line_end);
}

void ll1_layout_skip(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                     const ll1_Token *skipped, const uint8_t *text, bool nested, ll1_Tokens *out) {
  size_t length = skipped->to - skipped->from;
  bool breaks = breaks_line(lexicon, text, length);
  if (breaks && self->in_line && self->brackets == 0 && !nested) {
    supply(pool, out, lexicon->newline, skipped->from);
    self->in_line = false;
  }
  for (size_t i = 0; i < length && !self->in_line; i++) {
    if (breaks && ll1_ends_line(text[i])) {
      self->line = (ll1_Indentation){0, 0};
      self->measured = false;
    } else if (text[i] != ' ' && text[i] != '\t') {
      self->measured = true;
    } else if (!self->measured) {
      self->line.wide += text[i] == '\t' ? 8 - self->line.wide % 8 : 1;
      self->line.narrow++;
    }
  }
}

static ll1_Indentation level_at(const ll1_Layout *self, size_t depth) {
  return depth > 0 ? self->levels.items[depth - 1] : (ll1_Indentation){0, 0};
}

static void start_line(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon, size_t offset,
                       ll1_Tokens *out) {
  ll1_Indentation line = self->line;
  size_t depth = self->levels.count;
  if (line.wide > level_at(self, depth).wide) {
    if (line.narrow <= level_at(self, depth).narrow) refuse(pool, out, LL1_TOKEN_BAD_TABS, offset);
    LL1_PUSH(pool, &self->levels, line);
    supply(pool, out, lexicon->indent, offset);
    return;
  }
  while (depth > 0 && level_at(self, depth - 1).wide >= line.wide) depth--;
  ll1_Indentation level = level_at(self, depth);
  if (level.wide != line.wide || level.narrow != line.narrow) {
    bool tabs = level.wide == line.wide || level.narrow == line.narrow;
    refuse(pool, out, tabs ? LL1_TOKEN_BAD_TABS : LL1_TOKEN_BAD_DEDENT, offset);
    /* For recovery, the block goes on at this line's indentation. */
    if (depth > 0) self->levels.items[depth - 1] = line;
  }
  for (; self->levels.count > depth; self->levels.count--)
    supply(pool, out, lexicon->dedent, offset);
}

void ll1_layout_token(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon, size_t offset,
                      ll1_Bracket bracket, ll1_Tokens *out) {
  if (!self->in_line) start_line(self, pool, lexicon, offset, out);
  self->in_line = true;
  if (bracket == LL1_OPENS || (bracket == LL1_NESTS && self->brackets > 0)) self->brackets++;
  if (bracket == LL1_CLOSES && self->brackets > 0) self->brackets--;
}

void ll1_layout_end(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon, size_t offset,
                    bool nested, ll1_Tokens *out) {
  if (self->brackets > 0 || nested) return;
  if (self->in_line) supply(pool, out, lexicon->newline, offset);
  self->in_line = false;
  for (; self->levels.count > 0; self->levels.count--) supply(pool, out, lexicon->dedent, offset);
}
