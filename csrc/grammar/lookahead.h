/* LL(k) for one cell of the table: a small automaton over the tokens after the first. */
#ifndef LL1_LOOKAHEAD_H
#define LL1_LOOKAHEAD_H

#include "grammar.h"

/* Where a walk over the lookahead stands: at a node with more to read, or at its verdict. */
typedef struct {
  int32_t node;       /* or -1 */
  int32_t production; /* or -1 */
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

typedef struct {
  ll1_Choice choice; /* with neither node nor production when the conflict stands */
  int depth;         /* the most tokens it reads */
  bool greedy;       /* `greedy` settled what the tokens did not */
  bool exhausted;    /* the search ran out of steps */
} ll1_Verdict;

typedef struct ll1_LookaheadSearch ll1_LookaheadSearch;

/* Starts a search of at most `steps` steps, which lives in `scratch` and adds its automata to
 * `result`, in `pool`. The grammar must not be left-recursive. */
LL1_INTERNAL ll1_LookaheadSearch *ll1_lookahead_search(const ll1_Grammar *grammar, int k,
                                                       long steps, ll1_Lookahead *result,
                                                       ll1_Pool *pool, ll1_Pool *scratch);

/* Tells apart productions of one rule that compete on a terminal. */
LL1_INTERNAL ll1_Verdict ll1_lookahead_decide(ll1_LookaheadSearch *self, int terminal,
                                              const int32_t *productions, size_t count);

/* Follows a node's edge. The choice is empty if it has none for the terminal. */
LL1_INTERNAL ll1_Choice ll1_lookahead_step(const ll1_Lookahead *self, int32_t node, int terminal);

#endif
