/* The DFA is a deterministic automaton over bytes that matches all the lexical rules at once. */
#ifndef LL1_DFA_H
#define LL1_DFA_H

#include "../base/bounds.h"
#include "../base/graph.h"
#include "subset.h"

/* State LL1_DEAD matches nothing. The start states come next, and then the others breadth first. */
typedef struct {
  int states;
  int classes;
  uint8_t class_of[LL1_BYTE_VALUES]; /* bytes that no pattern tells apart share a class */
  LL1_ARRAY(uint16_t) next;          /* a row for each state, with a target for each class */
  int modes;
  uint16_t *starts;    /* by mode */
  ll1_Graph accepts;   /* state -> the rules that match there, in ascending order */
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

/* Whether no byte leads on from a state. */
static inline bool ll1_dfa_is_final(const ll1_Dfa *self, int state) {
  const uint16_t *row = ll1_dfa_row(self, state);
  for (int c = 0; c < self->classes; c++) {
    if (row[c] != LL1_DEAD) return false;
  }
  return true;
}

#endif
