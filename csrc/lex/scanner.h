/* The longest match at one place, for what the fast table leaves. It waits for more input in the
 * middle of a token, and never reads a text twice in vain. */
#ifndef LL1_SCANNER_H
#define LL1_SCANNER_H

#include "../pattern/lexicon.h"
#include "../text/source.h"

typedef struct {
  size_t to;    /* the end of the longest match, or its start if there is none */
  int accepted; /* the state there, or LL1_DEAD */
  size_t stop;  /* how far the automaton came */
  int state;    /* its state there */
} ll1_Match;

typedef struct {
  ll1_Match match;
  bool waiting; /* `match` is in the making */
  /* States that are known to lead to no match from the next token's start. A scan that joins one
   * of their runs stops, which keeps the total linear. `runs` are the same states at `stop`. */
  ll1_Ints doomed, runs;
} ll1_Scanner;

/* Finds `self->match` from an offset. Returns false if that takes more input; call it again then.
 */
LL1_INTERNAL bool ll1_scanner_match(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                    const ll1_Source *source, int start, size_t from);

/* Says where the token that was matched from `from` and `start` really ends. */
LL1_INTERNAL void ll1_scanner_pass(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                   const ll1_Source *source, int start, size_t from, size_t to);

#endif
