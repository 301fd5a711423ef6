/* A numeral is read as an integer and a power of ten. The float is correctly rounded as long as
 * only one operation on the way to it rounds. There are two ways to arrange that:
 *
 *   12.5e-2               is 125 / 10^3. Both are exact as doubles, so one division does it.
 *   0.30000000000000004   is 30000000000000004 / 10^17, whose digits are too many for a double. It
 *                         is divided by 5^17 as an integer of 128 bits, converted, and then scaled
 *                         by a power of two, which is exact.
 *
 * Anything else, such as 1e100, is left to the caller. */
#include "number.h"

#include <float.h>
#include <string.h>

#include "../base/ascii.h"
#include "../base/wide.h"

enum {
  MAX_DIGITS = 19,         /* this many always fit in 64 bits */
  MAX_INTEGER_DIGITS = 18, /* and this many with a sign */
  MAX_EXPONENT = 27,       /* five to this power fits in 63 bits */
  MAX_EXACT_EXPONENT = 22, /* ten to this power is exact as a double */
  MAX_EXPONENT_DIGITS = 4,
  MAX_LENGTH = 64 /* of a whole numeral */
};

/* The value `digits` times ten to the power `exponent`. */
typedef struct {
  uint64_t digits;
  int exponent;
} Decimal;

/* A quotient has at least this many bits, and at most one more. */
enum { QUOTIENT_BITS = 62 };

static double power_of_two(int exponent) {
  const int bias = DBL_MAX_EXP - 1;
  const int fraction_bits = DBL_MANT_DIG - 1;
  uint64_t bits = (uint64_t)(exponent + bias) << fraction_bits;
  double power;
  memcpy(&power, &bits, sizeof power);
  return power;
}

static uint64_t power_of_five(int exponent) {
  uint64_t power = 1;
  uint64_t square = 5;
  for (int bits = exponent; bits > 0; bits >>= 1) {
    if (bits & 1) power *= square;
    square *= square;
  }
  return power;
}

/* Divides digits that are not zero by a power of ten. The quotient has more bits than a double, and
 * its lowest is set when there was a remainder, so converting it rounds as the true value would. */
static double divide_widely(uint64_t digits, int exponent) {
  uint64_t divisor = power_of_five(exponent);
  int shift = QUOTIENT_BITS + ll1_bits_leading_zeros(digits) - ll1_bits_leading_zeros(divisor);
  uint64_t quotient = ll1_wide_quotient(digits, shift, divisor);
  return (double)(int64_t)quotient * power_of_two(-exponent - shift);
}

static bool convert_widely(Decimal decimal, double *real) {
  if (decimal.digits == 0) return false;
  if (decimal.exponent < 0) {
    *real = divide_widely(decimal.digits, -decimal.exponent);
  } else {
    double product = ll1_wide_product(decimal.digits, power_of_five(decimal.exponent));
    *real = product * power_of_two(decimal.exponent);
  }
  return true;
}

static bool is_within(int exponent, int limit) { return exponent >= -limit && exponent <= limit; }

