/* A configuration is one way in which a competitor for a cell could have read some tokens. This
 * file moves sets of configurations over a token, for the search for lookahead. */
#ifndef LL1_CONFIGURATION_H
#define LL1_CONFIGURATION_H

#include "../base/interner.h"
#include "grammar.h"

/* It is interned as four integers. */
typedef struct {
  int32_t competitor; /* the production that it started from */
  int32_t position;   /* of its dot in `rhs`, or past the end of the start rule */
  int32_t stack;      /* the positions to go on from as productions end */
  int32_t outside;    /* whether it has left its competitor, and so guessed what follows it */
} ll1_Configuration;

/* Reading `terminal` leads to the configuration with the number `target`. */
typedef struct {
  int32_t terminal, target;
} ll1_Move;

/* All of its memory is in `pool`. It borrows the grammar, which must not be left-recursive. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  long steps_left;           /* the caller sets it */
  ll1_Interner known;        /* numbers the configurations */
  LL1_ARRAY(ll1_Move) moves; /* the results, as a stack that the caller pops */

  /* The rest is working space. */
  LL1_ARRAY(ll1_Configuration) work; /* those that have yet to reach a terminal */
  ll1_Interner stacks;               /* a stack is its top position and the stack below that */
  ll1_Ints visited;                  /* by configuration: the last round that expanded it */
  int32_t round;
  ll1_Ints *by_terminal; /* the targets of this round */
  ll1_Ints terminals;    /* those that have any */
} ll1_Configurations;

LL1_INTERNAL void ll1_configurations_open(ll1_Configurations *self, const ll1_Grammar *grammar,
                                          ll1_Pool *pool);

/* Each of these pushes moves, sorted by terminal and then by target, with no repeats. If the steps
 * run out, some are missing. The first has the moves of some competitors over one terminal. The
 * second has all the moves from the targets of those at the indexes from `from` to before `to`. */
LL1_INTERNAL void ll1_configurations_start(ll1_Configurations *self, const int32_t *competitors,
                                           size_t count, int terminal);
LL1_INTERNAL void ll1_configurations_advance(ll1_Configurations *self, size_t from, size_t to);

/* The configuration that the move at an index leads to. */
static inline ll1_Configuration ll1_configuration_after(const ll1_Configurations *self,
                                                        size_t move) {
  const int32_t *fields = ll1_interner_items(&self->known, self->moves.items[move].target);
  return (ll1_Configuration){fields[0], fields[1], fields[2], fields[3]};
}

#endif
