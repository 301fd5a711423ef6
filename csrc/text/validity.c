/* Checks UTF-8. Most text is nearly all ASCII, so that is passed a block at a time, and only the
 * other characters are looked at one by one. */
#include "validity.h"

#include <string.h>

#include "../base/utf8.h"
#include "../base/vector.h"

#if LL1_HAS_VECTORS
enum { VECTOR = LL1_VECTOR_BYTES, HALF_BLOCK = 4 * VECTOR, BLOCK = 2 * HALF_BLOCK };

/* Marks each byte of a vector that is not ASCII. */
LL1_INLINE ll1_Marks mark_non_ascii(const uint8_t *bytes) {
  return ll1_vector_marks(ll1_vector_load(bytes));
}

/* The union of four vectors, from an aligned address. */
LL1_INLINE ll1_Vector unite_half_block(const uint8_t *bytes) {
  const uint8_t *later = bytes + HALF_BLOCK / 2;
  ll1_Vector all =
      ll1_vector_or(ll1_vector_load_aligned(bytes), ll1_vector_load_aligned(bytes + VECTOR));
  all = ll1_vector_or(all, ll1_vector_load_aligned(later));
  return ll1_vector_or(all, ll1_vector_load_aligned(later + VECTOR));
}

LL1_INLINE bool is_ascii_block(const uint8_t *bytes) {
  ll1_Vector all = ll1_vector_or(unite_half_block(bytes), unite_half_block(bytes + HALF_BLOCK));
  return ll1_vector_marks(all) == 0;
}

/* Passes ASCII bytes, and may stop early near the end. */
LL1_INLINE const uint8_t *pass_ascii(const uint8_t *at, const uint8_t *end) {
  if (end - at < VECTOR) return at;
  ll1_Marks stops = mark_non_ascii(at);
  if (stops != 0) return at + ll1_first_mark(stops);
  at += VECTOR - (uintptr_t)at % VECTOR;
  for (size_t blocks = (size_t)(end - at) / BLOCK; blocks > 0 && is_ascii_block(at); blocks--) {
    at += BLOCK;
  }
  for (; end - at >= VECTOR; at += VECTOR) {
    stops = mark_non_ascii(at);
    if (stops != 0) return at + ll1_first_mark(stops);
  }
  return at;
}
#else
/* Passes ASCII bytes, and may stop early. */
LL1_INLINE const uint8_t *pass_ascii(const uint8_t *at, const uint8_t *end) {
  const uint64_t top_bits = 0x8080808080808080U;
  uint64_t word;
  for (; (size_t)(end - at) >= sizeof word; at += sizeof word) {
    memcpy(&word, at, sizeof word);
    if ((word & top_bits) != 0) break;
  }
  return at;
}
#endif

/* Whether a tail can follow the first byte of a character. Four first bytes take only some. */
LL1_INLINE bool fits_first(uint8_t first, uint8_t tail) {
  if (first == 0xE0) return tail >= 0xA0; /* below that, two bytes would do */
  if (first == 0xED) return tail < 0xA0;  /* from there on, it is a surrogate */
  if (first == 0xF0) return tail >= 0x90; /* below that, three bytes would do */
  if (first == 0xF4) return tail < 0x90;  /* from there on, it is past U+10FFFF */
  return true;
}

/* Whether the bytes after the first of a character are right, as far as `count` bytes go. */
LL1_INLINE bool has_sound_tails(const uint8_t *text, size_t count) {
  for (size_t i = 1; i < count; i++) {
    if (!ll1_utf8_continues(text[i])) return false;
  }
  return count == 1 || fits_first(text[0], text[1]);
}

LL1_INLINE size_t valid_width(const uint8_t *text, size_t length) {
  if (text[0] <= LL1_LAST_ASCII) return 1;
  size_t width = ll1_utf8_width(text[0]);
  if (width == 1 || width > length) return 0;
  if (width == 2) return ll1_utf8_continues(text[1]) ? width : 0;
  return has_sound_tails(text, width) ? width : 0;
}

size_t ll1_valid_width(const uint8_t *text, size_t length) { return valid_width(text, length); }

size_t ll1_valid_length(const uint8_t *text, size_t length) {
  const uint8_t *end = text + length;
  const uint8_t *at = text;
  while (at < end) {
    at = pass_ascii(at, end);
    while (at < end && *at <= LL1_LAST_ASCII) at++;
    while (at<end && * at> LL1_LAST_ASCII) {
      size_t width = valid_width(at, (size_t)(end - at));
      if (width == 0) return (size_t)(at - text);
      at += width;
    }
  }
  return length;
}

size_t ll1_cut_length(const uint8_t *text, size_t length) {
  for (size_t count = 1; count < LL1_UTF8_LONGEST && count <= length; count++) {
    const uint8_t *start = text + length - count;
    if (ll1_utf8_width(*start) > count && has_sound_tails(start, count)) return count;
  }
  return 0;
}
