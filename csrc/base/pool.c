#include "pool.h"

#include <string.h>

enum { LEAST_CAPACITY = 32 };

/* The bytes that some items take. A size that overflows becomes one that no host can grant. */
static size_t total_size(size_t count, size_t size) {
  const size_t too_much = SIZE_MAX / 2;
  if (count > too_much / size) return too_much;
  return count * size;
}

void *ll1_pool_new(ll1_Pool *self, size_t count, size_t size) {
  size_t bytes = total_size(count, size);
  void *block = self->allocate(self, bytes);
  memset(block, 0, bytes);
  return block;
}

void *ll1_pool_copy(ll1_Pool *self, const void *items, size_t count, size_t size) {
  size_t bytes = total_size(count, size);
  void *block = self->allocate(self, bytes);
  if (count > 0) memcpy(block, items, bytes);
  return block;
}

void *ll1_pool_grow(ll1_Pool *self, void *items, size_t *capacity, size_t needed, size_t size) {
  size_t larger = *capacity * 2;
  if (larger < LEAST_CAPACITY) larger = LEAST_CAPACITY;
  if (larger < needed) larger = needed;
  void *block = self->allocate(self, total_size(larger, size));
  if (items) {
    memcpy(block, items, *capacity * size);
    self->release(self, items);
  }
  *capacity = larger;
  return block;
}
