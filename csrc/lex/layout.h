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
 * nothing. The tokens that layout supplies have no text: the white space stays skipped text.
 *
 * Under the contextual lexer, a line ends inside brackets too if NEWLINE is all that can come next.
 * A block may then open there. It ends with a line that is indented less, or with the closing
 * bracket:
 *
 *     f(fn        f '(' 'fn' NEWLINE
 *       a         INDENT a NEWLINE
 *     , b)        DEDENT ',' b ')' NEWLINE
 */
#ifndef LL1_LAYOUT_H
#define LL1_LAYOUT_H

#include "../pattern/lexicon.h"
#include "token.h"
#include "wants.h"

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

enum { LL1_NO_BLOCK = -1 };

typedef struct {
  ll1_Indentation indentation;
  size_t open_brackets; /* those around it, which count again once it ends */
  int32_t outer;        /* or LL1_NO_BLOCK */
  bool is_in_brackets;  /* it or a block around it has any */
} ll1_Block;

/* All that changes as the text goes by. */
typedef struct {
  int32_t block;               /* the innermost that is open, or LL1_NO_BLOCK */
  ll1_Indentation indentation; /* of the line in hand */
  ll1_LinePart line_part;
  size_t open_brackets; /* within that block */
} ll1_LayoutState;

/* Layout borrows its lexicon. Its array belongs to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  ll1_Wants *wants; /* NULL under the plain lexer */
  LL1_ARRAY(ll1_Block) blocks;
  bool keeps_past; /* no block is ever overwritten, so an earlier state can be put back */
  ll1_LayoutState now;
} ll1_Layout;

/* Starts a layout that is zeroed or has been used with the same pool. */
LL1_INTERNAL void ll1_layout_start(ll1_Layout *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                   ll1_Wants *wants);

/* Each function below appends to `out` the tokens that come before what it is told of. A lexer mode
 * that is pushed suspends layout, as an open bracket does. */

/* Tells of a skipped token and its text. */
LL1_INTERNAL void ll1_layout_skip(ll1_Layout *self, const ll1_Token *skipped, const uint8_t *text,
                                  bool is_in_mode, ll1_Tokens *out);

/* Whether the next token is the first of its line. */
static inline bool ll1_layout_awaits_token(const ll1_Layout *self) {
  return self->now.line_part != LL1_AFTER_TOKEN;
}

/* Tells of such a token, which starts at an offset. */
LL1_INTERNAL void ll1_layout_first_token(ll1_Layout *self, size_t offset, ll1_Tokens *out);

/* Gives what that would supply, and changes nothing. */
LL1_INTERNAL void ll1_layout_suppose_token(ll1_Layout *self, size_t offset, ll1_Tokens *out);

/* Tells of a closing bracket of some terminal at an offset, before it is counted. Returns true if
 * that ends a block inside the bracket. */
LL1_INTERNAL bool ll1_layout_closer(ll1_Layout *self, int terminal, size_t offset, ll1_Tokens *out);

/* Tells of what any token is as a bracket. */
LL1_INTERNAL void ll1_layout_count(ll1_Layout *self, ll1_Bracket bracket);

/* Tells of the end of the input. */
LL1_INTERNAL void ll1_layout_end(ll1_Layout *self, size_t offset, bool is_in_mode, ll1_Tokens *out);

#endif
