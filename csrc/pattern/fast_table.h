/* The fast table is the DFA in the form that finds ordinary tokens fastest, with one load for each
 * byte. A state's row has a cell for every byte, which holds either the next state or the outcome.
 *
 * For the token `%d+`, the literal `+` and the skip pattern ` +`, the rows are:
 *
 *   state          a digit   a space   +           any other byte but 0
 *   start          number    blank     '+' taken   no token
 *   number         number    NUMBER    NUMBER      NUMBER
 *   blank          skip      blank     skip        skip
 *
 * So a scan of " 12+" passes the space, loops in `number`, and gives NUMBER on seeing the `+`. The
 * next scan gives '+' from its first cell, and "taken" says that this byte is part of the token.
 * A `%f` costs nothing here, since the cell that ends a match is that of the byte after it.
 *
 * Whatever needs more than that gives LL1_NO_TOKEN and is left to the lexer: backing up to a
 * shorter match, a mode, `scan`, a soft keyword, a doubt, an error, and a byte of zero. The text
 * ends with a zero, so the loop needs no test for its end. */
#ifndef LL1_FAST_TABLE_H
#define LL1_FAST_TABLE_H

#include "byte_range.h"
#include "dfa.h"

/* A cell below LL1_FAST_DONE is a state. Any other has these parts. */
enum {
  LL1_FAST_DONE = 0x8000,
  LL1_FAST_TAKEN = 0x4000,  /* the byte just read belongs to the match */
  LL1_FAST_OUTCOME = 0x3FFF /* the mask for a terminal, LL1_NO_TOKEN or LL1_FAST_SKIP */
};

/* The outcome of a match that is skipped. No terminal has so high a number. */
enum { LL1_FAST_SKIP = LL1_FAST_OUTCOME };

/* It does not refer to the DFA that it was made from. */
typedef struct {
  uint16_t *cells;
  const ll1_ByteRange **loops; /* by state: a wide range of bytes that keep it there, or NULL */
  unsigned blank;              /* a state that only skips the bytes that lead to it, or LL1_DEAD */

  /* The state with the widest loop, which is mostly the inside of a string, and a copy of its
   * range. A scan finds this one by a branch, so it need not wait for the loads that lead to the
   * others. */
  unsigned widest;
  ll1_ByteRange widest_loop;
} ll1_FastTable;

/* Fills a zeroed table, with memory from `pool`. `outcomes` has, for each state, the outcome of a
 * match that ends there. */
LL1_INTERNAL void ll1_fast_table_build(ll1_FastTable *self, const ll1_Dfa *dfa,
                                       const uint16_t *outcomes, ll1_Pool *pool, ll1_Pool *scratch);

static inline const uint16_t *ll1_fast_table_row(const ll1_FastTable *self, unsigned state) {
  return self->cells + (size_t)state * LL1_BYTE_VALUES;
}

/* Finishes the match whose first byte is at `*cursor` and has given `cell`. The byte at `end` must
 * be zero. Returns its outcome, and unless that is LL1_NO_TOKEN, `*cursor` is then just after it.
 */
LL1_INLINE unsigned ll1_fast_table_match(const ll1_FastTable *self, unsigned cell,
                                         const uint8_t *end, const uint8_t **cursor) {
  /* `at` is always on the byte that gave `cell`. */
  const uint8_t *at = *cursor;
  while (cell < LL1_FAST_DONE) {
    unsigned state = cell;
    const uint16_t *row = ll1_fast_table_row(self, state);
    if (state == self->widest) {
      at = ll1_byte_range_skip(&self->widest_loop, at, end);
    } else if (self->loops[state]) {
      at = ll1_byte_range_skip(self->loops[state], at, end);
    }
    do {
      cell = row[*++at];
    } while (cell == state);
  }
  /* As a branch this is predicted, and the next token does not wait for this one's loads. */
  if (cell & LL1_FAST_TAKEN) {
    LL1_KEEP_BRANCH();
    at++;
  }
  *cursor = at;
  return cell & LL1_FAST_OUTCOME;
}

/* Scans from `*cursor`, over skipped text, with `start` as the first row. The byte at `end` must be
 * zero. Sets `*from` and `*cursor` around the token and returns its terminal; or returns
 * LL1_NO_TOKEN, with both at the place from which the lexer must go on. */
LL1_INLINE unsigned ll1_fast_table_scan(const ll1_FastTable *self, const uint16_t *start,
                                        const uint8_t *end, const uint8_t **from,
                                        const uint8_t **cursor) {
  const uint8_t *at = *cursor;
  for (;;) {
    unsigned cell = start[*at];
    while (cell == self->blank) cell = start[*++at];
    *from = at;
    unsigned outcome = ll1_fast_table_match(self, cell, end, &at);
    if (LL1_UNLIKELY(outcome == LL1_NO_TOKEN || outcome == LL1_FAST_SKIP)) {
      if (outcome == LL1_FAST_SKIP) continue;
      at = *from;
    }
    *cursor = at;
    return outcome;
  }
}

#endif
