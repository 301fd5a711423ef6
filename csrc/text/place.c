#include "place.h"

#include <string.h>

#include "../base/utf8.h"

/* Whether eight bytes are all ASCII from 0x0E up, and so are eight columns. */
static bool is_plain_word(const uint8_t *bytes) {
  const uint64_t ones = 0x0101010101010101U;
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return ((word | (word - ones * 0x0E)) & (ones * 0x80)) == 0;
}

void ll1_place_advance(ll1_Place *self, const uint8_t *bytes, size_t length) {
  ll1_Place place = *self;
  place.offset += length;
  for (size_t i = 0; i < length;) {
    if (length - i >= 8 && is_plain_word(bytes + i)) {
      place.column += 8;
      place.missing = 0;
      place.after_cr = false;
      i += 8;
      continue;
    }
    uint8_t byte = bytes[i++];
    if (place.missing > 0 && ll1_utf8_continues(byte)) {
      place.missing--;
      continue;
    }
    place.missing = (uint8_t)(ll1_utf8_width(byte) - 1);
    if (byte == '\r' || (byte == '\n' && !place.after_cr)) place.line++;
    place.column = ll1_ends_line(byte) ? 1 : place.column + 1;
    place.after_cr = byte == '\r';
  }
  *self = place;
}
