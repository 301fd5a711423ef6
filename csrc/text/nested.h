/* Finds the end of text whose delimiters nest, as `ll1.nested("(*", "*)")` asks:
 *
 *     text     (* a (* b *) c *) d
 *     depth     1    2    1    0
 *
 * The search goes from left to right, and no byte is part of two delimiters. Where both delimiters
 * stand at one place, the longer counts. It can stop at the end of a stream's window and go on
 * later, so it takes linear time in any chunks. */
#ifndef LL1_NESTED_H
#define LL1_NESTED_H

#include "source.h"

/* It borrows its bytes, and has at least one. */
typedef struct {
  const uint8_t *bytes;
  size_t length;
} ll1_Delimiter;

typedef struct {
  ll1_Delimiter opener, closer;
} ll1_Delimiters;

/* `depth` openers are not closed in the text before the offset `at`. */
typedef struct {
  size_t at;
  size_t depth;
} ll1_NestedSearch;

typedef enum {
  LL1_NESTED_CLOSED,   /* `at` is after the matching closer */
  LL1_NESTED_UNCLOSED, /* `at` is the end of the input */
  LL1_NESTED_HUNGRY    /* it takes more input to tell */
} ll1_NestedOutcome;

/* Starts after the first opener in a pattern's match, or after all of a match that has none. */
LL1_INTERNAL ll1_NestedSearch ll1_nested_start(const ll1_Delimiters *delimiters,
                                               const ll1_Source *source, size_t from, size_t to);

LL1_INTERNAL ll1_NestedOutcome ll1_nested_search(ll1_NestedSearch *self,
                                                 const ll1_Delimiters *delimiters,
                                                 const ll1_Source *source);

#endif
