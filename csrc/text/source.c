#include "source.h"

#include <string.h>

#include "../base/utf8.h"

static const uint8_t UTF8_MARK[] = {0xEF, 0xBB, 0xBF};

void ll1_source_open(ll1_Source *self) {
  self->bytes = (const uint8_t *)"";
  self->origin = self->length = self->begin = self->held_count = self->buffer.count = 0;
  self->ended = self->cut = false;
  self->top = (ll1_Place){0, 1, 1, 0, false};
  self->encoding = LL1_UNDECIDED;
}

/* Reads the byte-order mark, if enough of the text is there to tell. */
static void detect(ll1_Source *self, const uint8_t *bytes, size_t length) {
  bool could_be_mark = length == 0 || (length == 1 && bytes[0] >= 0xFE) ||
                       (length < 3 && memcmp(bytes, UTF8_MARK, length) == 0);
  if (could_be_mark && !self->ended) return;
  self->encoding = LL1_UTF8;
  if (length < 2 || bytes[0] < 0xEF) return;
  if (bytes[0] == 0xFF && bytes[1] == 0xFE) self->encoding = LL1_UTF16_LITTLE;
  if (bytes[0] == 0xFE && bytes[1] == 0xFF) self->encoding = LL1_UTF16_BIG;
  if (length >= 3 && memcmp(bytes, UTF8_MARK, 3) == 0) self->top.offset = self->begin = 3;
}

void ll1_source_borrow(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  self->ended = true;
  detect(self, bytes, length);
  if (self->encoding == LL1_UTF8) {
    self->bytes = bytes;
    self->length = length;
    return;
  }
  ll1_source_feed(self, pool, bytes + 2, length - 2);
  ll1_source_feed(self, pool, bytes, 0);
}

static uint32_t held_unit(const ll1_Source *self, size_t at) {
  size_t high = self->encoding == LL1_UTF16_BIG ? 0 : 1;
  return (uint32_t)self->held[at + high] << 8 | self->held[at + 1 - high];
}

static void put_character(ll1_Source *self, uint32_t character, size_t used) {
  self->buffer.count += ll1_utf8_encode(character, self->buffer.items + self->buffer.count);
  self->held_count -= used;
  memmove(self->held, self->held + used, self->held_count);
}

/* A surrogate with no partner is kept, in the three bytes that UTF-8 would give it. */
static void decode_utf16(ll1_Source *self, uint8_t byte) {
  self->held[self->held_count++] = byte;
  if (self->held_count == 4) {
    uint32_t high = held_unit(self, 0);
    uint32_t low = held_unit(self, 2);
    bool pair = ll1_is_low_surrogate(low);
    put_character(self, pair ? ll1_join_surrogates(high, low) : high, pair ? 4 : 2);
  }
  if (self->held_count == 2 && !ll1_is_high_surrogate(held_unit(self, 0))) {
    put_character(self, held_unit(self, 0), 2);
  }
}

void ll1_source_feed(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  bool wide = self->encoding != LL1_UTF8;
  LL1_RESERVE(pool, &self->buffer, length + (wide ? length / 2 : 0) + 16);
  self->ended = length == 0;
  if (self->encoding == LL1_UNDECIDED) {
    while (self->encoding == LL1_UNDECIDED && length > 0) {
      self->held[self->held_count++] = *bytes++;
      length--;
      detect(self, self->held, self->held_count);
    }
    if (self->ended) detect(self, self->held, self->held_count);
    if (self->encoding == LL1_UNDECIDED) return;
    if (self->encoding == LL1_UTF8) {
      memcpy(self->buffer.items, self->held, self->held_count);
      self->buffer.count = self->held_count;
    }
    self->held_count = 0;
  }
  if (self->encoding == LL1_UTF8) {
    memcpy(self->buffer.items + self->buffer.count, bytes, length);
    self->buffer.count += length;
  } else {
    for (size_t i = 0; i < length; i++) decode_utf16(self, bytes[i]);
    self->cut = self->ended && self->held_count > 0;
  }
  self->buffer.items[self->buffer.count] = 0;
  self->bytes = self->buffer.items;
  self->length = self->buffer.count;
}

void ll1_source_pass(ll1_Source *self, size_t offset) {
  ll1_place_advance(&self->top, ll1_source_at(self, self->top.offset), offset - self->top.offset);
}

void ll1_source_trim(ll1_Source *self) {
  size_t dropped = self->top.offset - self->origin;
  self->origin += dropped;
  self->length = self->buffer.count -= dropped;
  memmove(self->buffer.items, self->buffer.items + dropped, self->length + 1);
}

/* The LF of a CRLF has the place of its CR. */
static size_t line_end_start(const ll1_Source *self, size_t offset) {
  const uint8_t *at = ll1_source_at(self, offset);
  return offset > self->top.offset && at[0] == '\n' && at[-1] == '\r' ? offset - 1 : offset;
}

void ll1_source_locate(const ll1_Source *self, ll1_Place *place, size_t offset) {
  offset = offset < self->top.offset ? self->top.offset : line_end_start(self, offset);
  if (place->line == 0 || place->offset > offset || place->offset < self->top.offset) {
    *place = self->top;
  }
  ll1_place_advance(place, ll1_source_at(self, place->offset), offset - place->offset);
}

bool ll1_source_excerpt(const ll1_Source *self, size_t offset, size_t *from, size_t *to) {
  size_t end = ll1_source_end(self);
  offset = offset < self->top.offset ? self->top.offset : line_end_start(self, offset);
  *from = *to = offset;
  while (*from > self->top.offset && offset - *from < LL1_EXCERPT &&
         !ll1_ends_line(*ll1_source_at(self, *from - 1))) {
    --*from;
  }
  while (*to < end && *to - offset < LL1_EXCERPT && !ll1_ends_line(*ll1_source_at(self, *to)))
    ++*to;
  return *to < end || self->ended;
}
