/* Indentation: turns the skipped text between tokens into NEWLINE, INDENT and DEDENT. These have
 * no text of their own, so the white space stays in the skipped text around them. */
#ifndef LL1_LAYOUT_H
#define LL1_LAYOUT_H

#include "../pattern/lexicon.h"
#include "token.h"

/* Two indentations must compare alike with tabs 8 wide and 1 wide, or their order is a guess. */
typedef struct {
  size_t wide, narrow;
} ll1_Indentation;

/* Zeroed, it is at the start of a text. */
typedef struct {
  LL1_ARRAY(ll1_Indentation) levels;
  ll1_Indentation line;
  bool measured; /* the line's indentation has ended */
  bool in_line;  /* a token has come since the last NEWLINE */
  size_t brackets;
} ll1_Layout;

/* Each of these appends to `out` the tokens that come before what it is told of. `nested` says
 * that a lexer mode is pushed, which suspends layout as a bracket does. */
LL1_INTERNAL void ll1_layout_skip(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                  const ll1_Token *skipped, const uint8_t *text, bool nested,
                                  ll1_Tokens *out);
LL1_INTERNAL void ll1_layout_token(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                   size_t offset, ll1_Bracket bracket, ll1_Tokens *out);
LL1_INTERNAL void ll1_layout_end(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                 size_t offset, bool nested, ll1_Tokens *out);

#endif
