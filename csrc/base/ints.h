/* These functions fill and sort lists of integers, which most of the algorithms work on. */
#ifndef LL1_INTS_H
#define LL1_INTS_H

#include "pool.h"

/* Appends some integers, which must not lie in the list. */
static inline void ll1_ints_append(ll1_Pool *pool, ll1_Ints *self, const int32_t *items,
                                   size_t count) {
  LL1_RESERVE(pool, self, count);
  for (size_t i = 0; i < count; i++) self->items[self->count + i] = items[i];
  self->count += count;
}

/* Replaces the contents of a list with some integers, which must not lie in it. */
static inline void ll1_ints_assign(ll1_Pool *pool, ll1_Ints *self, const int32_t *items,
                                   size_t count) {
  self->count = 0;
  ll1_ints_append(pool, self, items, count);
}

/* Sorts integers in ascending order. */
LL1_INTERNAL void ll1_ints_sort(int32_t *items, size_t count);

#endif
