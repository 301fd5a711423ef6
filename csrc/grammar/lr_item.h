/* An LR item is a production with a dot in it. The LR construction holds an item as a position in
 * the grammar's `rhs`, so moving the dot is adding one.
 *
 * It adds one production, which accepts the start rule. That is numbered after the grammar's last,
 * and its two items take the two positions after the end of `rhs`. */
#ifndef LL1_LR_ITEM_H
#define LL1_LR_ITEM_H

#include "grammar.h"

/* An item as the finished table shows it. */
typedef struct {
  int32_t production;
  int32_t dot; /* how many of its symbols are on the stack */
} ll1_LrItem;

static inline int32_t ll1_lr_accepting_production(const ll1_Grammar *grammar) {
  return (int32_t)grammar->productions.count;
}

/* The position before the start rule, at which a parse begins. */
static inline int32_t ll1_lr_first_position(const ll1_Grammar *grammar) {
  return (int32_t)grammar->rhs.count;
}

static inline size_t ll1_lr_position_count(const ll1_Grammar *grammar) {
  return grammar->rhs.count + 2;
}

/* What stands after the dot: a symbol, or the end of the production. */
static inline int32_t ll1_lr_after_dot(const ll1_Grammar *grammar, int32_t position) {
  if ((size_t)position < grammar->rhs.count) return grammar->rhs.items[position];
  if (position == ll1_lr_first_position(grammar)) return grammar->start;
  return ll1_end_of(ll1_lr_accepting_production(grammar));
}

static inline ll1_LrItem ll1_lr_item_at(const ll1_Grammar *grammar, int32_t position) {
  int32_t first = ll1_lr_first_position(grammar);
  if (position >= first)
    return (ll1_LrItem){ll1_lr_accepting_production(grammar), position - first};
  int32_t production = grammar->owners.items[position];
  return (ll1_LrItem){production, position - ll1_grammar_production(grammar, production)->start};
}

#endif
