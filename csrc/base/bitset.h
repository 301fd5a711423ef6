/* A set of small integers is an array of words, with one bit for each possible member. A set does
 * not know its length: the caller owns the array, and says how many words it has. */
#ifndef LL1_BITSET_H
#define LL1_BITSET_H

#include <string.h>

#include "common.h"

#if defined(_MSC_VER)
#include <intrin.h>
#endif

typedef uint64_t ll1_Word;

enum { LL1_WORD_BITS = 64, LL1_HALF_WORD_BITS = 32, LL1_NO_MEMBER = -1 };

/* How many words a set needs for the members from 0 to `members - 1`. */
static inline size_t ll1_bits_words(int members) {
  return ((size_t)members + LL1_WORD_BITS - 1) / LL1_WORD_BITS;
}

static inline unsigned ll1_bits_word_of(int member) { return (unsigned)member / LL1_WORD_BITS; }
static inline unsigned ll1_bits_bit_of(int member) { return (unsigned)member % LL1_WORD_BITS; }

static inline bool ll1_bits_has(const ll1_Word *set, int member) {
  return (set[ll1_bits_word_of(member)] >> ll1_bits_bit_of(member)) & 1;
}

static inline void ll1_bits_add(ll1_Word *set, int member) {
  set[ll1_bits_word_of(member)] |= (ll1_Word)1 << ll1_bits_bit_of(member);
}

static inline void ll1_bits_remove(ll1_Word *set, int member) {
  set[ll1_bits_word_of(member)] &= ~((ll1_Word)1 << ll1_bits_bit_of(member));
}

static inline void ll1_bits_clear(ll1_Word *set, size_t words) {
  memset(set, 0, words * sizeof *set);
}

/* Makes `set` equal to `other`, which must not overlap it. */
static inline void ll1_bits_copy(ll1_Word *set, const ll1_Word *other, size_t words) {
  memcpy(set, other, words * sizeof *set);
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

/* Whether two sets have a member in common. */
static inline bool ll1_bits_meet(const ll1_Word *set, const ll1_Word *other, size_t words) {
  for (size_t i = 0; i < words; i++) {
    if (set[i] & other[i]) return true;
  }
  return false;
}

/* The index of the lowest set bit of a word that is not zero. A 32-bit machine takes it in halves:
 * for a whole word GCC would call its support library, which on Windows is another DLL. */
static inline int ll1_bits_lowest(ll1_Word word) {
#if defined(__GNUC__) && SIZE_MAX > UINT32_MAX
  return __builtin_ctzll(word);
#elif defined(__GNUC__)
  if ((uint32_t)word != 0) return __builtin_ctz((uint32_t)word);
  return LL1_HALF_WORD_BITS + __builtin_ctz((uint32_t)(word >> LL1_HALF_WORD_BITS));
#elif defined(_MSC_VER)
  unsigned long index;
  if (_BitScanForward(&index, (uint32_t)word)) return (int)index;
  _BitScanForward(&index, (uint32_t)(word >> LL1_HALF_WORD_BITS));
  return LL1_HALF_WORD_BITS + (int)index;
#else
  int index = 0;
  for (; !(word & 1); word >>= 1) index++;
  return index;
#endif
}

/* How many zeros lie above the highest set bit of a word that is not zero. */
static inline int ll1_bits_leading_zeros(ll1_Word word) {
#if defined(__GNUC__)
  return __builtin_clzll(word);
#elif defined(_MSC_VER)
  unsigned long index;
  if (_BitScanReverse(&index, (uint32_t)(word >> LL1_HALF_WORD_BITS))) {
    return LL1_HALF_WORD_BITS - 1 - (int)index;
  }
  _BitScanReverse(&index, (uint32_t)word);
  return LL1_WORD_BITS - 1 - (int)index;
#else
  int zeros = LL1_WORD_BITS;
  for (; word != 0; word >>= 1) zeros--;
  return zeros;
#endif
}

/* The least member above `after`, or LL1_NO_MEMBER. After LL1_NO_MEMBER comes the least of all. */
static inline int ll1_bits_next(const ll1_Word *set, size_t words, int after) {
  ll1_Word wanted = ~(ll1_Word)0 << ll1_bits_bit_of(after + 1);
  for (size_t i = ll1_bits_word_of(after + 1); i < words; i++) {
    ll1_Word found = set[i] & wanted;
    if (found != 0) return (int)(i * LL1_WORD_BITS) + ll1_bits_lowest(found);
    wanted = ~(ll1_Word)0;
  }
  return LL1_NO_MEMBER;
}

/* Loops over the members of a set in ascending order, and declares `member` for that. */
#define LL1_EACH_BIT(member, set, words) \
  for (int member = ll1_bits_next(set, words, LL1_NO_MEMBER); (member) >= 0; \
       (member) = ll1_bits_next(set, words, member))

#endif
