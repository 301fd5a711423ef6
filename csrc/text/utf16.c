/* Two bytes make a unit, and a unit or a pair of surrogates makes a character. In little-endian
 * order, "a" and then U+1F600 might come like this:
 *
 *   chunk       waiting afterwards                 written
 *   61 00 3D    the byte 3D                        61
 *   D8 00       the surrogate D83D, the byte 00
 *   DE                                             F0 9F 98 80
 *
 * A surrogate with no partner is kept, in the three bytes that UTF-8 would give it. */
#include "utf16.h"

#include "../base/utf8.h"

/* Returns how many bytes it wrote. */
static size_t decode_unit(ll1_Utf16Decoder *self, uint32_t unit, uint8_t *out) {
  size_t written = 0;
  uint32_t high = self->high_surrogate;
  if (high != 0) {
    self->high_surrogate = 0;
    if (ll1_is_low_surrogate(unit)) return ll1_utf8_encode(ll1_join_surrogates(high, unit), out);
    written = ll1_utf8_encode(high, out);
  }
  if (ll1_is_high_surrogate(unit)) {
    self->high_surrogate = unit;
    return written;
  }
  return written + ll1_utf8_encode(unit, out + written);
}

static uint32_t complete_unit(const ll1_Utf16Decoder *self, uint8_t second_byte) {
  if (self->big_endian) return (uint32_t)self->first_byte << 8 | second_byte;
  return (uint32_t)second_byte << 8 | self->first_byte;
}

size_t ll1_utf16_decode(ll1_Utf16Decoder *self, const uint8_t *bytes, size_t length, uint8_t *out) {
  size_t written = 0;
  for (size_t i = 0; i < length; i++) {
    if (self->has_first_byte) {
      written += decode_unit(self, complete_unit(self, bytes[i]), out + written);
    } else {
      self->first_byte = bytes[i];
    }
    self->has_first_byte = !self->has_first_byte;
  }
  return written;
}
