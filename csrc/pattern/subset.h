/* A subset is the list of NFA nodes that can be active after some text. This file makes subsets,
 * numbers them, and finds the subset that follows on each byte. They become the states of a DFA. */
#ifndef LL1_SUBSET_H
#define LL1_SUBSET_H

#include "nfa.h"

/* The number of the subset with no nodes. No match can go on from there. */
enum { LL1_DEAD = 0 };

/* All of its memory is in `pool`. It borrows the NFA. */
typedef struct {
  const ll1_Nfa *nfa;
  ll1_Pool *pool;
  ll1_Interner known; /* the members of every subset so far, numbered in order of discovery */
  long steps_left;    /* once this is spent, no byte leads anywhere */

  /* The rest is working space. */
  ll1_Ints current;  /* the subset that is being followed */
  ll1_Ints moved;    /* where one byte takes its members */
  ll1_Ints previous; /* what `moved` held when it was last closed */
  ll1_Ints closed;   /* the closure of `moved`, as far as it is made */
  ll1_Ints work;     /* nodes still to visit for the group in hand */
  ll1_Ints entered;  /* lazy loops that the first group has reached */
  ll1_Ints staying;  /* bodies of lazy loops, which belong to the next group */
  ll1_Ints waiting;  /* a subset that is being followed, before its frontiers are settled */
  uint8_t last_byte; /* the one that led to `moved` */
  bool is_settling;  /* the waiting frontiers are being passed, as `next_byte` is known */
  uint8_t next_byte;
  ll1_ByteSet not_last; /* while settling, the bytes that the last one is known not to be */
  bool met_frontier;    /* the last closure came to one, so it depends on `last_byte` */
  int32_t *visited;     /* by node: the last round that visited it */
  int32_t round;
} ll1_Subsets;

/* Starts with LL1_DEAD as the only subset. */
LL1_INTERNAL void ll1_subsets_open(ll1_Subsets *self, const ll1_Nfa *nfa, long steps,
                                   ll1_Pool *pool);

/* Returns the number of the subset that some nodes reach before any byte is read. */
LL1_INTERNAL int32_t ll1_subsets_start(ll1_Subsets *self, const int32_t *nodes, size_t count);

/* Sets `targets[i]` to the number of the subset that follows `members` on `bytes[i]`. The members
 * may lie in `known`. */
LL1_INTERNAL void ll1_subsets_follow(ll1_Subsets *self, const int32_t *members, size_t count,
                                     const uint8_t *bytes, int byte_count, uint16_t *targets);

/* Whether a subset has a frontier, so that what matches there depends on the next byte. */
LL1_INTERNAL bool ll1_subsets_looks_ahead(const ll1_Subsets *self, const int32_t *members,
                                          size_t count);

/* Sets `endings[i]` to the number of the subset that has only the accepting nodes that `members`
 * reach if `bytes[i]` comes next. The members may lie in `known`. */
LL1_INTERNAL void ll1_subsets_end(ll1_Subsets *self, const int32_t *members, size_t count,
                                  const uint8_t *bytes, int byte_count, uint16_t *endings);

/* A member is a node, or else the header of a group of nodes that came through a lazy loop, or
 * that belong to an ordered rule. */
static inline bool ll1_member_is_header(int32_t member) { return member < 0; }

/* The node of the lazy loop, or the start of the ordered rule, that a header stands for. */
static inline int32_t ll1_header_loop(int32_t header) { return -1 - header; }

#endif
