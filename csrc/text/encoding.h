/* The byte-order mark at the start of a text tells its encoding. A text with none is UTF-8. */
#ifndef LL1_ENCODING_H
#define LL1_ENCODING_H

#include "../base/common.h"

typedef enum { LL1_UNDECIDED, LL1_UTF8, LL1_UTF16_LITTLE, LL1_UTF16_BIG } ll1_Encoding;

/* The lengths of the marks. */
enum { LL1_UTF8_BOM_BYTES = 3, LL1_UTF16_BOM_BYTES = 2 };

static inline bool ll1_starts_with_utf8_bom(const uint8_t *bytes, size_t length) {
  return length >= LL1_UTF8_BOM_BYTES && bytes[0] == 0xEF && bytes[1] == 0xBB && bytes[2] == 0xBF;
}

/* Whether more bytes could make a byte-order mark of a text that has none yet. */
static inline bool ll1_could_become_bom(const uint8_t *bytes, size_t length) {
  if (length == 0) return true;
  if (length == 1) return bytes[0] == 0xEF || bytes[0] == 0xFE || bytes[0] == 0xFF;
  return length == 2 && bytes[0] == 0xEF && bytes[1] == 0xBB;
}

static inline ll1_Encoding ll1_encoding_of(const uint8_t *bytes, size_t length) {
  if (length < LL1_UTF16_BOM_BYTES) return LL1_UTF8;
  if (bytes[0] == 0xFF && bytes[1] == 0xFE) return LL1_UTF16_LITTLE;
  if (bytes[0] == 0xFE && bytes[1] == 0xFF) return LL1_UTF16_BIG;
  return LL1_UTF8;
}

#endif
