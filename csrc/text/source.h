/* A source is the input as UTF-8: a whole string in place, or a window onto a stream.
 *
 *   0 . . . . . . origin . . . . top.offset . . . . . . . . origin + length
 *     dropped            passed              still needed                   not read yet
 *
 * Offsets count from 0, in the UTF-8 text with its byte-order mark, or in what UTF-16 decodes to.
 * They stay the same when the window moves, but pointers into it hold only until it is next fed or
 * trimmed. */
#ifndef LL1_SOURCE_H
#define LL1_SOURCE_H

#include "../base/pool.h"
#include "../base/utf8.h"
#include "encoding.h"
#include "place.h"
#include "utf16.h"

/* An error shows at most this many bytes on each side, so a window keeps as many behind. */
enum { LL1_EXCERPT = 240 };

/* It borrows a whole string of UTF-8. Any other input is copied to `buffer`, in the host's pool. */
typedef struct {
  const uint8_t *bytes; /* the window; `bytes[length]` is zero, which stops the fast scanner */
  size_t origin, length;
  size_t begin;  /* where the text starts, after a byte-order mark or where its user has put it */
  bool ended;    /* nothing comes after the window */
  bool cut;      /* it ended inside a UTF-16 character */
  ll1_Place top; /* the first place that can still be located */
  ll1_Encoding encoding;
  uint8_t head[LL1_UTF8_BOM_BYTES]; /* a stream's first bytes, until they tell the encoding */
  size_t head_length;
  ll1_Utf16Decoder utf16;
  LL1_ARRAY(uint8_t) buffer;

  /* If it checks its text, a window never ends inside a character that more input could complete.
   */
  bool checks_utf8;   /* its user may set this and the next before it gives any text */
  bool refuses_utf16; /* the mark of UTF-16 is then just two bad bytes */
  bool has_bad_byte;  /* the text so far is not UTF-8 */
  uint8_t withheld[LL1_UTF8_LONGEST]; /* the start of such a character */
  size_t withheld_length;
} ll1_Source;

/* Starts on an input. The source is zeroed or has been used with the same pool. */
LL1_INTERNAL void ll1_source_open(ll1_Source *self);

/* Takes the whole input at once. It must be followed by a zero byte, and outlive its use. */
LL1_INTERNAL void ll1_source_borrow(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes,
                                    size_t length);

/* Appends a chunk of a stream. An empty one is the end. */
LL1_INTERNAL void ll1_source_feed(ll1_Source *self, ll1_Pool *pool, const uint8_t *bytes,
                                  size_t length);

/* The offset of the first byte from `from` up to `to` that is not UTF-8, or `to` if there is none.
 * Either end may be inside a character. */
LL1_INTERNAL size_t ll1_source_find_bad_byte(const ll1_Source *self, size_t from, size_t to);

/* Moves `top` on to an offset. */
LL1_INTERNAL void ll1_source_pass(ll1_Source *self, size_t offset);

/* Drops what lies before `top` from a stream's window. */
LL1_INTERNAL void ll1_source_trim(ll1_Source *self);

/* Moves a place to an offset in the window. It counts on from where the place was if it can, and
 * otherwise from `top`. */
LL1_INTERNAL void ll1_source_locate(const ll1_Source *self, ll1_Place *place, size_t offset);

/* Finds the part of an offset's line that an error shows, and returns false if that takes more
 * input. */
LL1_INTERNAL bool ll1_source_excerpt(const ll1_Source *self, size_t offset, size_t *from,
                                     size_t *to);

static inline size_t ll1_source_end(const ll1_Source *self) { return self->origin + self->length; }

static inline const uint8_t *ll1_source_at(const ll1_Source *self, size_t offset) {
  return self->bytes + (offset - self->origin);
}

static inline size_t ll1_source_offset(const ll1_Source *self, const uint8_t *pointer) {
  return self->origin + (size_t)(pointer - self->bytes);
}

#endif
