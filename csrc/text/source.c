/* Takes in the input, checks it, and finds places in it. */
#include "source.h"

#include <string.h>

#include "validity.h"

void ll1_source_open(ll1_Source *self) {
  self->bytes = (const uint8_t *)"";
  self->origin = 0;
  self->length = 0;
  self->begin = 0;
  self->ended = false;
  self->cut = false;
  self->top = (ll1_Place){.line = 1, .column = 1};
  self->encoding = LL1_UNDECIDED;
  self->head_length = 0;
  self->buffer.count = 0;
  self->checks_utf8 = false;
  self->refuses_utf16 = false;
  self->has_bad_byte = false;
  self->withheld_length = 0;
}

/* Sets the encoding from the start of the text. */
LL1_INLINE void decide_encoding(ll1_Source *self, const uint8_t *bytes, size_t length) {
  self->encoding = self->refuses_utf16 ? LL1_UTF8 : ll1_encoding_of(bytes, length);
  if (self->encoding != LL1_UTF8) {
    self->utf16 = (ll1_Utf16Decoder){.big_endian = self->encoding == LL1_UTF16_BIG};
  } else if (ll1_starts_with_utf8_bom(bytes, length)) {
    self->begin = LL1_UTF8_BOM_BYTES;
    self->top.offset = self->begin;
  }
}

/* Adds bytes to the window, in an encoding that is decided. */
static void append(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  size_t room = self->encoding == LL1_UTF8 ? length : ll1_utf16_room(length);
  LL1_RESERVE(pool, &self->buffer, room + 1);
  uint8_t *out = self->buffer.items + self->buffer.count;
  if (self->encoding == LL1_UTF8) {
    memcpy(out, bytes, length);
    self->buffer.count += length;
  } else {
    self->buffer.count += ll1_utf16_decode(&self->utf16, bytes, length, out);
    self->cut = self->ended && ll1_utf16_is_inside_character(&self->utf16);
  }
  self->buffer.items[self->buffer.count] = 0;
  self->bytes = self->buffer.items;
  self->length = self->buffer.count;
}

/* Checks the window from an index on, where a character starts. */
static void check_from(ll1_Source *self, size_t index) {
  size_t length = self->length - index;
  if (ll1_valid_length(self->bytes + index, length) < length) self->has_bad_byte = true;
}

void ll1_source_borrow(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  self->ended = true;
  decide_encoding(self, bytes, length);
  if (self->encoding == LL1_UTF8) {
    self->bytes = bytes;
    self->length = length;
  } else {
    append(self, pool, bytes + LL1_UTF16_BOM_BYTES, length - LL1_UTF16_BOM_BYTES);
  }
  if (self->checks_utf8) check_from(self, 0);
}

/* Takes bytes into `head` until they tell the encoding, and returns how many it took. Once they do,
 * they go to the window, unless they are the mark of UTF-16. */
static size_t read_head(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  size_t taken = 0;
  while (taken < length && ll1_could_become_bom(self->head, self->head_length)) {
    self->head[self->head_length++] = bytes[taken];
    taken++;
  }
  if (!self->ended && ll1_could_become_bom(self->head, self->head_length)) return taken;
  decide_encoding(self, self->head, self->head_length);
  if (self->encoding == LL1_UTF8) append(self, pool, self->head, self->head_length);
  return taken;
}

/* Takes a character that is not complete off the end of the window, until the next chunk. The
 * text before an index is known to have none. */
static void withhold_cut_character(ll1_Source *self, size_t index) {
  self->withheld_length = ll1_cut_length(self->bytes + index, self->length - index);
  self->length -= self->withheld_length;
  self->buffer.count = self->length;
  memcpy(self->withheld, self->bytes + self->length, self->withheld_length);
  self->buffer.items[self->length] = 0;
}

void ll1_source_feed(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes, size_t length) {
  self->ended = length == 0;
  size_t old_length = self->length;
  size_t taken = 0;
  if (self->encoding == LL1_UNDECIDED) taken = read_head(self, pool, bytes, length);
  if (self->encoding == LL1_UNDECIDED) return;
  if (self->withheld_length > 0) append(self, pool, self->withheld, self->withheld_length);
  self->withheld_length = 0;
  append(self, pool, bytes + taken, length - taken);
  if (!self->checks_utf8) return;
  if (!self->ended) withhold_cut_character(self, old_length);
  check_from(self, old_length);
}

/* The length of the character at an offset in the window, or 0 if the byte there is bad. */
static size_t width_at(const ll1_Source *self, size_t offset) {
  return ll1_valid_width(ll1_source_at(self, offset), ll1_source_end(self) - offset);
}

/* The end of the character that an offset is inside of, or else the offset. */
static size_t past_character(const ll1_Source *self, size_t offset) {
  for (size_t back = 1; back < LL1_UTF8_LONGEST && back <= offset - self->origin; back++) {
    size_t width = width_at(self, offset - back);
    if (width > back) return offset - back + width;
  }
  return offset;
}

size_t ll1_source_find_bad_byte(const ll1_Source *self, size_t from, size_t to) {
  if (!self->has_bad_byte || from >= to) return to;
  size_t start = past_character(self, from);
  if (start >= to) return to;
  size_t stop = start + ll1_valid_length(ll1_source_at(self, start), to - start);
  /* A sound character stops the search too, if it goes on past `to`. */
  return stop < to && width_at(self, stop) == 0 ? stop : to;
}

void ll1_source_pass(ll1_Source *self, size_t offset) {
  ll1_place_advance(&self->top, ll1_source_at(self, self->top.offset), offset - self->top.offset);
}

void ll1_source_trim(ll1_Source *self) {
  size_t dropped = self->top.offset - self->origin;
  self->origin += dropped;
  self->buffer.count -= dropped;
  self->length = self->buffer.count;
  size_t with_zero = self->length + 1;
  memmove(self->buffer.items, self->buffer.items + dropped, with_zero);
}

/* The offset at which an offset is shown. Nothing is shown before `top`, and the LF of a CRLF has
 * the place of its CR. */
static size_t shown_offset(const ll1_Source *self, size_t offset) {
  if (offset <= self->top.offset) return self->top.offset;
  const uint8_t *at = ll1_source_at(self, offset);
  if (at[0] == '\n' && at[-1] == '\r') return offset - 1;
  return offset;
}

void ll1_source_locate(const ll1_Source *self, ll1_Place *place, size_t offset) {
  size_t target = shown_offset(self, offset);
  bool is_set = place->line > 0;
  bool is_on_the_way = place->offset >= self->top.offset && place->offset <= target;
  if (!is_set || !is_on_the_way) *place = self->top;
  ll1_place_advance(place, ll1_source_at(self, place->offset), target - place->offset);
}

static size_t excerpt_start(const ll1_Source *self, size_t middle) {
  size_t start = middle;
  while (start > self->top.offset && middle - start < LL1_EXCERPT) {
    if (ll1_ends_line(*ll1_source_at(self, start - 1))) break;
    start--;
  }
  return start;
}

static size_t excerpt_end(const ll1_Source *self, size_t middle) {
  size_t end = middle;
  while (end < ll1_source_end(self) && end - middle < LL1_EXCERPT) {
    if (ll1_ends_line(*ll1_source_at(self, end))) break;
    end++;
  }
  return end;
}

bool ll1_source_excerpt(const ll1_Source *self, size_t offset, size_t *from, size_t *to) {
  size_t middle = shown_offset(self, offset);
  *from = excerpt_start(self, middle);
  *to = excerpt_end(self, middle);
  return *to < ll1_source_end(self) || self->ended;
}
