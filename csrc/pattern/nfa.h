/* The NFA is a nondeterministic automaton over bytes. It is put together from pieces, by
 * Thompson's construction. The pattern `a(b|c)*` is made of these nodes, besides some empty ones:
 *
 *   BYTE a --> LOOP ---next--> ACCEPT
 *               ^ |branch
 *               | v
 *               | SPLIT --> BYTE b --+
 *               |   +-----> BYTE c --+
 *               +--------------------+
 */
#ifndef LL1_NFA_H
#define LL1_NFA_H

#include "../base/bitset.h"
#include "../base/interner.h"

enum { LL1_BYTE_VALUES = 256, LL1_BYTE_SET_WORDS = LL1_BYTE_VALUES / LL1_WORD_BITS };

typedef struct {
  ll1_Word bits[LL1_BYTE_SET_WORDS];
} ll1_ByteSet;

/* Adds the bytes from `low` to `high`, which may be none. */
LL1_INTERNAL void ll1_byte_set_add_range(ll1_ByteSet *self, uint32_t low, uint32_t high);

LL1_INTERNAL void ll1_byte_set_invert(ll1_ByteSet *self);

typedef enum {
  LL1_NFA_EMPTY,    /* goes to `next` */
  LL1_NFA_BYTE,     /* takes a byte of `set` and goes to `next` */
  LL1_NFA_ROW,      /* takes a byte and goes to the node that its `row` has for it */
  LL1_NFA_SPLIT,    /* goes to `next` and to `branch`; where order counts, `next` is first */
  LL1_NFA_LOOP,     /* the same, but `branch` is first */
  LL1_NFA_LAZY,     /* goes to `next`, and to `branch` only until the way by `next` has matched */
  LL1_NFA_FRONTIER, /* goes to `next` between a byte outside `set` and one inside it */
  LL1_NFA_ACCEPT,   /* completes a match of `rule` */
  LL1_NFA_ORDERED,  /* starts a rule whose ways are in order; see `ll1_nfa_order` */

  /* These come of fragments; see fragment.h and doubt.h. Only the last is left for the DFA. */
  LL1_NFA_USE,    /* stands for a `fragment` that is not written out yet */
  LL1_NFA_CALL,   /* goes to `branch`, and to `next` on return */
  LL1_NFA_RETURN, /* ends the copy that starts at `branch`; goes to `next` if it was not called */
  LL1_NFA_TEST,   /* goes to `next` if the function of `fragment` holds */
  LL1_NFA_DOUBT   /* only a simulation can tell whether `rule` matches from here on */
} ll1_NfaKind;

enum { LL1_NO_NODE = -1 };

typedef struct {
  ll1_NfaKind kind;
  int32_t next;
  union {
    int32_t set;    /* an index of the NFA's `sets` */
    int32_t row;    /* a number in the NFA's `rows` */
    int32_t branch; /* a node */
    int32_t rule;   /* a lexical rule */
    int32_t fragment;
  };
} ll1_NfaNode;

typedef LL1_ARRAY(ll1_NfaNode) ll1_NfaNodes;

static inline bool ll1_node_takes_byte(const ll1_NfaNode *node) {
  return node->kind == LL1_NFA_BYTE || node->kind == LL1_NFA_ROW;
}

/* Whether a node goes both to `next` and to `branch`. */
static inline bool ll1_node_forks(const ll1_NfaNode *node) {
  return node->kind == LL1_NFA_SPLIT || node->kind == LL1_NFA_LOOP || node->kind == LL1_NFA_LAZY;
}

/* Appends a copy of the nodes of `source` from `first` on, which must lead only to each other. The
 * two lists may be the same. */
LL1_INTERNAL void ll1_nodes_append(ll1_NfaNodes *self, const ll1_NfaNodes *source, int32_t first,
                                   ll1_Pool *pool);

/* A row has a target for each of so many bytes in a run: UTF-8's first bytes, or its later ones. It
 * is kept as the first of those bytes, followed by the targets. Each is LL1_NO_NODE, or a distance
 * from the `next` of the row's node, so that all the uses of one class share their rows. */
enum { LL1_ROW_BYTES = 64 };

/* All of its memory is in `pool`. */
typedef struct {
  ll1_Pool *pool;
  ll1_NfaNodes nodes;
  LL1_ARRAY(ll1_ByteSet) sets; /* all distinct; they also tell apart the bytes that a row does */
  ll1_Interner set_numbers;    /* finds a set's index */
  ll1_Interner rows;
} ll1_Nfa;

static inline ll1_Nfa ll1_nfa_new(ll1_Pool *pool) {
  return (ll1_Nfa){.pool = pool, .set_numbers = {.pool = pool}, .rows = {.pool = pool}};
}

/* The index of a set in `sets`, to which it is added if it is new. */
LL1_INTERNAL int32_t ll1_nfa_set_number(ll1_Nfa *self, const ll1_ByteSet *set);

