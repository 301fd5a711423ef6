/* An excerpt is the line of an error, with a caret under its place. A long line is cut on both
 * sides, and what cannot be printed is shown as an escape.
 *
 *     local t = {1, 2 3} -- \x07
 *                     ^
 */
#ifndef LL1_EXCERPT_H
#define LL1_EXCERPT_H

#include "../base/common.h"

enum {
  /* How many characters are kept on a side of the caret that is cut. */
  LL1_EXCERPT_SIDE = 50,
  /* Room for any excerpt: each side, and the blanks before the caret. */
  LL1_EXCERPT_ROOM = 1024
};

/* Writes the excerpt for the byte `at` of a text, or for its end. Returns its length. */
LL1_INTERNAL size_t ll1_excerpt_write(const uint8_t *text, size_t length, size_t at,
                                      uint8_t out[LL1_EXCERPT_ROOM]);

#endif
