/* The LR(1) automaton, with states merged wherever Pager's weak compatibility shows that this adds
 * no conflict. It has about as many states as LALR(1), and the power of canonical LR(1). */
#ifndef LL1_LR_AUTOMATON_H
#define LL1_LR_AUTOMATON_H

#include "../base/bounds.h"
#include "../base/interner.h"
#include "grammar.h"

/* An item is a position in the grammar's `rhs`. Two more stand before and after the start rule. */
typedef struct {
  int32_t core;      /* its sorted kernel items, in `cores` */
  int32_t twin;      /* an earlier state with the same core, or -1 */
  size_t lookaheads; /* in `words`: a set for each kernel item */
  size_t edges, edge_count;
  bool queued, reached;
} ll1_LrNode;

typedef struct {
  int32_t symbol, target;
} ll1_LrEdge;

typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  long steps;
  ll1_Interner cores;
  ll1_Ints newest; /* by core: its last state */
  LL1_ARRAY(ll1_LrNode) nodes;
  LL1_ARRAY(ll1_LrEdge) edges;
  LL1_ARRAY(ll1_Word) words;
  ll1_Ints queue;

  /* The closure of one state: its items, kernel first, and the lookaheads of the rules in it. */
  ll1_Ints items, rules, work;
  ll1_Word *rule_lookaheads;
  uint8_t *rule_flags;
  ll1_Ints *by_symbol;
  LL1_ARRAY(ll1_Word) moved;
} ll1_LrAutomaton;

/* Builds the automaton in `pool`. State 0 is the first, and only states that are `reached` count.
 * Returns the limit that it grows past, if any. */
LL1_INTERNAL ll1_Excess ll1_lr_automaton_build(ll1_LrAutomaton *self, const ll1_Grammar *grammar,
                                               long steps, ll1_Pool *pool);

/* The rule with the most kernel items in the states so far, which is to blame for their size. */
LL1_INTERNAL int32_t ll1_lr_automaton_busiest_rule(const ll1_LrAutomaton *self);

/* Fills `items` for a state. */
LL1_INTERNAL void ll1_lr_automaton_close(ll1_LrAutomaton *self, int32_t state);

/* The lookahead set of the item at an index of `items`, for the state that was last closed. */
LL1_INTERNAL const ll1_Word *ll1_lr_automaton_lookahead(const ll1_LrAutomaton *self, int32_t state,
                                                        size_t index);

/* The symbol after an item's dot, or -1 - p if it completes production p. */
static inline int32_t ll1_lr_item_symbol(const ll1_Grammar *grammar, int32_t item) {
  if ((size_t)item < grammar->rhs.count) return grammar->rhs.items[item];
  return (size_t)item == grammar->rhs.count ? grammar->start
                                            : -1 - (int32_t)grammar->productions.count;
}

#endif
