/* A byte range may have two holes, and is kept in a form that tests 16 bytes at a time. The
 * inside of a JSON string is such a range: 0x20 to 0xFF, but for the quote and the backslash. */
#ifndef LL1_BYTE_RANGE_H
#define LL1_BYTE_RANGE_H

#include <string.h>

#include "../base/bitset.h"

#if defined(__SSE2__)
#include <emmintrin.h>
#endif

enum { LL1_VECTOR_BYTES = 16, LL1_MAX_HOLES = 2 };

/* Each field holds one byte, repeated to fill a vector. SSE2 compares only signed bytes, so a bias
 * moves the range to start at the least of them. One comparison then tests both of its ends. */
typedef struct {
  uint8_t bias[LL1_VECTOR_BYTES];
  uint8_t biased_last[LL1_VECTOR_BYTES];
  uint8_t holes[LL1_MAX_HOLES][LL1_VECTOR_BYTES]; /* one that is not needed is 0 */
} ll1_ByteRange;

/* Sets the ends of a zeroed range. It must not contain the byte 0. */
static inline void ll1_byte_range_set_ends(ll1_ByteRange *self, int first, int last) {
  int bias = INT8_MIN - first;
  memset(self->bias, bias, LL1_VECTOR_BYTES);
  memset(self->biased_last, last + bias, LL1_VECTOR_BYTES);
}

static inline void ll1_byte_range_set_hole(ll1_ByteRange *self, int hole, int byte) {
  memset(self->holes[hole], byte, LL1_VECTOR_BYTES);
}

#if defined(__SSE2__)
LL1_INLINE __m128i ll1_load_vector(const uint8_t *bytes) {
  return _mm_loadu_si128((const __m128i *)(const void *)bytes);
}
#endif

/* Moves `at` on over following bytes that are in the range, and reads nothing from `end` on. It may
 * stop early, and without vectors it does not move, so the caller goes on byte by byte. */
LL1_INLINE const uint8_t *ll1_byte_range_skip(LL1_UNUSED const ll1_ByteRange *self,
                                              const uint8_t *at, LL1_UNUSED const uint8_t *end) {
#if defined(__SSE2__)
  for (; end - at > LL1_VECTOR_BYTES; at += LL1_VECTOR_BYTES) {
    __m128i bytes = ll1_load_vector(at + 1);
    __m128i biased = _mm_add_epi8(bytes, ll1_load_vector(self->bias));
    __m128i outside = _mm_cmpgt_epi8(biased, ll1_load_vector(self->biased_last));
    __m128i in_hole = _mm_or_si128(_mm_cmpeq_epi8(bytes, ll1_load_vector(self->holes[0])),
                                   _mm_cmpeq_epi8(bytes, ll1_load_vector(self->holes[1])));
    unsigned stops = (unsigned)_mm_movemask_epi8(_mm_or_si128(outside, in_hole));
    if (stops != 0) return at + ll1_bits_lowest(stops);
  }
#endif
  return at;
}

#endif
