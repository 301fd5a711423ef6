/* Finds the rules that some threads would enter next, so that a message can name them. Take
 *
 *     pipe: command ('|' breaks command)*        list: breaks pipe+        breaks: nl*
 *
 * After "a |" the next rules are `breaks` and, since that can be empty, `command`. The terminals
 * that can come there are just those that can start a `list`, but no list can start there.
 *
 * The rules that those start with in turn are not listed, since the grammar tells them. */
#ifndef LL1_NEXT_RULES_H
#define LL1_NEXT_RULES_H

#include "simulator.h"

/* The words of a set of a grammar's symbols. */
static inline size_t ll1_symbol_words(const ll1_Grammar *grammar) {
  return ll1_bits_words(grammar->symbols);
}

/* Adds them to `rules`, a set of symbols. `expected` has the terminals that the threads can take.
 * It may miss a rule that lies far down a stack, but each that it adds can start there. */
LL1_INTERNAL void ll1_simulator_next_rules(ll1_Simulator *self, ll1_ThreadSet set,
                                           const ll1_Word *expected, ll1_Word *rules);

#endif
