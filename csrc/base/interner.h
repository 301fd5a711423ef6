/* An interner gives each distinct sequence of integers a number, counting from 0 in order of first
 * sight. Adding {4, 7}, then {4}, then {4, 7} again gives 0, 1 and 0. So a caller knows that a
 * sequence is new when its number is the count of those before it. */
#ifndef LL1_INTERNER_H
#define LL1_INTERNER_H

#include "ints.h"

typedef struct {
  size_t start; /* in `contents` */
  uint32_t length;
  uint32_t hash;
} ll1_Interned;

/* It keeps a copy of each sequence in `pool`. Zeroed but for its pool, it is empty. */
typedef struct {
  ll1_Pool *pool;
  ll1_Ints contents;                 /* all the sequences, end to end */
  LL1_ARRAY(ll1_Interned) sequences; /* by number */
  int32_t *slots;                    /* a hash table: a sequence's number plus one, or 0 if free */
  size_t slot_count;                 /* a power of two */
} ll1_Interner;

/* Returns the number of `items`, which must not point into the interner. */
LL1_INTERNAL int32_t ll1_interner_add(ll1_Interner *self, const int32_t *items, size_t count);

enum { LL1_NOT_INTERNED = -1 };

/* Returns the number of `items`, or LL1_NOT_INTERNED. */
LL1_INTERNAL int32_t ll1_interner_find(const ll1_Interner *self, const int32_t *items,
                                       size_t count);

/* Forgets every sequence. */
LL1_INTERNAL void ll1_interner_clear(ll1_Interner *self);

/* How many distinct sequences there are. */
static inline int32_t ll1_interner_count(const ll1_Interner *self) {
  return (int32_t)self->sequences.count;
}

/* The sequence with a number. The pointer holds until the next addition. */
static inline const int32_t *ll1_interner_items(const ll1_Interner *self, int32_t number) {
  return self->contents.items + self->sequences.items[number].start;
}

static inline size_t ll1_interner_length(const ll1_Interner *self, int32_t number) {
  return self->sequences.items[number].length;
}

#endif
