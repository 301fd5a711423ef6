/* A token outside the driver's fast path, which keeps none. */
#ifndef LL1_TOKEN_H
#define LL1_TOKEN_H

#include "../base/pool.h"

typedef enum {
  LL1_TOKEN_READ,
  LL1_TOKEN_SKIPPED,
  LL1_TOKEN_MISSING, /* inserted by recovery */

  /* The kinds below have the type LL1_NO_TOKEN, so the parser stops at them. */
  LL1_TOKEN_UNMATCHED,  /* no pattern matches */
  LL1_TOKEN_UNFINISHED, /* none matches, but one could if the input went on */
  LL1_TOKEN_UNENDED,    /* its `scan` found no end */
  LL1_TOKEN_REFUSED,    /* its `scan` found it malformed */
  LL1_TOKEN_BAD_DEDENT,
  LL1_TOKEN_BAD_TABS,
  LL1_TOKEN_CUT,     /* half a UTF-16 character */
  LL1_TOKEN_UNKNOWN, /* from a list of tokens, and none of the grammar's */
  LL1_TOKEN_OPEN_END /* the end of a prefix that is to be completed */
} ll1_TokenKind;

typedef struct {
  size_t from, to; /* offsets; `to` is past its last byte */
  size_t leaf;     /* its index in a script */
  uint16_t type;
  uint16_t fallback; /* for a soft keyword, its type as a name */
  uint16_t state;    /* for one that did not match, the state that the automaton came to */
  uint8_t kind;
  bool deleted; /* by recovery */
} ll1_Token;

typedef LL1_ARRAY(ll1_Token) ll1_Tokens;

/* How many tokens of a script start before an offset. The last, which ends the input, never counts.
 */
static inline size_t ll1_tokens_before(const ll1_Tokens *script, size_t offset) {
  size_t low = 0;
  for (size_t high = script->count - 1; low < high;) {
    size_t middle = low + (high - low) / 2;
    if (script->items[middle].from < offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}

/* Whether the parser is to see a token of a script. */
static inline bool ll1_token_is_parsed(const ll1_Token *self) {
  return self->kind != LL1_TOKEN_SKIPPED && !self->deleted;
}

#endif
