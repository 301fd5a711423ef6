/* What the scanner finds at one place. */
#ifndef LL1_MATCH_H
#define LL1_MATCH_H

#include "trails.h"

typedef struct {
  size_t from;          /* where it starts */
  int start_state;      /* the automaton's state there */
  size_t to;            /* where the longest match ends, or `from` if there is none */
  int end_state;        /* the ending of the state there, or LL1_DEAD if there is none */
  size_t stop;          /* how far the automaton came */
  int stop_state;       /* the state there */
  const ll1_Trail *met; /* it stopped on this trail, whose longer matches are not wanted; or NULL */

  /* The token. Only the contextual lexer takes any but the longest match. */
  int32_t rule; /* or LL1_NO_RULE if there is no match */
  size_t token_to;
  uint16_t fallback;  /* for a soft keyword, its terminal as a name */
  bool is_too_costly; /* it has no rule because a simulation passed its limit */
} ll1_Match;

#endif
