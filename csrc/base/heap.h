/* A binary heap gives its entries back in order of their keys, and of their values on a tie. */
#ifndef LL1_HEAP_H
#define LL1_HEAP_H

#include "common.h"

/* Its user supplies `items`, with room for all the entries. The children of item i are items 2i + 1
 * and 2i + 2, and neither is less than it. An item has the key in its upper half. */
typedef struct {
  uint64_t *items;
  size_t count;
} ll1_Heap;

/* Neither the key nor the value may be negative. */
static inline void ll1_heap_push(ll1_Heap *self, int32_t key, int32_t value) {
  uint64_t item = (uint64_t)key << 32 | (uint32_t)value;
  size_t hole = self->count;
  self->count++;
  while (hole > 0) {
    size_t parent = (hole - 1) / 2;
    if (self->items[parent] <= item) break;
    self->items[hole] = self->items[parent];
    hole = parent;
  }
  self->items[hole] = item;
}

/* Removes the least entry of a heap that is not empty, and returns its value. */
static inline int32_t ll1_heap_pop(ll1_Heap *self) {
  uint64_t least = self->items[0];
  self->count--;
  uint64_t item = self->items[self->count];
  size_t hole = 0;
  while (2 * hole + 1 < self->count) {
    size_t child = 2 * hole + 1;
    if (child + 1 < self->count && self->items[child + 1] < self->items[child]) child++;
    if (item <= self->items[child]) break;
    self->items[hole] = self->items[child];
    hole = child;
  }
  self->items[hole] = item;
  return (int32_t)(least & UINT32_MAX);
}

#endif
