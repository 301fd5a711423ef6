#include "excerpt.h"

#include <string.h>

#include "../base/utf8.h"
#include "place.h"
#include "validity.h"

enum {
  ELLIPSIS_LENGTH = 3,
  /* A side with more characters than this is cut. */
  LONGEST_SIDE = LL1_EXCERPT_SIDE + ELLIPSIS_LENGTH,
  /* So many bytes hold more characters than that, even if the first of them is cut short. */
  SIDE_BYTES = (LONGEST_SIDE + 2) * LL1_UTF8_LONGEST,
  /* A byte is shown in at most this many, as in \xFF. */
  LONGEST_ESCAPE = 4,

  DELETE = 0x7F,
  LAST_CONTROL = 0x9F
};

/* The characters that take two cells of a terminal, and those that take none. */
static const struct {
  uint32_t first, last;
  size_t cells;
} WIDTHS[] = {
    {0x0300, 0x036F, 0},   /* combining accents */
    {0x1100, 0x115F, 2},   /* Hangul jamo */
    {0x200B, 0x200F, 0},   /* zero-width spaces and marks */
    {0x2E80, 0xA4CF, 2},   /* CJK, kana and Yi */
    {0xAC00, 0xD7A3, 2},   /* Hangul syllables */
    {0xF900, 0xFAFF, 2},   /* CJK compatibility ideographs */
    {0xFF00, 0xFF60, 2},   /* full-width forms */
    {0x1F300, 0x1FAFF, 2}, /* emoji */
    {0x20000, 0x3FFFD, 2}, /* CJK extensions */
};

static size_t cells_of(uint32_t character) {
  for (size_t i = 0; i < LL1_COUNT(WIDTHS); i++) {
    if (character >= WIDTHS[i].first && character <= WIDTHS[i].last) return WIDTHS[i].cells;
  }
  return 1;
}

/* One side of the caret as it is shown: valid UTF-8, with no control character but the tab. */
typedef struct {
  uint8_t bytes[(SIDE_BYTES + LL1_UTF8_LONGEST) * LONGEST_ESCAPE];
  size_t length, characters;
} Side;

static uint8_t *put(uint8_t *out, const void *bytes, size_t length) {
  memcpy(out, bytes, length);
  return out + length;
}

/* Adds a number in two hexadecimal digits, between two texts. */
static void add_escape(Side *side, const char *opener, uint32_t number, const char *closer) {
  static const char DIGITS[] = "0123456789ABCDEF";
  const char digits[] = {DIGITS[number / 16], DIGITS[number % 16]};
  uint8_t *start = side->bytes + side->length;
  uint8_t *end = put(start, opener, strlen(opener));
  end = put(end, digits, sizeof digits);
  end = put(end, closer, strlen(closer));
  side->length += (size_t)(end - start);
  side->characters += (size_t)(end - start);
}

/* Adds the character or the bad byte that a text starts with, and returns its length there. */
static size_t add_character(Side *side, const uint8_t *text, size_t length) {
  size_t width = ll1_valid_width(text, length);
  uint32_t character;
  ll1_utf8_decode(text, length, &character);
  bool is_control = character < ' ' || (character >= DELETE && character <= LAST_CONTROL);
  if (width == 0 || (is_control && width == 1 && character != '\t')) {
    add_escape(side, "\\x", text[0], "");
    return 1;
  }
  if (is_control && width > 1) {
    add_escape(side, "\\u{", character, "}");
    return width;
  }
  put(side->bytes + side->length, text, width);
  side->length += width;
  side->characters++;
  return width;
}

static bool is_plain(uint8_t byte) { return byte >= ' ' && byte < DELETE; }

static void show(Side *side, const uint8_t *text, size_t length) {
  size_t at = 0;
  while (at < length && is_plain(text[at])) at++;
  put(side->bytes, text, at);
  side->length = at;
  side->characters = at;
  while (at < length) at += add_character(side, text + at, length - at);
}

/* How many bytes the first `count` characters of a side take. */
static size_t bytes_of(const Side *side, size_t count) {
  if (side->length == side->characters) return count;
  size_t at = 0;
  for (size_t i = 0; i < count; i++) at += ll1_utf8_width(side->bytes[at]);
  return at;
}

static uint8_t *put_left(uint8_t *out, const Side *side) {
  if (side->characters <= LONGEST_SIDE) return put(out, side->bytes, side->length);
  size_t dropped = bytes_of(side, side->characters - LL1_EXCERPT_SIDE);
  uint8_t *after_ellipsis = put(out, "...", ELLIPSIS_LENGTH);
  return put(after_ellipsis, side->bytes + dropped, side->length - dropped);
}

static uint8_t *put_right(uint8_t *out, const Side *side) {
  if (side->characters <= LONGEST_SIDE) return put(out, side->bytes, side->length);
  uint8_t *after_text = put(out, side->bytes, bytes_of(side, LL1_EXCERPT_SIDE));
  return put(after_text, "...", ELLIPSIS_LENGTH);
}

/* Writes white space that is as wide as a shown text. It repeats that text's tabs. */
static uint8_t *put_blanks(uint8_t *out, const uint8_t *text, const uint8_t *end) {
  while (text < end) {
    if (*text <= LL1_LAST_ASCII) {
      *out++ = *text == '\t' ? '\t' : ' ';
      text++;
    } else {
      uint32_t character;
      text += ll1_utf8_decode(text, (size_t)(end - text), &character);
      out = put(out, "  ", cells_of(character));
    }
  }
  return out;
}

/* If the place is inside a character, the caret goes under the whole of it. */
static size_t character_start(const uint8_t *text, size_t length, size_t at) {
  if (at == length || !ll1_utf8_continues(text[at])) return at;
  for (size_t back = 1; back < LL1_UTF8_LONGEST && back <= at; back++) {
    if (ll1_valid_width(text + at - back, length - at + back) > back) return at - back;
  }
  return at;
}

/* These two go along the line until a side is sure to be cut, and stop between characters. */

static size_t left_start(const uint8_t *text, size_t at) {
  size_t start = at;
  size_t characters = 0;
  while (start > 0 && at - start < SIDE_BYTES && characters <= LONGEST_SIDE) {
    if (ll1_ends_line(text[start - 1])) break;
    start--;
    if (!ll1_utf8_continues(text[start])) characters++;
  }
  return start;
}

static size_t right_end(const uint8_t *text, size_t length, size_t at) {
  size_t end = at;
  size_t characters = 0;
  while (end < length && end - at < SIDE_BYTES && !ll1_ends_line(text[end])) {
    if (!ll1_utf8_continues(text[end])) characters++;
    if (characters > LONGEST_SIDE + 1) break;
    end++;
  }
  return end;
}

size_t ll1_excerpt_write(const uint8_t *text, size_t length, size_t at,
                         uint8_t out[LL1_EXCERPT_ROOM]) {
  size_t caret = character_start(text, length, at);
  size_t start = left_start(text, caret);
  Side side;
  show(&side, text + start, caret - start);
  uint8_t *left_end = put_left(out, &side);
  show(&side, text + caret, right_end(text, length, caret) - caret);
  uint8_t *end = put_right(left_end, &side);
  end = put(end, "\n", 1);
  end = put_blanks(end, out, left_end);
  end = put(end, "^", 1);
  return (size_t)(end - out);
}
