/* The completion of an LR stack is a short text after which the table accepts. Its anchors are the
 * terminals that the table takes at some point on the way.
 *
 * The items alone do not give it. Take `s: e '<' 'end' | e 'then' 'it' 'ends'` with
 * `e: e '<' e | n`, where '<' does not associate. After "n < n" the items offer '<' 'end', which
 * the table refuses. So a search runs the table itself, and the distance by the items only guides
 * it:
 *
 *     inserted              distance
 *     (nothing)             2          no terminal that the table takes leads nearer
 *     'then'                2
 *     'then' 'it'           1
 *     'then' 'it' 'ends'    0          the end of the input is accepted
 *
 * Where the table allows what the items offer, the search goes straight there, and the completion
 * is a shortest one. `greedy` can leave a stack with none. The search gives up when it has long got
 * no nearer, and the way to the nearest stack then stands in for the completion.
 *
 * Each stack on the way remembers its next terminal, and a later search stops where it meets one.
 * So a deep stack is gone down once, however many errors lie on top of it. */
#ifndef LL1_LR_COMPLETION_H
#define LL1_LR_COMPLETION_H

#include "lr_distance.h"

/* What is known of a stack. Zeroed, that is nothing. */
typedef struct {
  ll1_LrStack next; /* where `terminal` leads */
  int32_t anchors;  /* the number of its set of anchors, from 1 */
  int32_t terminal; /* the first of its completion, or LL1_NO_TOKEN if that is empty */
  uint8_t outcome;  /* of its completion */
  uint8_t ending;   /* the outcome if the input ends here */
  bool is_visited;  /* by the search in hand */
} ll1_LrPlan;

/* A stack that the search has come to. */
typedef struct {
  ll1_LrStack stack;
  int32_t parent, terminal; /* the visit before it, and the step from there */
  int32_t distance;
  int32_t nearest; /* the least distance on the way to it */
  int32_t detour;  /* how many steps it has been since then */
  bool has_tried_nearer;
} ll1_LrVisit;

/* All of its memory is in the pool of its stacks. */
typedef struct {
  ll1_LrStacks stacks;
  ll1_LrDistances distances;
  LL1_ARRAY(ll1_LrPlan) plans; /* by stack */
  LL1_ARRAY(ll1_Word) anchor_sets;
  int32_t anchor_set_count;
  size_t turns; /* that all its searches have taken */

  /* The rest is working space. */
  LL1_ARRAY(ll1_LrVisit) visits;
  LL1_ARRAY(uint64_t) queue; /* the items of a heap of visits */
  ll1_Ints passed;           /* stacks */
} ll1_LrCompleter;

/* A completer for a table. It borrows that, and a grammar that gives the shortest sentences. */
LL1_INTERNAL ll1_LrCompleter *ll1_lr_completer_new(ll1_Pool *pool, const ll1_LrTable *table,
                                                   const ll1_Grammar *grammar);

/* Forgets every stack. */
LL1_INTERNAL void ll1_lr_completer_clear(ll1_LrCompleter *self);

/* The anchors of a stack. The pointer holds until the next call. */
LL1_INTERNAL const ll1_Word *ll1_lr_anchors(ll1_LrCompleter *self, ll1_LrStack stack);

/* Appends to `inserted` the completion of a stack, as far as it takes for an anchor to fit. */
LL1_INTERNAL void ll1_lr_complete(ll1_LrCompleter *self, ll1_LrStack stack, const ll1_Token *anchor,
                                  ll1_Ints *inserted);

/* Appends to `inserted` the first terminals of the completion of a stack, at most `most`. */
LL1_INTERNAL void ll1_lr_start_completion(ll1_LrCompleter *self, ll1_LrStack stack, size_t most,
                                          ll1_Ints *inserted);

#endif
