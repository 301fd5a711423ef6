/* This is the LR(1) automaton, with states merged wherever Pager's weak compatibility shows that
 * this adds no conflict. It has about as many states as LALR(1), and the power of canonical LR(1).
 * Its states are called nodes, since the table numbers its own states afresh. */
#ifndef LL1_LR_AUTOMATON_H
#define LL1_LR_AUTOMATON_H

#include "../base/bounds.h"
#include "../base/interner.h"
#include "lr_closure.h"

enum { LL1_LR_FIRST_NODE = 0, LL1_LR_NO_NODE = -1 };

typedef struct {
  int32_t kernel;    /* the number of its sorted positions, in `kernels` */
  int32_t twin;      /* an earlier node with the same kernel, or LL1_LR_NO_NODE */
  size_t lookaheads; /* where its sets start in `lookaheads`, one for each position of the kernel */
  size_t first_edge, edge_count;
  bool queued;
  bool reached;
} ll1_LrNode;

typedef struct {
  int32_t symbol, target;
} ll1_LrEdge;

/* All of its memory is in `pool`. It borrows the grammar. */
typedef struct {
  const ll1_Grammar *grammar;
  ll1_Pool *pool;
  LL1_ARRAY(ll1_LrNode) nodes;
  LL1_ARRAY(ll1_LrEdge) edges; /* those of a node are in order of their symbols */
  ll1_Interner kernels;
  LL1_ARRAY(ll1_Word) lookaheads;
  ll1_LrClosure closure; /* of the node that was last closed */
} ll1_LrAutomaton;

/* Builds the automaton. Only the nodes that the first one leads to count. Returns the limit that it
 * passes, if any. */
LL1_INTERNAL ll1_Excess ll1_lr_automaton_build(ll1_LrAutomaton *self, const ll1_Grammar *grammar,
                                               int64_t steps, ll1_Pool *pool);

/* The rule with the most kernel items in the nodes so far, which is to blame for their size. */
LL1_INTERNAL int32_t ll1_lr_automaton_busiest_rule(const ll1_LrAutomaton *self);

/* Fills `closure` for a node, and returns how many steps that took. */
LL1_INTERNAL int64_t ll1_lr_automaton_close(ll1_LrAutomaton *self, int32_t node);

/* The lookaheads of the item at an index of the closure, for the node that was last closed. */
LL1_INTERNAL const ll1_Word *ll1_lr_automaton_lookahead(const ll1_LrAutomaton *self, int32_t node,
                                                        size_t index);

static inline size_t ll1_lr_kernel_size(const ll1_LrAutomaton *self, int32_t node) {
  return ll1_interner_length(&self->kernels, self->nodes.items[node].kernel);
}

#endif
