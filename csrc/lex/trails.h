/* What the contextual lexer has learnt from long matches that it did not take.
 *
 * With word = "%a+" and text = "[^\n]+", the longest match at each word of a line is the rest of
 * that line. To read it again for each word would take quadratic time:
 *
 *     text           o n e   t w o   t h r e e ...
 *     first match    o n e . . . . . . . . . . ...   reads it all, and takes a word
 *     the trail           ^ in the state for text, and only text matches further on
 *     second match           t w o .                 stops here, unless text is wanted
 *
 * A trail is a state of the automaton at an offset, with the terminals that match further on. Later
 * matches move it over the text beside their own state. One that arrives in the same state has the
 * same future, so it need go on only if one of those terminals is wanted. If that proves to be in
 * vain, it leaves a trail without that terminal. Trails that meet become one. So the work for a
 * byte is bounded by the size of the automaton, whatever the text. */
#ifndef LL1_TRAILS_H
#define LL1_TRAILS_H

#include "../pattern/lexicon.h"
#include "../text/source.h"

/* A state of the automaton, before the byte at an offset. */
typedef struct {
  size_t at;
  int state;
} ll1_Track;

typedef struct {
  ll1_Track start;
  ll1_Track probe; /* where the match in hand has moved it */
  size_t to;       /* where the longest match along it ends */
  ll1_Word *ahead; /* a set of terminals: none but these matches after `start` */
} ll1_Trail;

/* The trails borrow the lexicon and the source. Their arrays and sets belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_Lexicon *lexicon;
  const ll1_Source *source;
  LL1_ARRAY(ll1_Trail) all; /* those from `count` on only keep their sets, to be used again */
  size_t count;
} ll1_Trails;

/* Moves every trail that starts before an offset up to it, and puts the probes at their starts. */
LL1_INTERNAL void ll1_trails_move_to(ll1_Trails *self, size_t offset);

/* Moves the probes over the byte that a match has just taken. Returns a trail that the match has
 * come to, or NULL. The pointer holds until a trail is added or moved. */
LL1_INTERNAL const ll1_Trail *ll1_trails_follow(ll1_Trails *self, ll1_Track match);

/* Adds the trail of a match from the end of its token on. Its last accepting state was at
 * `match_to`. `met` is the trail on which it stopped, or NULL. */
LL1_INTERNAL void ll1_trails_add(ll1_Trails *self, ll1_Track match_start, size_t token_to,
                                 size_t match_to, const ll1_Trail *met);

#endif
