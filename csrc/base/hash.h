/* Hashing of small integers, by multiplication with 2^64 over the golden ratio. */
#ifndef LL1_HASH_H
#define LL1_HASH_H

#include "common.h"

/* Spreads the bits of a key upwards. */
static inline uint64_t ll1_hash_mix(uint64_t key) { return key * UINT64_C(0x9E3779B97F4A7C15); }

/* Two integers as one key. */
static inline uint64_t ll1_hash_pair(int32_t high, int32_t low) {
  return (uint64_t)(uint32_t)high * UINT64_C(0x100000FED) + (uint32_t)low;
}

/* A hash of what another stands for, and then of one more value. All its bits are well mixed. */
static inline uint64_t ll1_hash_add(uint64_t hash, uint64_t value) {
  uint64_t mixed = ll1_hash_mix(ll1_hash_mix(hash + 1) ^ value);
  return mixed ^ (mixed >> 32);
}

/* Where to look for a key, before the index is cut to the size of a table. */
static inline size_t ll1_hash_index(uint64_t key) { return (size_t)(ll1_hash_mix(key) >> 32); }

#endif
