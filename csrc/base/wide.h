/* Arithmetic on 64-bit integers that is wider than the machine's. The product and the quotient need
 * 128 bits on the way, and each rounds to a double as the exact result would.
 *
 * When low bits are dropped and any of them was set, the lowest bit that stays is set. A value just
 * above a tie then does not look like the tie. Rounding to two bits, for example:
 *
 *   1010 0000   is kept as 1010, a tie, which goes down to the even 10
 *   1010 0001   is kept as 1011, which goes up to 11 */
#ifndef LL1_WIDE_H
#define LL1_WIDE_H

#include "bitset.h"

/* The compiler's type of 128 bits calls its support library, which on Windows is another DLL. */
#if defined(__SIZEOF_INT128__) && !defined(_WIN32)
__extension__ typedef unsigned __int128 ll1_Wide;

/* The double nearest to a product. */
static inline double ll1_wide_product(uint64_t a, uint64_t b) { return (double)((ll1_Wide)a * b); }

/* Divides `value` times two to the power `shift`, and sets the lowest bit if there is a remainder.
 * The shift is from 1 to 127. The divisor and the quotient must fit in 63 bits. */
static inline uint64_t ll1_wide_quotient(uint64_t value, int shift, uint64_t divisor) {
  ll1_Wide dividend = (ll1_Wide)value << shift;
  uint64_t quotient = (uint64_t)(dividend / divisor);
  bool has_remainder = (ll1_Wide)quotient * divisor != dividend;
  return quotient | has_remainder;
}

/* The operator %, for which a 32-bit machine calls that library too. The divisor must fit in 63
 * bits. */
static inline uint64_t ll1_wide_remainder(uint64_t value, uint64_t divisor) {
  return value % divisor;
}
#else
typedef struct {
  uint64_t high, low;
} ll1_Wide;

/* Long multiplication, with two digits of 32 bits in each factor. */
static inline ll1_Wide ll1_wide_multiply(uint64_t a, uint64_t b) {
  const int half = LL1_HALF_WORD_BITS;
  uint64_t lowest = (a & UINT32_MAX) * (b & UINT32_MAX);
  uint64_t first_middle = (a >> half) * (b & UINT32_MAX) + (lowest >> half);
  uint64_t second_middle = (a & UINT32_MAX) * (b >> half) + (first_middle & UINT32_MAX);
  uint64_t highest = (a >> half) * (b >> half);
  return (ll1_Wide){highest + (first_middle >> half) + (second_middle >> half), a * b};
}

/* The shift is from 1 to 127. */
static inline ll1_Wide ll1_wide_shift(uint64_t value, int shift) {
  if (shift >= LL1_WORD_BITS) return (ll1_Wide){value << (shift - LL1_WORD_BITS), 0};
  return (ll1_Wide){value >> (LL1_WORD_BITS - shift), value << shift};
}

/* Halves the product until it fits in 63 bits. */
static inline double ll1_wide_product(uint64_t a, uint64_t b) {
  ll1_Wide product = ll1_wide_multiply(a, b);
  double scale = 1;
  while (product.high != 0 || product.low > INT64_MAX) {
    uint64_t dropped = product.low & 1;
    product.low = (product.high << (LL1_WORD_BITS - 1)) | (product.low >> 1) | dropped;
    product.high >>= 1;
    scale *= 2;
  }
  return (double)(int64_t)product.low * scale;
}

typedef struct {
  uint64_t quotient, remainder;
} ll1_Division;

/* Long division, a bit at a time. The quotient must fit in a word, so the high word of the dividend
 * is less than the divisor, and is the first remainder. */
static inline ll1_Division ll1_wide_divide(ll1_Wide dividend, uint64_t divisor) {
  uint64_t remainder = dividend.high;
  uint64_t quotient = 0;
  for (int bit = LL1_WORD_BITS - 1; bit >= 0; bit--) {
    remainder = (remainder << 1) | ((dividend.low >> bit) & 1);
    bool fits = remainder >= divisor;
    if (fits) remainder -= divisor;
    quotient = (quotient << 1) | fits;
  }
  return (ll1_Division){quotient, remainder};
}

static inline uint64_t ll1_wide_quotient(uint64_t value, int shift, uint64_t divisor) {
  ll1_Division division = ll1_wide_divide(ll1_wide_shift(value, shift), divisor);
  return division.quotient | (division.remainder != 0);
}

static inline uint64_t ll1_wide_remainder(uint64_t value, uint64_t divisor) {
  return ll1_wide_divide((ll1_Wide){0, value}, divisor).remainder;
}
#endif

#endif
