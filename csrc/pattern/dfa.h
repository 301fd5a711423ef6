/* The subset construction: a deterministic byte automaton for all the tokens at once. */
#ifndef LL1_DFA_H
#define LL1_DFA_H

#include "../base/bounds.h"
#include "../base/graph.h"
#include "nfa.h"

enum { LL1_DEAD = 0 };

typedef struct {
  int states, classes;
  uint8_t class_of[256];    /* bytes that no pattern tells apart share a class */
  LL1_ARRAY(uint16_t) next; /* a row of classes for each state */
  uint16_t *starts;         /* one for each list of entries */
  ll1_Graph accepts; /* state -> the rules that match there, in the order of their patterns */
} ll1_Dfa;

/* Fills a zeroed automaton, with a start state for each node of `entries`, which leads to the NFA
 * nodes to start from. Returns the limit that it grows past, if any. */
LL1_INTERNAL ll1_Excess ll1_dfa_build(ll1_Dfa *self, const ll1_Nfa *nfa, const ll1_Graph *entries,
                                      ll1_Pool *pool, ll1_Pool *scratch);

static inline const uint16_t *ll1_dfa_row(const ll1_Dfa *self, int state) {
  return self->next.items + (size_t)state * (size_t)self->classes;
}

static inline uint16_t ll1_dfa_step(const ll1_Dfa *self, int state, uint8_t byte) {
  return ll1_dfa_row(self, state)[self->class_of[byte]];
}

#endif
