/* A byte automaton under construction, and the pieces that patterns are made of. */
#ifndef LL1_NFA_H
#define LL1_NFA_H

#include "../base/bitset.h"
#include "../base/interner.h"

typedef enum {
  LL1_NFA_EMPTY, /* goes to `next` */
  LL1_NFA_BYTE,  /* takes a byte of the set numbered `other` and goes to `next` */
  LL1_NFA_SPLIT, /* goes to `next` and to `other` */
  LL1_NFA_LAZY,  /* goes to `next`, and to `other` only until that way has matched */
  LL1_NFA_ACCEPT /* completes the lexical rule numbered `other` */
} ll1_NfaKind;

typedef struct {
  ll1_NfaKind kind;
  int32_t next, other;
} ll1_NfaNode;

typedef struct {
  ll1_Word bits[4];
} ll1_ByteSet;

/* Zeroed but for its pool and its interner's, it is empty. */
typedef struct {
  ll1_Pool *pool;
  LL1_ARRAY(ll1_NfaNode) nodes;
  LL1_ARRAY(ll1_ByteSet) sets; /* all distinct */
  ll1_Interner set_numbers;
} ll1_Nfa;

/* A piece is entered at `start`, and left through the `next` of `end`, which is not set yet. */
typedef struct {
  int32_t start, end;
} ll1_Piece;

LL1_INTERNAL ll1_Piece ll1_nfa_empty(ll1_Nfa *self);
LL1_INTERNAL ll1_Piece ll1_nfa_bytes(ll1_Nfa *self, const ll1_ByteSet *set);
LL1_INTERNAL ll1_Piece ll1_nfa_sequence(ll1_Nfa *self, ll1_Piece first, ll1_Piece second);
LL1_INTERNAL ll1_Piece ll1_nfa_either(ll1_Nfa *self, ll1_Piece first, ll1_Piece second);

/* Applies `?`, `*`, `+` or `-`. */
LL1_INTERNAL ll1_Piece ll1_nfa_repeat(ll1_Nfa *self, ll1_Piece piece, uint8_t how);

/* Exactly a text; with `fold`, in any ASCII letter case. */
LL1_INTERNAL ll1_Piece ll1_nfa_text(ll1_Nfa *self, const uint8_t *text, size_t length, bool fold);

/* The UTF-8 form of any character from `low` to `high`. */
LL1_INTERNAL ll1_Piece ll1_nfa_characters(ll1_Nfa *self, uint32_t low, uint32_t high);

/* Ends a piece with the acceptance of a rule, and returns its entry. */
LL1_INTERNAL int32_t ll1_nfa_finish(ll1_Nfa *self, ll1_Piece piece, int32_t rule);

LL1_INTERNAL void ll1_byte_set_add_range(ll1_ByteSet *self, uint32_t low, uint32_t high);

#endif
