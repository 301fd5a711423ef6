/* The scanner finds the longest match at one place, a byte at a time. It does what the fast table
 * cannot: it backs up to a shorter match, and it waits for more input in the middle of a token.
 *
 * Backing up alone would take quadratic time. With the tokens `a` and `a*b`, each match in a long
 * text of nothing but "a" would read to the end in search of a "b":
 *
 *     text          a a a a a a a a a a ...
 *     first match   a . . . . . . . . . ...   reads it all, and takes one byte
 *     second match    a .                     stops here
 *
 * So when a match has read far in vain, the state in which its token ended is remembered as doomed.
 * Later matches move the doomed states over the text beside their own. The automaton is
 * deterministic, so a match that arrives in the same state as a doomed one has the same future, and
 * stops. Above, both are in the state for "aa" or more after the third byte.
 *
 * The contextual lexer can also read far in vain for a match that succeeds and is not wanted. That
 * leaves a trail; see trails.h. */
#ifndef LL1_SCANNER_H
#define LL1_SCANNER_H

#include "../pattern/lexicon.h"
#include "../text/source.h"
#include "match.h"
#include "trails.h"
#include "wants.h"
#include "ways.h"

/* The scanner borrows its lexicon and its source. Its arrays belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  const ll1_Source *source;
  ll1_Match match;
  bool is_waiting;         /* `match` came to the end of a stream's window, and is not complete */
  ll1_Ints doomed;         /* states that lead to no further match from the next token's start */
  ll1_Ints doomed_at_stop; /* what those have become at `match.stop` */
  ll1_Trails trails;
  bool must_finish; /* nothing that is wanted matches here, so the longest match is needed */
  ll1_Ways ways;
  ll1_Ints doubted; /* the rules that have come to a doubt in `match` */
} ll1_Scanner;

/* Starts a scanner that is zeroed or has been used with the same pool. */
static inline void ll1_scanner_start(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                                     const ll1_Source *source, ll1_TestHook test) {
  self->pool = pool;
  self->lexicon = lexicon;
  self->source = source;
  self->is_waiting = false;
  self->doomed.count = 0;
  self->trails.pool = pool;
  self->trails.lexicon = lexicon;
  self->trails.source = source;
  self->trails.count = 0;
  self->ways.pool = pool;
  self->ways.stacks.pool = pool;
  self->ways.nfa = &lexicon->exact;
  self->ways.source = source;
  self->ways.test = test;
  self->ways.steps = 0;
}

/* Finds `match` from an offset and a state. Returns false if that takes more input; the next call
 * then goes on with the same match. With `wants` NULL, the token is the longest match. */
LL1_INTERNAL bool ll1_scanner_match(ll1_Scanner *self, size_t from, int start_state,
                                    ll1_Wants *wants);

/* Moves past the token that was made of `match`. It ends at `to`, which is not the end of the match
 * if a `scan` has moved it or nothing matched. */
LL1_INTERNAL void ll1_scanner_pass(ll1_Scanner *self, size_t to);

/* Forgets what it knows of the text at its place, which is about to change. Trails have places of
 * their own, and stay. */
static inline void ll1_scanner_jump(ll1_Scanner *self) {
  self->is_waiting = false;
  self->doomed.count = 0;
}

/* Whether the scanner remembers nothing about the text ahead, so that another may scan it. */
static inline bool ll1_scanner_is_idle(const ll1_Scanner *self) {
  return !self->is_waiting && self->doomed.count == 0 && self->trails.count == 0;
}

#endif
