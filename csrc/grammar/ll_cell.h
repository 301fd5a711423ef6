/* The LL table has a cell for each rule and terminal. This file says which productions claim a
 * cell, and what a cell can hold.
 *
 * A production claims the terminals of its FIRST+: its FIRST, and if it is nullable also FOLLOW of
 * its rule. A cell that several productions claim is contested, and they are its competitors. */
#ifndef LL1_LL_CELL_H
#define LL1_LL_CELL_H

#include "grammar.h"

/* A cell holds the number of a prediction. Number 0 stands for an error, and then come the plain
 * predictions, one for each production. */
enum { LL1_NO_PREDICTION = 0, LL1_NO_DECISION = -1 };

/* A prediction is a production to expand, or a decision to make first. */
typedef struct {
  int32_t production; /* or LL1_NO_PRODUCTION */
  int32_t decision;   /* or LL1_NO_DECISION */
  int32_t inner;      /* the prediction for the production's first symbol, or LL1_NO_PREDICTION */
} ll1_Prediction;

typedef LL1_ARRAY(ll1_Prediction) ll1_Predictions;

static inline uint16_t ll1_plain_prediction(int32_t production) {
  return (uint16_t)(production + 1);
}

/* Where a rule's row starts among the cells. */
static inline size_t ll1_cell_row(const ll1_Grammar *grammar, int rule) {
  return (size_t)(rule - grammar->terminals) * (size_t)grammar->terminals;
}

/* Puts FIRST+ of the production with a number in `set`. */
LL1_INTERNAL void ll1_first_plus(const ll1_Grammar *grammar, int number, ll1_Word *set);

/* Puts in `set` the terminals whose cells are contested in a rule's row. `work` is working space
 * for two sets. */
LL1_INTERNAL void ll1_contested_terminals(const ll1_Grammar *grammar, int rule, ll1_Word *set,
                                          ll1_Word *work);

/* Replaces the contents of `claimants` with the productions that claim a cell. */
LL1_INTERNAL void ll1_cell_claimants(const ll1_Grammar *grammar, int rule, int terminal,
                                     ll1_Pool *pool, ll1_Ints *claimants);

/* Of productions that compete on a terminal, returns the one that `greedy` picks, or else
 * LL1_NO_PRODUCTION. It must be the only one to take the terminal, and the conflict must lie within
 * a greedy alternative. */
LL1_INTERNAL int32_t ll1_greedy_choice(const ll1_Grammar *grammar, int terminal,
                                       const int32_t *productions, size_t count);

#endif
