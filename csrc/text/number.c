#include "number.h"

#include <float.h>
#include <string.h>

/* Nineteen digits always fit in 64 bits, and so does five to the 27th power. */
enum { MAX_DIGITS = 19, MAX_EXPONENT = 27 };

static const uint8_t *read_digits(const uint8_t *at, const uint8_t *to, uint64_t *value) {
  uint64_t digits = *value;
  for (; at < to && (unsigned)(*at - '0') < 10; at++) digits = digits * 10 + (unsigned)(*at - '0');
  *value = digits;
  return at;
}

#if defined(__SIZEOF_INT128__)
__extension__ typedef unsigned __int128 Wide;

static double power_of_two(int exponent) {
  uint64_t bits = (uint64_t)(exponent + 1023) << 52;
  double power;
  memcpy(&power, &bits, sizeof power);
  return power;
}

/* Works with the power of five in integers, so that only the last conversion rounds. A quotient
 * keeps at least 62 bits, and its lowest is set when there was a remainder. */
static bool scale_widely(uint64_t digits, int exponent, double *real) {
  uint64_t five = 1;
  uint64_t square = 5;
  for (int n = exponent < 0 ? -exponent : exponent; n > 0; n >>= 1, square *= square) {
    if (n & 1) five *= square;
  }
  if (exponent >= 0) {
    *real = (double)((Wide)digits * five) * power_of_two(exponent);
    return true;
  }
  int shift = 62 + __builtin_clzll(digits) - __builtin_clzll(five);
  Wide dividend = (Wide)digits << shift;
  uint64_t quotient = (uint64_t)(dividend / five);
  quotient |= (Wide)quotient * five != dividend;
  *real = (double)(int64_t)quotient * power_of_two(exponent - shift);
  return true;
}
#else
static bool scale_widely(uint64_t digits, int exponent, double *real) {
  (void)digits;
  (void)exponent;
  (void)real;
  return false;
}
#endif

static bool scale(uint64_t digits, int exponent, double *real) {
  static const double tens[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                1e8,  1e9,  1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
                                1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};
  if (FLT_EVAL_METHOD != 0 || exponent < -MAX_EXPONENT || exponent > MAX_EXPONENT) return false;
  /* Both operands are exact doubles here, so the one operation rounds correctly. */
  if (digits <= (uint64_t)1 << 53 && exponent >= -22 && exponent <= 22) {
    double exact = (double)(int64_t)digits;
    *real = exponent < 0 ? exact / tens[-exponent] : exact * tens[exponent];
    return true;
  }
  return digits != 0 && scale_widely(digits, exponent, real);
}

/* Reads what follows an `e`, if that is a short exponent up to the end. */
static bool read_exponent(const uint8_t *at, const uint8_t *to, int *exponent) {
  bool negative = at < to && *at == '-';
  if (at < to && (*at == '-' || *at == '+')) at++;
  uint64_t value = 0;
  if (at == to || to - at > 4 || read_digits(at, to, &value) != to) return false;
  *exponent += negative ? -(int)value : (int)value;
  return true;
}

ll1_NumberKind ll1_number_read(const uint8_t *from, const uint8_t *to, int64_t *integer,
                               double *real) {
  bool negative = from < to && *from == '-';
  const uint8_t *start = from + negative;
  uint64_t digits = 0;
  const uint8_t *at = read_digits(start, to, &digits);
  ptrdiff_t count = at - start;
  if (count == 0 || to - from > 64) return LL1_NUMBER_OTHER;
  if (at == to) {
    if (count >= MAX_DIGITS) return LL1_NUMBER_OTHER;
    *integer = negative ? -(int64_t)digits : (int64_t)digits;
    return LL1_NUMBER_INTEGER;
  }
  int exponent = 0;
  if (*at == '.') {
    const uint8_t *fraction = at + 1;
    at = read_digits(fraction, to, &digits);
    exponent = (int)(fraction - at);
    count -= exponent;
  }
  for (; count > MAX_DIGITS && (*start == '0' || *start == '.'); start++) count -= *start == '0';
  if (count > MAX_DIGITS) return LL1_NUMBER_OTHER;
  if (at < to && ((*at | 0x20) != 'e' || !read_exponent(at + 1, to, &exponent)))
    return LL1_NUMBER_OTHER;
  if (!scale(digits, exponent, real)) return LL1_NUMBER_OTHER;
  if (negative) *real = -*real;
  return LL1_NUMBER_FLOAT;
}