/* Gives an NFA that has only nodes the sets and rows of another. No more can be added then. */
LL1_INTERNAL void ll1_nfa_copy_tables(ll1_Nfa *self, const ll1_Nfa *source);

/* Where a node goes by taking a byte, or LL1_NO_NODE. */
static inline int32_t ll1_nfa_step(const ll1_Nfa *self, const ll1_NfaNode *node, uint8_t byte) {
  if (node->kind == LL1_NFA_BYTE) {
    return ll1_bits_has(self->sets.items[node->set].bits, byte) ? node->next : LL1_NO_NODE;
  }
  if (node->kind != LL1_NFA_ROW) return LL1_NO_NODE;
  const int32_t *row = ll1_interner_items(&self->rows, node->row);
  int32_t index = byte - row[0];
  if (index < 0 || index >= LL1_ROW_BYTES || row[1 + index] == LL1_NO_NODE) return LL1_NO_NODE;
  return node->next + row[1 + index];
}

/* A piece is entered at `start`, and left through the `next` of `end`, which is not set yet. A
 * function that takes a piece uses it up. */
typedef struct {
  int32_t start, end;
} ll1_Piece;

/* These match the empty text, one byte of a set, a text, and a text in any ASCII letter case. */
LL1_INTERNAL ll1_Piece ll1_nfa_empty(ll1_Nfa *self);
LL1_INTERNAL ll1_Piece ll1_nfa_bytes(ll1_Nfa *self, const ll1_ByteSet *set);
LL1_INTERNAL ll1_Piece ll1_nfa_text(ll1_Nfa *self, const uint8_t *text, size_t length);
LL1_INTERNAL ll1_Piece ll1_nfa_any_case(ll1_Nfa *self, const uint8_t *text, size_t length);

/* This is a pattern's `%f[set]`. */
LL1_INTERNAL ll1_Piece ll1_nfa_frontier(ll1_Nfa *self, const ll1_ByteSet *set);

/* Makes a node of the kind LL1_NFA_USE or LL1_NFA_TEST. */
LL1_INTERNAL ll1_Piece ll1_nfa_fragment(ll1_Nfa *self, ll1_NfaKind kind, int32_t fragment);

/* Returns a node that goes to `targets[i]` on the byte `first_byte + i`, for LL1_ROW_BYTES bytes. A
 * target is LL1_NO_NODE, `exit` or a later node. Only rows may have been added since `exit`, and
 * if one of them is equal it is returned. */
LL1_INTERNAL int32_t ll1_nfa_row(ll1_Nfa *self, int32_t exit, int first_byte,
                                 const int32_t *targets);

/* These are a pattern's `ab`, `a|b`, `a?`, `a*`, `a+` and `a-`. */
LL1_INTERNAL ll1_Piece ll1_nfa_sequence(ll1_Nfa *self, ll1_Piece first, ll1_Piece second);
LL1_INTERNAL ll1_Piece ll1_nfa_either(ll1_Nfa *self, ll1_Piece first, ll1_Piece second);
LL1_INTERNAL ll1_Piece ll1_nfa_optional(ll1_Nfa *self, ll1_Piece piece);
LL1_INTERNAL ll1_Piece ll1_nfa_zero_or_more(ll1_Nfa *self, ll1_Piece piece);
LL1_INTERNAL ll1_Piece ll1_nfa_one_or_more(ll1_Nfa *self, ll1_Piece piece);
LL1_INTERNAL ll1_Piece ll1_nfa_lazy(ll1_Nfa *self, ll1_Piece piece);

/* Puts the ways through a whole pattern in order, if it has a lazy loop. The piece must be all the
 * nodes from `first_node` on. They are copied, and each lazy loop leads into the copy, so that the
 * number of a node tells whether a way has passed one. The new start has the first node of the copy
 * as its `branch`. */
LL1_INTERNAL ll1_Piece ll1_nfa_order(ll1_Nfa *self, ll1_Piece piece, int32_t first_node);

/* Returns a frontier that can be reached from the start of a piece, or unless `only_from_start`
 * from another frontier, with no byte taken on the way; or LL1_NO_NODE. The piece must be all the
 * nodes from `first_node` on.
 */
LL1_INTERNAL int32_t ll1_nfa_bare_frontier(const ll1_Nfa *self, ll1_Piece piece, int32_t first_node,
                                           bool only_from_start);

static inline bool ll1_nfa_has_frontier(const ll1_Nfa *self) {
  for (size_t i = 0; i < self->nodes.count; i++) {
    if (self->nodes.items[i].kind == LL1_NFA_FRONTIER) return true;
  }
  return false;
}

/* Ends a piece with the node that accepts a rule, and returns the node at which the rule starts.
 * The rule owns every node that was added since the last rule was finished. */
LL1_INTERNAL int32_t ll1_nfa_finish(ll1_Nfa *self, ll1_Piece piece, int32_t rule);

#endif
