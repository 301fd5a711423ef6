/* A byte range may have two holes, and is kept in a form that tests 16 bytes at a time. The
 * inside of a JSON string is such a range: 0x20 to 0xFF, but for the quote and the backslash. */
#ifndef LL1_BYTE_RANGE_H
#define LL1_BYTE_RANGE_H

#include <string.h>

#include "../base/vector.h"

enum { LL1_MAX_HOLES = 2 };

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

/* Moves `at` on over following bytes that are in the range, and reads nothing from `end` on. It may
 * stop early, and without vectors it does not move, so the caller goes on byte by byte. */
LL1_INLINE const uint8_t *ll1_byte_range_skip(LL1_UNUSED const ll1_ByteRange *self,
                                              const uint8_t *at, LL1_UNUSED const uint8_t *end) {
#if LL1_HAS_VECTORS
  for (; end - at > LL1_VECTOR_BYTES; at += LL1_VECTOR_BYTES) {
    ll1_Vector bytes = ll1_vector_load(at + 1);
    ll1_Vector biased = ll1_vector_add(bytes, ll1_vector_load(self->bias));
    ll1_Vector outside = ll1_vector_greater(biased, ll1_vector_load(self->biased_last));
    ll1_Vector in_hole = ll1_vector_or(ll1_vector_equal(bytes, ll1_vector_load(self->holes[0])),
                                       ll1_vector_equal(bytes, ll1_vector_load(self->holes[1])));
    ll1_Marks stops = ll1_vector_marks(ll1_vector_or(outside, in_hole));
    if (stops != 0) return at + ll1_first_mark(stops);
  }
#endif
  return at;
}

#endif
