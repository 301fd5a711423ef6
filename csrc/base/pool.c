#include "pool.h"

#include <stdlib.h>
#include <string.h>

/* A size that overflows becomes one that no host can grant. */
static size_t product(size_t count, size_t size) {
  return count > SIZE_MAX / 2 / size ? SIZE_MAX / 2 : count * size;
}

void *ll1_pool_new(ll1_Pool *self, size_t count, size_t size) {
  size_t bytes = product(count, size);
  return memset(self->allocate(self, bytes), 0, bytes);
}

void *ll1_pool_copy(ll1_Pool *self, const void *items, size_t count, size_t size) {
  void *block = self->allocate(self, product(count, size));
  return count > 0 ? memcpy(block, items, count * size) : block;
}

void *ll1_pool_grow(ll1_Pool *self, void *items, size_t *capacity, size_t needed, size_t size) {
  size_t larger = *capacity < 16 ? 32 : *capacity * 2;
  if (larger < needed) larger = needed;
  void *block = self->allocate(self, product(larger, size));
  if (items) {
    memcpy(block, items, *capacity * size);
    self->release(self, items);
  }
  *capacity = larger;
  return block;
}

static int compare_ints(const void *left, const void *right) {
  int32_t a = *(const int32_t *)left;
  int32_t b = *(const int32_t *)right;
  return (a > b) - (a < b);
}

void ll1_ints_sort(int32_t *items, size_t count) {
  if (count > 16) {
    qsort(items, count, sizeof *items, compare_ints);
    return;
  }
  for (size_t i = 1; i < count; i++) {
    int32_t item = items[i];
    size_t slot = i;
    for (; slot > 0 && items[slot - 1] > item; slot--) items[slot] = items[slot - 1];
    items[slot] = item;
  }
}
