/* A token as a record. The driver's loop scans ordinary tokens for itself and keeps no records, so
 * one is made only where a token must wait, be kept, or be reported. */
#ifndef LL1_TOKEN_H
#define LL1_TOKEN_H

#include "../base/pool.h"

/* How a token came to be. */
typedef enum {
  LL1_TOKEN_READ,    /* a rule matched it, layout supplied it, or it ends the input */
  LL1_TOKEN_SKIPPED, /* a skip pattern matched it, so the parser never sees it */
  LL1_TOKEN_MISSING, /* recovery inserted it */

  /* A token of any kind below has the type LL1_NO_TOKEN, so the parser stops at it. */
  LL1_TOKEN_UNMATCHED,  /* no pattern matches */
  LL1_TOKEN_UNFINISHED, /* no pattern matches, but one could if the input went on */
  LL1_TOKEN_UNENDED,    /* its `scan` found no end */
  LL1_TOKEN_UNCLOSED,   /* it nests, and has no matching closer */
  LL1_TOKEN_NOT_UTF8,   /* a rule matched it, but it has a byte that is not UTF-8 */
  LL1_TOKEN_REFUSED,    /* its `scan` found it malformed */
  LL1_TOKEN_TOO_COSTLY, /* the simulation of its fragments passed a limit */
  LL1_TOKEN_BAD_DEDENT, /* its line is indented like no enclosing block */
  LL1_TOKEN_BAD_TABS,   /* the indentation of its line depends on the width of a tab */
  LL1_TOKEN_CUT,        /* the input ends with half a UTF-16 character */
  LL1_TOKEN_UNKNOWN,    /* it was given in a token list, and the grammar has no such terminal */
  LL1_TOKEN_OPEN_END    /* it ends a prefix that is to be completed */
} ll1_TokenKind;

typedef struct {
  size_t from;             /* the offset of its first byte */
  size_t to;               /* the offset after its last byte */
  size_t list_index;       /* where it stands in the token list, if it is replayed from one */
  uint16_t type;           /* its terminal */
  uint16_t fallback;       /* for a soft keyword, its terminal as a name; but see `was_keyword` */
  union {                  /* what explains a lexical error, or skipped text */
    uint16_t state;        /* the state that the automaton came to */
    uint16_t rule;         /* for LL1_TOKEN_UNCLOSED and skipped text, its lexical rule */
    uint16_t matched_type; /* for LL1_TOKEN_NOT_UTF8, its terminal; LL1_NO_TOKEN for skipped text */
  };
  uint8_t kind;         /* an ll1_TokenKind */
  bool deleted : 1;     /* recovery took it out */
  bool was_keyword : 1; /* it has been settled as a name, and `fallback` is the keyword */
} ll1_Token;

typedef LL1_ARRAY(ll1_Token) ll1_Tokens;

/* A token that stands nowhere in the input, for asking what would happen if it came. */
static inline ll1_Token ll1_token_of_type(int terminal) {
  return (ll1_Token){.type = (uint16_t)terminal};
}

/* Whether a token is a soft keyword that may still become either the keyword or a name. */
static inline bool ll1_token_is_soft(const ll1_Token *self) {
  return self->fallback != LL1_NO_TOKEN && !self->was_keyword;
}

static inline void ll1_token_settle_as_keyword(ll1_Token *self) { self->fallback = LL1_NO_TOKEN; }

static inline void ll1_token_settle_as_name(ll1_Token *self) {
  uint16_t keyword = self->type;
  self->type = self->fallback;
  self->fallback = keyword;
  self->was_keyword = true;
}

/* Undoes that. */
static inline void ll1_token_unsettle(ll1_Token *self) {
  ll1_token_settle_as_name(self);
  self->was_keyword = false;
}

/* Whether a token ends the input, or a prefix that is to be completed. */
static inline bool ll1_token_is_end(const ll1_Token *self) {
  return self->type == LL1_EOF || self->kind == LL1_TOKEN_OPEN_END;
}

static inline bool ll1_token_has_text(const ll1_Token *self) { return self->to > self->from; }

#endif
