/* Gives each distinct sequence of integers a number, counting from 0 in order of first sight. */
#ifndef LL1_INTERNER_H
#define LL1_INTERNER_H

#include "pool.h"

typedef struct {
  size_t start;
  uint32_t length, hash;
} ll1_Interned;

/* Zeroed but for its pool, it is empty. */
typedef struct {
  ll1_Pool *pool;
  ll1_Ints contents;
  LL1_ARRAY(ll1_Interned) entries;
  int32_t *slots; /* an entry's number plus one, or zero */
  size_t slot_count;
} ll1_Interner;

/* Returns the number of `items`, which must not point into the interner. */
LL1_INTERNAL int32_t ll1_interner_add(ll1_Interner *self, const int32_t *items, size_t count);

/* The sequence with a number. The pointer holds until the next addition. */
static inline const int32_t *ll1_interner_items(const ll1_Interner *self, int32_t number) {
  return self->contents.items + self->entries.items[number].start;
}

static inline size_t ll1_interner_length(const ll1_Interner *self, int32_t number) {
  return self->entries.items[number].length;
}

#endif
