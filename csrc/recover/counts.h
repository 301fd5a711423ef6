/* Counts of how often each outcome has come in each context, and the chances that they suggest.
 *
 * A narrow context tells most, but has been seen least. So a chance is worked out from a wide
 * context to a narrow one, and each corrects the one before as far as its counts warrant (after
 * Witten and Bell). Say that ',' has the chance 0.1 anywhere, and that after a name there have been
 * 8 tokens of 2 kinds, 6 of them ','. Each kind counts as 3 more tokens, which go by the old
 * chance:
 *
 *     the chance of ',' after a name  =  (6 + 6 * 0.1) / (8 + 6)  =  0.47
 */
#ifndef LL1_COUNTS_H
#define LL1_COUNTS_H

#include "../base/pool.h"

/* A context and what came in it, each as a hash. */
typedef struct {
  uint64_t context;
  uint64_t outcome;
} ll1_Sighting;

/* For a context, or for a context with one outcome. Two whose hashes agree are counted as one,
 * which is rare and only makes a guess a little worse. */
typedef struct {
  uint32_t hash;  /* or 0 in a free slot */
  uint16_t seen;  /* how often */
  uint16_t kinds; /* for a context, with how many different outcomes */
} ll1_Count;

/* Its table belongs to `pool`. */
typedef struct {
  ll1_Pool *pool;
  ll1_Count *slots;
  size_t size; /* a power of two */
  size_t used;
} ll1_Counts;

/* Forgets all, and makes room for about so many tallies. */
LL1_INTERNAL void ll1_counts_reset(ll1_Counts *self, size_t tallies);

/* Counts a sighting, unless the table is full. No context may be counted more than 65,535 times. */
LL1_INTERNAL void ll1_counts_add(ll1_Counts *self, ll1_Sighting sighting);

/* The chance of an outcome in its context, given its chance in a wider one. `left_out` is NULL, or
 * a sighting that has been counted and is not to be believed. */
LL1_INTERNAL double ll1_counts_chance(const ll1_Counts *self, ll1_Sighting sighting,
                                      const ll1_Sighting *left_out, double wider_chance);

#endif
