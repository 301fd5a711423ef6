#include "place.h"

#include <string.h>

#include "../base/utf8.h"

enum { WORD_BYTES = sizeof(uint64_t) };

/* Whether a word's bytes are all ASCII above CR, and so are a column each. A byte beyond ASCII has
 * its top bit set already, and one that is too low gets it from the subtraction. */
static bool is_plain_word(const uint8_t *bytes) {
  const uint64_t each_byte = 0x0101010101010101U;
  const uint64_t top_bits = each_byte * 0x80;
  const uint64_t lowest_plain = each_byte * ('\r' + 1);
  uint64_t word;
  memcpy(&word, bytes, sizeof word);
  return ((word | (word - lowest_plain)) & top_bits) == 0;
}

static void count_plain_word(ll1_Place *self) {
  self->column += WORD_BYTES;
  self->missing = 0;
  self->after_cr = false;
}

static void count_byte(ll1_Place *self, uint8_t byte) {
  if (self->missing > 0 && ll1_utf8_continues(byte)) {
    self->missing--;
    return;
  }
  self->missing = (uint8_t)(ll1_utf8_width(byte) - 1);
  if (ll1_ends_line(byte)) {
    bool completes_crlf = byte == '\n' && self->after_cr;
    if (!completes_crlf) self->line++;
    self->column = 1;
  } else {
    self->column++;
  }
  self->after_cr = byte == '\r';
}

void ll1_place_advance(ll1_Place *self, const uint8_t *bytes, size_t length) {
  /* The bytes could alias `*self`, so only a copy can stay in registers. */
  ll1_Place place = *self;
  size_t at = 0;
  while (at < length) {
    if (length - at >= WORD_BYTES && is_plain_word(bytes + at)) {
      count_plain_word(&place);
      at += WORD_BYTES;
    } else {
      count_byte(&place, bytes[at]);
      at++;
    }
  }
  place.offset += length;
  *self = place;
}
