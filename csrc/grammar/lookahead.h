/* A lookahead automaton settles one cell of the LL table, by reading the tokens after the first. It
 * has no cycles. The automata of a table lie together, and may share nodes. */
#ifndef LL1_LOOKAHEAD_H
#define LL1_LOOKAHEAD_H

#include "grammar.h"

enum { LL1_NO_LOOKAHEAD_NODE = -1 };

/* Where a walk over the lookahead stands: at a node with more to read, or at a production. A choice
 * with neither is empty. */
typedef struct {
  int32_t node;       /* or LL1_NO_LOOKAHEAD_NODE */
  int32_t production; /* or LL1_NO_PRODUCTION */
  /* The tokens read so far suit the production in any context. When they do so only in some, the
   * driver checks them against its stack first, so that an error stays at the right token. */
  bool certain;
} ll1_Choice;

typedef struct {
  int32_t terminal;
  ll1_Choice next;
} ll1_LookaheadEdge;

typedef struct {
  size_t start, count; /* its edges, in order of their terminals */
} ll1_LookaheadNode;

typedef struct {
  LL1_ARRAY(ll1_LookaheadNode) nodes;
  LL1_ARRAY(ll1_LookaheadEdge) edges;
} ll1_Lookahead;

/* How some competitors are told apart. */
typedef struct {
  ll1_Choice choice; /* where the walk starts; it is empty if the conflict stands */
  int depth;         /* the most tokens that it reads */
  bool greedy;       /* `greedy` was asked to settle what the tokens did not */
  bool exhausted;    /* the search ran out of steps before it had read k tokens */
} ll1_Verdict;

static inline ll1_Choice ll1_no_choice(void) {
  return (ll1_Choice){.node = LL1_NO_LOOKAHEAD_NODE, .production = LL1_NO_PRODUCTION};
}

static inline bool ll1_choice_is_empty(ll1_Choice choice) {
  return choice.node == LL1_NO_LOOKAHEAD_NODE && choice.production == LL1_NO_PRODUCTION;
}

/* Whether more tokens could improve on a verdict. */
static inline bool ll1_verdict_wants_more(ll1_Verdict verdict) {
  return verdict.greedy || ll1_choice_is_empty(verdict.choice);
}

/* Adds a node with a copy of some edges, and returns the choice that leads to it. */
LL1_INTERNAL ll1_Choice ll1_lookahead_add(ll1_Lookahead *self, const ll1_LookaheadEdge *edges,
                                          size_t count, ll1_Pool *pool);

/* Follows a node's edge. The choice is empty if it has none for the terminal. */
LL1_INTERNAL ll1_Choice ll1_lookahead_step(const ll1_Lookahead *self, int32_t node, int terminal);

#endif
