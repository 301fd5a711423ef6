/* This turns UTF-16 into UTF-8. The text may come in chunks that are split anywhere. */
#ifndef LL1_UTF16_H
#define LL1_UTF16_H

#include "../base/common.h"

/* Zeroed but for its byte order, it is at the start of a text. */
typedef struct {
  bool big_endian;
  bool has_first_byte; /* half of a unit has come */
  uint8_t first_byte;
  uint32_t high_surrogate; /* one that waits for its partner, or 0 */
} ll1_Utf16Decoder;

/* The most that a chunk can decode to. Two bytes give at most three, and what waits from the last
 * chunk can complete two more units. */
static inline size_t ll1_utf16_room(size_t length) { return (length / 2 + 2) * 3; }

/* Decodes a chunk into `out`, and returns how many bytes it wrote. */
LL1_INTERNAL size_t ll1_utf16_decode(ll1_Utf16Decoder *self, const uint8_t *bytes, size_t length,
                                     uint8_t *out);

static inline bool ll1_utf16_is_inside_character(const ll1_Utf16Decoder *self) {
  return self->has_first_byte || self->high_surrogate != 0;
}

#endif
