/* Layout turns the skipped text between tokens into NEWLINE, INDENT and DEDENT. The lexer tells it
 * of each thing that it scans, and layout supplies the tokens that come before that thing:
 *
 *     text        tokens                           open blocks afterwards
 *     a:          a ':' NEWLINE                    none
 *       b (       INDENT b '('                     2
 *     c):         c ')' ':' NEWLINE                2      (a bracket joins the lines)
 *           d     INDENT d NEWLINE                 2 6
 *     e           DEDENT DEDENT e NEWLINE          none
 *
 * A line's indentation is measured as its skipped text goes by, and is compared with the open
 * blocks only at the line's first token. So a blank line or a line with just a comment counts for
 * nothing. The tokens that layout supplies have no text: the white space stays skipped text. */
#ifndef LL1_LAYOUT_H
#define LL1_LAYOUT_H

#include "../pattern/lexicon.h"
#include "token.h"

/* Two indentations must compare alike by both measures, or else their order is a guess. */
typedef struct {
  size_t wide;   /* with a tab stop at every eighth column */
  size_t narrow; /* with a tab as one column */
} ll1_Indentation;

/* How far the line in hand has come. */
typedef enum {
  LL1_IN_INDENTATION,    /* only spaces and tabs so far */
  LL1_AFTER_INDENTATION, /* other skipped text too, but no token */
  LL1_AFTER_TOKEN        /* a token, so the line needs a NEWLINE */
} ll1_LinePart;

/* Layout borrows its lexicon. Its array belongs to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  LL1_ARRAY(ll1_Indentation) blocks; /* of each open block, the innermost last */
  ll1_Indentation indentation;       /* of the line in hand */
  ll1_LinePart line_part;
  size_t open_brackets;
} ll1_Layout;

/* Starts a layout that is zeroed or has been used with the same pool. */
LL1_INTERNAL void ll1_layout_start(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon);

/* Each function below appends to `out` the tokens that come before what it is told of. A lexer mode
 * that is pushed suspends layout, as an open bracket does. */

/* Tells of a skipped token and its text. */
LL1_INTERNAL void ll1_layout_skip(ll1_Layout *self, const ll1_Token *skipped, const uint8_t *text,
                                  size_t pushed_modes, ll1_Tokens *out);

/* Tells of a token that starts at an offset. */
LL1_INTERNAL void ll1_layout_token(ll1_Layout *self, size_t offset, ll1_Bracket bracket,
                                   ll1_Tokens *out);

/* Tells of the end of the input. */
LL1_INTERNAL void ll1_layout_end(ll1_Layout *self, size_t offset, size_t pushed_modes,
                                 ll1_Tokens *out);

#endif
