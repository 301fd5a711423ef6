/* Operations on 16 bytes at once, with SSE2 on x86 and NEON on 64-bit ARM. On other machines
 * LL1_HAS_VECTORS is 0, and only the size is defined.
 *
 * A comparison sets all the bits of each byte for which it holds, and clears the others. A scan
 * then turns the top bit of each byte into a mark, and goes to the first mark:
 *
 *   bytes                  a  b  "  c  "  ...
 *   equal to a quote      00 00 FF 00 FF  ...
 *   marks                  0  0  1  0  1  ...   the first is at 2 */
#ifndef LL1_VECTOR_H
#define LL1_VECTOR_H

#include "bitset.h"

enum { LL1_VECTOR_BYTES = 16 };

/* MSVC has its own names for a machine with SSE2. */
#if defined(__SSE2__) || defined(_M_X64) || (defined(_M_IX86_FP) && _M_IX86_FP >= 2)
#include <emmintrin.h>

#define LL1_HAS_VECTORS 1

typedef __m128i ll1_Vector;

/* One bit for each byte. It is zero when no byte is marked. */
typedef unsigned ll1_Marks;

LL1_INLINE ll1_Vector ll1_vector_load(const uint8_t *bytes) {
  return _mm_loadu_si128((const __m128i *)(const void *)bytes);
}

/* The address must be a multiple of LL1_VECTOR_BYTES. */
LL1_INLINE ll1_Vector ll1_vector_load_aligned(const uint8_t *bytes) {
  return _mm_load_si128((const __m128i *)(const void *)bytes);
}

LL1_INLINE ll1_Vector ll1_vector_or(ll1_Vector a, ll1_Vector b) { return _mm_or_si128(a, b); }

/* Each sum wraps around. */
LL1_INLINE ll1_Vector ll1_vector_add(ll1_Vector a, ll1_Vector b) { return _mm_add_epi8(a, b); }

LL1_INLINE ll1_Vector ll1_vector_equal(ll1_Vector a, ll1_Vector b) { return _mm_cmpeq_epi8(a, b); }

/* Compares the bytes as numbers from -128 to 127. */
LL1_INLINE ll1_Vector ll1_vector_greater(ll1_Vector a, ll1_Vector b) {
  return _mm_cmpgt_epi8(a, b);
}

/* Marks the bytes whose top bit is set. */
LL1_INLINE ll1_Marks ll1_vector_marks(ll1_Vector bytes) {
  return (ll1_Marks)_mm_movemask_epi8(bytes);
}

/* The index of the first marked byte. There must be one. */
LL1_INLINE int ll1_first_mark(ll1_Marks marks) { return ll1_bits_lowest(marks); }

/* The same operations follow for NEON. Its marks are in order only on a little-endian machine. */
#elif defined(__aarch64__) && defined(__ARM_NEON) && !defined(__ARM_BIG_ENDIAN)
#include <arm_neon.h>

#define LL1_HAS_VECTORS 1

typedef uint8x16_t ll1_Vector;

/* Four bits for each byte, since NEON has no instruction that gathers one from each. */
typedef uint64_t ll1_Marks;

enum { LL1_BITS_PER_MARK = 4 };

LL1_INLINE ll1_Vector ll1_vector_load(const uint8_t *bytes) { return vld1q_u8(bytes); }

LL1_INLINE ll1_Vector ll1_vector_load_aligned(const uint8_t *bytes) { return vld1q_u8(bytes); }

LL1_INLINE ll1_Vector ll1_vector_or(ll1_Vector a, ll1_Vector b) { return vorrq_u8(a, b); }

LL1_INLINE ll1_Vector ll1_vector_add(ll1_Vector a, ll1_Vector b) { return vaddq_u8(a, b); }

LL1_INLINE ll1_Vector ll1_vector_equal(ll1_Vector a, ll1_Vector b) { return vceqq_u8(a, b); }

LL1_INLINE ll1_Vector ll1_vector_greater(ll1_Vector a, ll1_Vector b) {
  return vcgtq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b));
}

/* Fills each byte with its top bit, and keeps the middle eight bits of each pair. So the bytes
 * 41 C3 become 00 FF, which is the number FF00, whose middle is F0. */
LL1_INLINE ll1_Marks ll1_vector_marks(ll1_Vector bytes) {
  uint16x8_t pairs = vreinterpretq_u16_u8(vcltzq_s8(vreinterpretq_s8_u8(bytes)));
  uint8x8_t middles = vshrn_n_u16(pairs, LL1_BITS_PER_MARK);
  return vget_lane_u64(vreinterpret_u64_u8(middles), 0);
}

LL1_INLINE int ll1_first_mark(ll1_Marks marks) {
  return ll1_bits_lowest(marks) / LL1_BITS_PER_MARK;
}

#else
#define LL1_HAS_VECTORS 0
#endif

#endif
