/* The stacks on which recovery runs an LR table by itself. Equal stacks have one number, however
 * they came about, so what has been found out about a stack at one error holds at the next.
 *
 * With `s: '(' s ')' | n`, the inputs "( ( n )" and "( ( ( n ) )" both leave the states for
 * '(' '(' s ')'. That is one stack, and its completion is searched for once. */
#ifndef LL1_LR_STACKS_H
#define LL1_LR_STACKS_H

#include "../base/interner.h"
#include "../simulate/simulator.h"

typedef int32_t ll1_LrStack;

enum { LL1_NO_LR_STACK = -1 };

/* The states that stand for a terminal that is refused, and for the end of the input accepted. */
enum { LL1_LR_REFUSED = -1, LL1_LR_ACCEPTED = -2 };

/* A state on a stack. It gets a number only when it needs one. */
typedef struct {
  ll1_LrStack below;
  int32_t state;
} ll1_LrTop;

/* It borrows the table. Its arrays belong to `pool`. */
typedef struct {
  ll1_Pool *pool;
  const ll1_LrTable *table;
  ll1_Interner tops;    /* numbers the stacks */
  ll1_FrameNotes known; /* the stack that each frame of the simulator is the top of */

  /* A long run of reductions leaves shortcuts: a top with a terminal, and where that ends. */
  ll1_Interner shortcuts;
  LL1_ARRAY(ll1_LrTop) shortcut_ends;

  ll1_Ints passed; /* working space */
} ll1_LrStacks;

LL1_INTERNAL ll1_LrStacks ll1_lr_stacks_new(ll1_Pool *pool, const ll1_LrTable *table);

/* Forgets every stack. */
LL1_INTERNAL void ll1_lr_stacks_clear(ll1_LrStacks *self);

/* The first of the stacks that a link of a simulator stands for. */
LL1_INTERNAL ll1_LrStack ll1_lr_stacks_import(ll1_LrStacks *self, const ll1_Simulator *simulator,
                                              ll1_Link link);

/* The top after a reduction to a rule that pops so many states of a stack. */
LL1_INTERNAL ll1_LrTop ll1_lr_stacks_reduce(const ll1_LrStacks *self, ll1_LrStack stack,
                                            int32_t pops, int32_t rule);

/* The top after the table has made its reductions on a terminal, and has shifted it. */
LL1_INTERNAL ll1_LrTop ll1_lr_stacks_take(ll1_LrStacks *self, ll1_LrStack stack, int terminal);

static inline ll1_LrStack ll1_lr_stacks_number(ll1_LrStacks *self, ll1_LrTop top) {
  const int32_t pair[] = {top.below, top.state};
  return ll1_interner_add(&self->tops, pair, 2);
}

static inline ll1_LrTop ll1_lr_stacks_top(const ll1_LrStacks *self, ll1_LrStack stack) {
  const int32_t *pair = ll1_interner_items(&self->tops, stack);
  return (ll1_LrTop){.below = pair[0], .state = pair[1]};
}

/* The state that a rule leads to from another. */
static inline int32_t ll1_lr_goto(const ll1_LrTable *table, int32_t state, int32_t rule) {
  return ll1_lr_table_action(table, (uint32_t)table->states.items[state].row, (unsigned)rule);
}

#endif
