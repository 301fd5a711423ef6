/* Reading and writing single UTF-8 characters. */
#ifndef LL1_UTF8_H
#define LL1_UTF8_H

#include "common.h"

enum { LL1_LAST_CHARACTER = 0x10FFFF };

static inline bool ll1_utf8_continues(uint8_t byte) { return (byte & 0xC0) == 0x80; }

/* The length of the character that a byte starts: 1 for ASCII, and for a byte that starts none. */
static inline size_t ll1_utf8_width(uint8_t byte) {
  if (byte < 0xC2 || byte > 0xF4) return 1;
  return byte < 0xE0 ? 2 : byte < 0xF0 ? 3 : 4;
}

/* Writes up to four bytes, and returns how many. */
static inline size_t ll1_utf8_encode(uint32_t character, uint8_t *out) {
  if (character < 0x80) {
    out[0] = (uint8_t)character;
    return 1;
  }
  size_t width = character < 0x800 ? 2 : character < 0x10000 ? 3 : 4;
  for (size_t i = width - 1; i > 0; i--, character >>= 6) {
    out[i] = (uint8_t)(0x80 | (character & 0x3F));
  }
  out[0] = (uint8_t)((0xF00U >> width) | character);
  return width;
}

/* Reads the character at the start of a text that is not empty, and returns its length. Where no
 * character of several bytes stands, that is the first byte alone. */
static inline size_t ll1_utf8_decode(const uint8_t *text, size_t length, uint32_t *character) {
  size_t width = ll1_utf8_width(text[0]);
  *character = text[0];
  if (width == 1 || width > length) return 1;
  uint32_t value = text[0] & (0x7FU >> width);
  for (size_t i = 1; i < width; i++) {
    if (!ll1_utf8_continues(text[i])) return 1;
    value = value << 6 | (text[i] & 0x3FU);
  }
  uint8_t shortest[4];
  if (value > LL1_LAST_CHARACTER || ll1_utf8_encode(value, shortest) != width) return 1;
  *character = value;
  return width;
}

static inline bool ll1_is_high_surrogate(uint32_t unit) { return unit >= 0xD800 && unit < 0xDC00; }
static inline bool ll1_is_low_surrogate(uint32_t unit) { return unit >= 0xDC00 && unit < 0xE000; }

static inline uint32_t ll1_join_surrogates(uint32_t high, uint32_t low) {
  return 0x10000 + ((high - 0xD800) << 10) + (low - 0xDC00);
}

#endif
