/* A range of characters is split until the UTF-8 forms of each part are a product of byte ranges:
 * any first byte from one range, then any second byte from another, and so on.
 *
 * The range from é to ω, U+00E9 to U+03C9, has three parts:
 *
 *   U+00E9 to U+00FF   C3      A9-BF
 *   U+0100 to U+03BF   C4-CE   80-BF
 *   U+03C0 to U+03C9   CF      80-89
 */
#include "character_set.h"

#include <stdlib.h>

#include "../base/bounds.h"
#include "../base/utf8.h"

void ll1_character_set_add(ll1_CharacterSet *self, ll1_CharacterRange range, ll1_Pool *pool) {
  if (range.low <= LL1_LAST_ASCII) {
    ll1_byte_set_add_range(&self->bytes, range.low, LL1_LAST_ASCII);
    range.low = LL1_LAST_ASCII + 1;
  }
  LL1_PUSH(pool, &self->ranges, range);
}

/* Returns the character after which a range must be split, or `high` if it is a product already. */
static uint32_t split_point(uint32_t low, uint32_t high) {
  static const uint32_t last_of_width[] = {LL1_LAST_ASCII, LL1_LAST_IN_TWO_BYTES,
                                           LL1_LAST_IN_THREE_BYTES};
  for (size_t i = 0; i < LL1_COUNT(last_of_width); i++) {
    if (low <= last_of_width[i] && last_of_width[i] < high) return last_of_width[i];
  }
  /* `tail` covers the bits of the last one, two or three bytes. Where the ends differ before those
   * bytes, the range must start with their lowest value and end with their highest. */
  uint32_t tail = LL1_UTF8_TAIL_MASK;
  while ((low | tail) != (high | tail)) {
    if ((low & tail) != 0) return low | tail;
    if ((high & tail) != tail) return (high & ~tail) - 1;
    tail = tail << LL1_UTF8_TAIL_BITS | LL1_UTF8_TAIL_MASK;
  }
  return high;
}

static ll1_Piece product_piece(ll1_Nfa *nfa, uint32_t low, uint32_t high) {
  uint8_t lows[LL1_UTF8_LONGEST];
  uint8_t highs[LL1_UTF8_LONGEST] = {0};
  size_t width = ll1_utf8_encode(low, lows);
  ll1_utf8_encode(high, highs);
  ll1_Piece piece = ll1_nfa_empty(nfa);
  for (size_t i = 0; i < width; i++) {
    ll1_ByteSet set = {{0}};
    ll1_byte_set_add_range(&set, lows[i], highs[i]);
    piece = ll1_nfa_sequence(nfa, piece, ll1_nfa_bytes(nfa, &set));
  }
  return piece;
}

/* A range is split at most twice for each byte of each width, which bounds the recursion. */
static ll1_Piece range_piece(ll1_Nfa *nfa, uint32_t low, uint32_t high) {
  uint32_t middle = split_point(low, high);
  if (middle == high) return product_piece(nfa, low, high);
  ll1_Piece first = range_piece(nfa, low, middle);
  ll1_Piece second = range_piece(nfa, middle + 1, high);
  return ll1_nfa_either(nfa, first, second);
}

/* Makes a piece match a range too, which may be empty. Returns false if there is no room. */
static bool add_range(ll1_Nfa *nfa, ll1_Piece *piece, uint32_t low, uint32_t high) {
  if (low > high) return true;
  if (nfa->nodes.count > LL1_MAX_NFA_NODES) return false;
  *piece = ll1_nfa_either(nfa, *piece, range_piece(nfa, low, high));
  return true;
}

static bool add_ranges(const ll1_CharacterSet *self, ll1_Nfa *nfa, ll1_Piece *piece) {
  for (size_t i = 0; i < self->ranges.count; i++) {
    ll1_CharacterRange range = self->ranges.items[i];
    if (!add_range(nfa, piece, range.low, range.high)) return false;
  }
  return true;
}

/* Adds what lies before, between and after the ranges, which must be sorted. */
static bool add_gaps(const ll1_CharacterSet *self, ll1_Nfa *nfa, ll1_Piece *piece) {
  uint32_t gap_start = LL1_LAST_ASCII + 1;
  for (size_t i = 0; i < self->ranges.count; i++) {
    ll1_CharacterRange range = self->ranges.items[i];
    if (!add_range(nfa, piece, gap_start, range.low - 1)) return false;
    if (range.high >= gap_start) gap_start = range.high + 1;
  }
  return add_range(nfa, piece, gap_start, LL1_LAST_CHARACTER);
}

static int compare_ranges(const void *left, const void *right) {
  uint32_t left_low = ((const ll1_CharacterRange *)left)->low;
  uint32_t right_low = ((const ll1_CharacterRange *)right)->low;
  return (left_low > right_low) - (left_low < right_low);
}

/* The members that are one byte long. A negated set that names characters beyond ASCII matches
 * whole characters only: `[^é]` must not match the first byte of an é. */
static ll1_ByteSet single_bytes(const ll1_CharacterSet *self) {
  ll1_ByteSet bytes = self->bytes;
  if (!self->negated) return bytes;
  if (self->ranges.count > 0) ll1_byte_set_add_range(&bytes, LL1_LAST_ASCII + 1, UINT8_MAX);
  ll1_byte_set_invert(&bytes);
  return bytes;
}

bool ll1_character_set_compile(ll1_CharacterSet *self, ll1_Nfa *nfa, ll1_Piece *piece) {
  ll1_ByteSet bytes = single_bytes(self);
  *piece = ll1_nfa_bytes(nfa, &bytes);
  if (self->ranges.count == 0) return true;
  qsort(self->ranges.items, self->ranges.count, sizeof *self->ranges.items, compare_ranges);
  if (self->negated) return add_gaps(self, nfa, piece);
  return add_ranges(self, nfa, piece);
}
