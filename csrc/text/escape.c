/* An escape stands for one byte, or for one character in UTF-8:
 *
 *   \n  \"  \\                  a byte, by a letter or a sign
 *   \101  \x41                  the byte 0x41, in octal or hexadecimal
 *   \u00E9  \U000000E9          the character U+00E9, which is the bytes C3 A9
 *   \uD83D\uDE00                the character U+1F600, as a pair of surrogates
 */
#include "escape.h"

#include <string.h>

#include "../base/ascii.h"
#include "../base/utf8.h"

enum { OCTAL = 8, HEXADECIMAL = 16 };

/* It is too large for a digit in any base. */
enum { NO_DIGIT = HEXADECIMAL };

/* How many digits come after \x at most, and after \u and \U exactly. */
enum { BYTE_DIGITS = 2, SHORT_DIGITS = 4, LONG_DIGITS = 8 };

/* A value and how many bytes of text stood for it. With a length of 0, nothing was there. */
typedef struct {
  uint32_t value;
  int length;
} Reading;

static uint32_t digit_value(uint8_t byte) {
  if (ll1_ascii_is_digit(byte)) return (uint32_t)(byte - '0');
  int letter = ll1_ascii_lower(byte);
  if (letter >= 'a' && letter <= 'f') return (uint32_t)(letter - 'a' + 10);
  return NO_DIGIT;
}

static Reading read_digits(const uint8_t *at, const uint8_t *to, uint32_t base, int most) {
  Reading number = {0, 0};
  while (number.length < most && number.length < to - at) {
    uint32_t digit = digit_value(at[number.length]);
    if (digit >= base) break;
    number.value = number.value * base + digit;
    number.length++;
  }
  return number;
}

/* The byte that a letter or a sign stands for after a backslash, or 0. */
static uint8_t simple_escape(uint8_t byte) {
  switch (byte) {
    case 'a': return '\a';
    case 'b': return '\b';
    case 'f': return '\f';
    case 'n': return '\n';
    case 'r': return '\r';
    case 't': return '\t';
    case 'v': return '\v';
    case '"':
    case '\'':
    case '/':
    case '?':
    case '\\': return byte;
    default: return 0;
  }
}

/* Reads an escape for a byte. Here and below, `at` is just after a backslash and before `to`. */
static Reading read_byte_escape(const uint8_t *at, const uint8_t *to) {
  uint8_t simple = simple_escape(*at);
  if (simple != 0) return (Reading){simple, 1};
  if (*at == 'x') {
    Reading number = read_digits(at + 1, to, HEXADECIMAL, BYTE_DIGITS);
    if (number.length > 0) number.length++;
    return number;
  }
  /* Three octal digits fit in a byte only up to \377. */
  int most = *at <= '3' ? 3 : 2;
  return read_digits(at, to, OCTAL, most);
}

/* Reads a letter and exactly so many hexadecimal digits. */
static Reading read_code(const uint8_t *at, const uint8_t *to, int digits) {
  Reading number = read_digits(at + 1, to, HEXADECIMAL, digits);
  if (number.length < digits || number.value > LL1_LAST_CHARACTER) return (Reading){0, 0};
  number.length++;
  return number;
}

/* Reads \u or \U. A surrogate with no partner is given as it is. */
static Reading read_character_escape(const uint8_t *at, const uint8_t *to) {
  Reading first = read_code(at, to, *at == 'u' ? SHORT_DIGITS : LONG_DIGITS);
  if (!ll1_is_high_surrogate(first.value)) return first;

  const uint8_t *next = at + first.length;
  if (to - next < 2 || next[0] != '\\' || next[1] != 'u') return first;
  Reading second = read_code(next + 1, to, SHORT_DIGITS);
  if (!ll1_is_low_surrogate(second.value)) return first;
  return (Reading){ll1_join_surrogates(first.value, second.value),
                   first.length + 1 + second.length};
}

/* Writes what an escape stands for, moves `*out` past that, and returns where the escape ends. */
static const uint8_t *decode_escape(const uint8_t *at, const uint8_t *to, uint8_t **out) {
  Reading escape;
  if (*at == 'u' || *at == 'U') {
    escape = read_character_escape(at, to);
    if (escape.length > 0) {
      *out += ll1_utf8_encode(escape.value, *out);
      return at + escape.length;
    }
  } else {
    escape = read_byte_escape(at, to);
  }
  **out = escape.length > 0 ? (uint8_t)escape.value : '\\';
  *out += 1;
  return at + escape.length;
}

size_t ll1_unescape(const uint8_t *from, const uint8_t *to, uint8_t *out) {
  const uint8_t *start = out;
  const uint8_t *at = from;
  while (at < to) {
    /* A backslash that is the last byte starts no escape. */
    const uint8_t *backslash = memchr(at, '\\', (size_t)(to - at) - 1);
    const uint8_t *plain_end = backslash ? backslash : to;
    memcpy(out, at, (size_t)(plain_end - at));
    out += plain_end - at;
    if (!backslash) break;
    at = decode_escape(backslash + 1, to, &out);
  }
  return (size_t)(out - start);
}
