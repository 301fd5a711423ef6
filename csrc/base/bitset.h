/* Sets of small integers, as arrays of words whose length the caller knows. */
#ifndef LL1_BITSET_H
#define LL1_BITSET_H

#include "common.h"

typedef uint64_t ll1_Word;

static inline size_t ll1_bits_words(int members) { return ((size_t)members + 63) / 64; }

static inline bool ll1_bits_has(const ll1_Word *set, int member) {
  return (set[member >> 6] >> (member & 63)) & 1;
}

static inline void ll1_bits_add(ll1_Word *set, int member) {
  set[member >> 6] |= (ll1_Word)1 << (member & 63);
}

static inline void ll1_bits_remove(ll1_Word *set, int member) {
  set[member >> 6] &= ~((ll1_Word)1 << (member & 63));
}

/* Adds `other` to `set`, and tells whether that changed it. */
static inline bool ll1_bits_unite(ll1_Word *set, const ll1_Word *other, size_t words) {
  ll1_Word added = 0;
  for (size_t i = 0; i < words; i++) {
    added |= other[i] & ~set[i];
    set[i] |= other[i];
  }
  return added != 0;
}

static inline bool ll1_bits_meet(const ll1_Word *set, const ll1_Word *other, size_t words) {
  for (size_t i = 0; i < words; i++) {
    if (set[i] & other[i]) return true;
  }
  return false;
}

/* The index of the lowest set bit of a word that is not zero. */
static inline int ll1_bits_lowest(ll1_Word word) {
#if defined(__GNUC__)
  return __builtin_ctzll(word);
#else
  int index = 0;
  for (; !(word & 1); word >>= 1) index++;
  return index;
#endif
}

/* The least member above `after`, or -1. */
static inline int ll1_bits_next(const ll1_Word *set, size_t words, int after) {
  int from = after + 1;
  ll1_Word mask = ~(ll1_Word)0 << (from & 63);
  for (size_t i = (size_t)from >> 6; i < words; i++, mask = ~(ll1_Word)0) {
    if (set[i] & mask) return (int)(i * 64) + ll1_bits_lowest(set[i] & mask);
  }
  return -1;
}

#define LL1_EACH_BIT(member, set, words) \
  for (int member = ll1_bits_next(set, words, -1); (member) >= 0; \
       (member) = ll1_bits_next(set, words, member))

#endif
