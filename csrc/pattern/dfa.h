/* The DFA is a deterministic automaton over bytes that matches all the lexical rules at once.
 *
 * With `%f`, what matches in a state can depend on the byte that comes next. Such a state looks
 * ahead. For each byte it has an ending: a state that accepts what matches before that byte, and
 * from which no byte leads on. Any other state is its own ending. With `%d+` and `%d+%.%f[^.]`:
 *
 *   text read   next byte   its ending accepts
 *   1           any         %d+
 *   1.          .           nothing: it is LL1_DEAD
 *   1.          any other   %d+%.%f[^.]
 */
#ifndef LL1_DFA_H
#define LL1_DFA_H

#include "../base/bounds.h"
#include "../base/graph.h"
#include "subset.h"

/* To a frontier, the end of the input is this byte, as in Lua. */
enum { LL1_BYTE_AT_END = 0 };

/* State LL1_DEAD matches nothing. The start states come next, and then the others breadth first. */
typedef struct {
  int states;
  int classes;
  uint8_t class_of[LL1_BYTE_VALUES]; /* bytes that no pattern tells apart share a class */
  LL1_ARRAY(uint16_t) next;          /* a row for each state, with a target for each class */
  LL1_ARRAY(uint16_t) endings;       /* laid out as `next` is; empty if no pattern has a frontier */
  int modes;
  uint16_t *starts;    /* by mode */
  ll1_Graph accepts;   /* state -> the rules that match there before any byte, in ascending order */
  ll1_Graph doubts;    /* state -> the rules that come to a doubt there; see doubt.h */
  int32_t blamed_rule; /* set only if the construction passes a limit */
} ll1_Dfa;

/* Fills a zeroed automaton. `entries` leads from each mode to the NFA nodes at which it starts.
 * What the automaton keeps comes from `pool`, and it does not need the NFA afterwards. Returns the
 * limit that it passes, if any; then only `blamed_rule` may be read. */
LL1_INTERNAL ll1_Excess ll1_dfa_build(ll1_Dfa *self, const ll1_Nfa *nfa, const ll1_Graph *entries,
                                      ll1_Pool *pool, ll1_Pool *scratch);

static inline const uint16_t *ll1_dfa_row(const ll1_Dfa *self, int state) {
  return self->next.items + (size_t)state * (size_t)self->classes;
}

static inline uint16_t ll1_dfa_step(const ll1_Dfa *self, int state, uint8_t byte) {
  return ll1_dfa_row(self, state)[self->class_of[byte]];
}

static inline bool ll1_dfa_has_frontiers(const ll1_Dfa *self) { return self->endings.count > 0; }

/* The ending of a state for each class, or NULL if the state does not look ahead. */
static inline const uint16_t *ll1_dfa_endings(const ll1_Dfa *self, int state) {
  if (!ll1_dfa_has_frontiers(self)) return NULL;
  const uint16_t *endings = self->endings.items + (size_t)state * (size_t)self->classes;
  return endings[0] == state ? NULL : endings;
}

/* The state that accepts what matches in a state, if a byte comes next. */
static inline int ll1_dfa_ending(const ll1_Dfa *self, int state, uint8_t byte) {
  const uint16_t *endings = ll1_dfa_endings(self, state);
  return endings ? endings[self->class_of[byte]] : state;
}

/* Lists where one more byte can lead from a state, by being taken or only looked at, and returns
 * how many those are. LL1_DEAD is left out, and a state may be listed more than once. */
enum { LL1_MAX_SUCCESSORS = 2 * LL1_BYTE_VALUES };
LL1_INTERNAL int ll1_dfa_successors(const ll1_Dfa *self, int state, uint16_t *successors);

/* Whether the next byte makes no difference in a state: it is neither taken nor looked at. */
static inline bool ll1_dfa_is_final(const ll1_Dfa *self, int state) {
  if (ll1_dfa_endings(self, state)) return false;
  const uint16_t *row = ll1_dfa_row(self, state);
  for (int c = 0; c < self->classes; c++) {
    if (row[c] != LL1_DEAD) return false;
  }
  return true;
}

#endif
