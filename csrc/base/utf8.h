/* These read and write single characters in UTF-8, and join the surrogates of UTF-16.
 *
 * The first byte of a longer character starts with as many ones as the character has bytes. Each
 * byte after it starts with 10 and carries six bits. So é, U+00E9, is 110|00011 10|101001. */
#ifndef LL1_UTF8_H
#define LL1_UTF8_H

#include "common.h"

enum {
  LL1_LAST_ASCII = 0x7F,
  LL1_LAST_IN_TWO_BYTES = 0x7FF,
  LL1_LAST_IN_THREE_BYTES = 0xFFFF,
  LL1_LAST_CHARACTER = 0x10FFFF,

  LL1_UTF8_LONGEST = 4, /* in bytes */

  /* A tail is a byte after the first. */
  LL1_UTF8_TAIL_TAG = 0x80,
  LL1_UTF8_TAIL_BITS = 6,
  LL1_UTF8_TAIL_MASK = 0x3F
};

static inline bool ll1_utf8_continues(uint8_t byte) {
  return (byte & ~LL1_UTF8_TAIL_MASK) == LL1_UTF8_TAIL_TAG;
}

/* The length of the character that a byte starts: 1 for ASCII, and for a byte that starts none. */
static inline size_t ll1_utf8_width(uint8_t byte) {
  if (byte < 0xC2 || byte > 0xF4) return 1;
  if (byte < 0xE0) return 2;
  if (byte < 0xF0) return 3;
  return 4;
}

/* How many bytes a character takes. */
static inline size_t ll1_utf8_encoded_width(uint32_t character) {
  if (character <= LL1_LAST_ASCII) return 1;
  if (character <= LL1_LAST_IN_TWO_BYTES) return 2;
  if (character <= LL1_LAST_IN_THREE_BYTES) return 3;
  return 4;
}

/* Writes up to LL1_UTF8_LONGEST bytes, and returns how many. */
static inline size_t ll1_utf8_encode(uint32_t character, uint8_t *out) {
  if (character <= LL1_LAST_ASCII) {
    out[0] = (uint8_t)character;
    return 1;
  }
  size_t width = ll1_utf8_encoded_width(character);
  uint32_t rest = character;
  for (size_t i = width - 1; i > 0; i--) {
    out[i] = (uint8_t)(LL1_UTF8_TAIL_TAG | (rest & LL1_UTF8_TAIL_MASK));
    rest >>= LL1_UTF8_TAIL_BITS;
  }
  uint32_t leading_ones = 0xFF00U >> width;
  out[0] = (uint8_t)(leading_ones | rest);
  return width;
}

/* Reads the character at the start of a text that is not empty, and returns its length. Where no
 * character of several bytes stands, that is the first byte alone. */
static inline size_t ll1_utf8_decode(const uint8_t *text, size_t length, uint32_t *character) {
  size_t width = ll1_utf8_width(text[0]);
  *character = text[0];
  if (width == 1 || width > length) return 1;
  uint32_t after_leading_ones = 0x7FU >> width;
  uint32_t value = text[0] & after_leading_ones;
  for (size_t i = 1; i < width; i++) {
    if (!ll1_utf8_continues(text[i])) return 1;
    value = value << LL1_UTF8_TAIL_BITS | (uint32_t)(text[i] & LL1_UTF8_TAIL_MASK);
  }
  bool is_shortest_form = ll1_utf8_encoded_width(value) == width;
  if (value > LL1_LAST_CHARACTER || !is_shortest_form) return 1;
  *character = value;
  return width;
}

/* UTF-16 writes a character from U+10000 up as a high and a low surrogate, of ten bits each. */
enum {
  LL1_FIRST_HIGH_SURROGATE = 0xD800,
  LL1_FIRST_LOW_SURROGATE = 0xDC00,
  LL1_LAST_SURROGATE = 0xDFFF,
  LL1_SURROGATE_BITS = 10,
  LL1_FIRST_PAIRED = 0x10000
};

static inline bool ll1_is_high_surrogate(uint32_t unit) {
  return unit >= LL1_FIRST_HIGH_SURROGATE && unit < LL1_FIRST_LOW_SURROGATE;
}

static inline bool ll1_is_low_surrogate(uint32_t unit) {
  return unit >= LL1_FIRST_LOW_SURROGATE && unit <= LL1_LAST_SURROGATE;
}

static inline uint32_t ll1_join_surrogates(uint32_t high, uint32_t low) {
  uint32_t upper_bits = (high - LL1_FIRST_HIGH_SURROGATE) << LL1_SURROGATE_BITS;
  return LL1_FIRST_PAIRED + upper_bits + (low - LL1_FIRST_LOW_SURROGATE);
}

#endif
