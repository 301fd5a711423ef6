/* A place is an offset with its line and column. Nothing counts those while parsing: they are
 * counted when somebody asks. */
#ifndef LL1_PLACE_H
#define LL1_PLACE_H

#include "../base/common.h"

/* LF, CRLF and CR each end a line. A column is a UTF-8 character, or a byte that is in none. So in
 * "a\r\néx" the x is at offset 5, in line 2 and column 2. A zeroed place is not set. */
typedef struct {
  size_t offset;       /* from 0 */
  size_t line, column; /* from 1 */
  uint8_t missing;     /* bytes still to come of the character before `offset` */
  bool after_cr;       /* so an LF here ends no further line */
} ll1_Place;

/* Moves a place over the bytes that stand there. Any split of a text gives the same result. */
LL1_INTERNAL void ll1_place_advance(ll1_Place *self, const uint8_t *bytes, size_t length);

static inline bool ll1_ends_line(uint8_t byte) { return byte == '\n' || byte == '\r'; }

#endif
