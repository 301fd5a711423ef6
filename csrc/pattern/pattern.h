/* This file reads the pattern of a token into a piece of the NFA. The syntax is Lua's, with `|`,
 * groups that can be repeated, counts, UTF-8 and the properties of Unicode. */
#ifndef LL1_PATTERN_H
#define LL1_PATTERN_H

#include "fragment.h"

/* Lua knows these by their numbers and words them, so their order must stay. */
typedef enum {
  LL1_PATTERN_OK,
  LL1_PATTERN_UNCLOSED_GROUP,
  LL1_PATTERN_UNOPENED_GROUP,
  LL1_PATTERN_UNCLOSED_SET,
  LL1_PATTERN_LONE_PERCENT,
  LL1_PATTERN_UNKNOWN_CLASS,
  LL1_PATTERN_BACKSLASH_CLASS,
  LL1_PATTERN_NOT_REGULAR,
  LL1_PATTERN_ANCHOR,
  LL1_PATTERN_BAD_RANGE,
  LL1_PATTERN_BAD_COUNT,
  LL1_PATTERN_TOO_DEEP,
  LL1_PATTERN_TOO_LARGE,
  LL1_PATTERN_UNKNOWN_PROPERTY,
  LL1_PATTERN_FRONTIER_WITHOUT_SET,
  LL1_PATTERN_WIDE_FRONTIER,
  LL1_PATTERN_BARE_FRONTIER,
  LL1_PATTERN_UNKNOWN_FRAGMENT,
  LL1_PATTERN_FRAGMENT_IN_SET,
  LL1_PATTERN_LEFT_RECURSION,
  LL1_PATTERN_BROKEN_FRAGMENT /* it uses one that has a fault, so it is not reported itself */
} ll1_PatternFault;

typedef struct {
  ll1_PatternFault fault;
  size_t offset;   /* of the fault, from 0 */
  ll1_Piece piece; /* when there is no fault */
} ll1_Pattern;

typedef enum { LL1_EXACT_CASE, LL1_ANY_CASE } ll1_Casing;

/* Reads up to the first fault. After a fault, the nodes that it added are of no use.
 * With `fragments` NULL, `\g{name}` is ordinary text. */
LL1_INTERNAL ll1_Pattern ll1_pattern_compile(ll1_Nfa *nfa, const uint8_t *text, size_t length,
                                             ll1_Casing casing, ll1_Fragments *fragments);

/* Reads a fragment's text into its own nodes. Only its sets and rows stay in the NFA. */
LL1_INTERNAL ll1_Pattern ll1_pattern_read_fragment(ll1_Nfa *nfa, ll1_Fragments *fragments,
                                                   int32_t number);

#endif
