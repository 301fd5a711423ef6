#include "escape.h"

#include <string.h>

#include "../base/utf8.h"

static uint32_t digit_value(uint8_t byte) {
  if (byte >= '0' && byte <= '9') return (uint32_t)(byte - '0');
  uint32_t letter = (byte | 0x20U) - 'a';
  return letter < 6 ? letter + 10 : 16;
}

/* Reads up to `most` digits, and returns how many there were. */
static int read_digits(const uint8_t *at, const uint8_t *to, uint32_t base, int most,
                       uint32_t *value) {
  int count = 0;
  for (*value = 0; count < most && count < to - at && digit_value(at[count]) < base; count++) {
    *value = *value * base + digit_value(at[count]);
  }
  return count;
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

/* Decodes the escape after a backslash, which is at `at[-1]`, and returns where it ends. */
static const uint8_t *decode_escape(const uint8_t *at, const uint8_t *to, uint8_t **out) {
  uint32_t value = simple_escape(*at);
  int length = value ? 1 : read_digits(at, to, 8, *at < '4' ? 3 : 2, &value);
  if (*at == 'x') {
    length = read_digits(at + 1, to, 16, 2, &value);
    length += length > 0;
  }
  if (length > 0) {
    *(*out)++ = (uint8_t)value;
    return at + length;
  }
  int digits = *at == 'U' ? 8 : 4;
  if ((*at | 0x20) != 'u' || read_digits(at + 1, to, 16, digits, &value) < digits ||
      value > LL1_LAST_CHARACTER) {
    *(*out)++ = '\\';
    return at;
  }
  at += 1 + digits;
  uint32_t low;
  if (ll1_is_high_surrogate(value) && to - at >= 6 && at[0] == '\\' && at[1] == 'u' &&
      read_digits(at + 2, to, 16, 4, &low) == 4 && ll1_is_low_surrogate(low)) {
    value = ll1_join_surrogates(value, low);
    at += 6;
  }
  *out += ll1_utf8_encode(value, *out);
  return at;
}

size_t ll1_unescape(const uint8_t *from, const uint8_t *to, uint8_t *out) {
  const uint8_t *start = out;
  while (from < to) {
    const uint8_t *backslash = memchr(from, '\\', (size_t)(to - from) - 1);
    size_t plain = (size_t)((backslash ? backslash : to) - from);
    memcpy(out, from, plain);
    out += plain;
    from = backslash ? decode_escape(backslash + 1, to, &out) : to;
  }
  return (size_t)(out - start);
}