/* Returns false if it cannot round correctly. */
static bool convert(Decimal decimal, double *real) {
  static const double powers_of_ten[MAX_EXACT_EXPONENT + 1] = {
      1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
      1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  /* A machine that computes in a wider type would round twice. */
  if (FLT_EVAL_METHOD != 0 || !is_within(decimal.exponent, MAX_EXPONENT)) return false;
  const uint64_t largest_exact = (uint64_t)1 << DBL_MANT_DIG;
  if (decimal.digits > largest_exact || !is_within(decimal.exponent, MAX_EXACT_EXPONENT)) {
    return convert_widely(decimal, real);
  }
  double digits = (double)(int64_t)decimal.digits;
  if (decimal.exponent < 0) {
    *real = digits / powers_of_ten[-decimal.exponent];
  } else {
    *real = digits * powers_of_ten[decimal.exponent];
  }
  return true;
}

/* Reads four digits at once, or returns false if the four bytes are not all digits. For "1234":
 *
 *     less '0', the first byte lowest      1   2   3   4
 *     each times 10, plus the next        12   .  34   .
 *     the first times 100, plus the third 1234
 *
 * A byte is a digit if its high half is 0 after the '0' is taken out, and still is with 6 added. */
LL1_INLINE bool read_four_digits(const uint8_t *at, uint32_t *value) {
  uint32_t bytes = at[0] | (uint32_t)at[1] << 8 | (uint32_t)at[2] << 16 | (uint32_t)at[3] << 24;
  uint32_t digits = bytes ^ 0x30303030;
  if ((digits | (digits + 0x06060606)) & 0xF0F0F0F0) return false;
  uint32_t pairs = digits * 10 + (digits >> 8);
  *value = (pairs & 0xFF) * 100 + (pairs >> 16 & 0xFF);
  return true;
}

/* Appends digits to a value, and returns where they end. Too many make the value wrap around. */
LL1_INLINE const uint8_t *read_digits(const uint8_t *at, const uint8_t *to, uint64_t *value) {
  uint64_t digits = *value;
  uint32_t four = 0;
  for (; to - at >= 4 && read_four_digits(at, &four); at += 4) digits = digits * 10000 + four;
  for (; at < to && ll1_ascii_is_digit(*at); at++) digits = digits * 10 + (unsigned)(*at - '0');
  *value = digits;
  return at;
}

/* Adds an exponent such as `e-12` to a decimal. Returns false unless that is all of the text, which
 * must not be empty. */
static bool read_exponent(const uint8_t *at, const uint8_t *to, Decimal *decimal) {
  if (*at != 'e' && *at != 'E') return false;
  at++;
  bool negative = at < to && *at == '-';
  if (at < to && (*at == '-' || *at == '+')) at++;
  if (at == to || to - at > MAX_EXPONENT_DIGITS) return false;
  uint64_t value = 0;
  if (read_digits(at, to, &value) != to) return false;
  decimal->exponent += negative ? -(int)value : (int)value;
  return true;
}

/* Whether some digits, with or without a point, fit in 64 bits. Zeros in front are free. */
static bool digits_fit(const uint8_t *at, ptrdiff_t count) {
  for (; count > MAX_DIGITS; at++) {
    if (*at == '.') continue;
    if (*at != '0') return false;
    count--;
  }
  return true;
}

ll1_NumberKind ll1_number_read(const uint8_t *from, const uint8_t *to, int64_t *integer,
                               double *real) {
  bool negative = from < to && *from == '-';
  const uint8_t *first_digit = negative ? from + 1 : from;
  Decimal decimal = {0, 0};
  const uint8_t *at = read_digits(first_digit, to, &decimal.digits);
  ptrdiff_t count = at - first_digit;
  if (count == 0 || to - from > MAX_LENGTH) return LL1_NUMBER_OTHER;

  if (at == to) {
    if (count > MAX_INTEGER_DIGITS) return LL1_NUMBER_OTHER;
    *integer = negative ? -(int64_t)decimal.digits : (int64_t)decimal.digits;
    return LL1_NUMBER_INTEGER;
  }
  if (*at == '.') {
    const uint8_t *fraction = at + 1;
    at = read_digits(fraction, to, &decimal.digits);
    decimal.exponent = -(int)(at - fraction);
    count += at - fraction;
  }
  if (!digits_fit(first_digit, count)) return LL1_NUMBER_OTHER;
  if (at < to && !read_exponent(at, to, &decimal)) return LL1_NUMBER_OTHER;
  if (!convert(decimal, real)) return LL1_NUMBER_OTHER;
  if (negative) *real = -*real;
  return LL1_NUMBER_FLOAT;
}

static bool is_space(uint8_t byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); }

static const uint8_t *skip_sign(const uint8_t *at, const uint8_t *to) {
  if (at < to && (*at == '-' || *at == '+')) return at + 1;
  return at;
}

static const uint8_t *skip_digits(const uint8_t *at, const uint8_t *to, bool is_hexadecimal) {
  for (; at < to; at++) {
    bool is_hex_letter = ll1_ascii_lower(*at) >= 'a' && ll1_ascii_lower(*at) <= 'f';
    if (!ll1_ascii_is_digit(*at) && !(is_hexadecimal && is_hex_letter)) break;
  }
  return at;
}

bool ll1_is_numeral(const uint8_t *from, const uint8_t *to) {
  while (from < to && is_space(*from)) from++;
  while (from < to && is_space(to[-1])) to--;
  from = skip_sign(from, to);
  bool is_hexadecimal = to - from >= 2 && from[0] == '0' && ll1_ascii_lower(from[1]) == 'x';
  if (is_hexadecimal) from += 2;

  const uint8_t *at = skip_digits(from, to, is_hexadecimal);
  ptrdiff_t digits = at - from;
  if (at < to && *at == '.') {
    at = skip_digits(at + 1, to, is_hexadecimal);
    digits = at - from - 1;
  }
  if (digits == 0) return false;
  if (at == to) return true;
  if (ll1_ascii_lower(*at) != (is_hexadecimal ? 'p' : 'e')) return false;
  const uint8_t *exponent = skip_sign(at + 1, to);
  return exponent < to && skip_digits(exponent, to, false) == to;
}
