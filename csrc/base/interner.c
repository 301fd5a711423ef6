/* The hash table is probed linearly, and is never more than half full. */
#include "interner.h"

#include <string.h>

enum { FREE = 0, FIRST_SLOT_COUNT = 128, GROWTH_FACTOR = 4 };

/* Each step multiplies by 2^64 over the golden ratio, which mixes the upper bits best. So the next
 * step folds those down, and the result is the upper half. */
static uint32_t hash_of(const int32_t *items, size_t count) {
  const uint64_t golden = 0x9E3779B97F4A7C15U;
  uint64_t hash = count;
  for (size_t i = 0; i < count; i++) hash = (hash ^ (hash >> 29) ^ (uint32_t)items[i]) * golden;
  return (uint32_t)(hash >> 32);
}

static void grow_table(ll1_Interner *self) {
  size_t count = self->slots ? self->slot_count * GROWTH_FACTOR : FIRST_SLOT_COUNT;
  size_t mask = count - 1;
  int32_t *slots = LL1_NEW(self->pool, int32_t, count);
  for (size_t number = 0; number < self->sequences.count; number++) {
    size_t slot = self->sequences.items[number].hash & mask;
    while (slots[slot] != FREE) slot = (slot + 1) & mask;
    slots[slot] = (int32_t)number + 1;
  }
  if (self->slots) self->pool->release(self->pool, self->slots);
  self->slots = slots;
  self->slot_count = count;
}

static bool holds(const ll1_Interner *self, int32_t number, const int32_t *items, size_t count) {
  if (ll1_interner_length(self, number) != count) return false;
  if (count == 0) return true;
  return memcmp(ll1_interner_items(self, number), items, count * sizeof *items) == 0;
}

static int32_t store(ll1_Interner *self, const int32_t *items, size_t count, uint32_t hash) {
  int32_t number = ll1_interner_count(self);
  ll1_Interned sequence = {.start = self->contents.count, .length = (uint32_t)count, .hash = hash};
  /* With room for one more, even an empty sequence has an address. */
  LL1_RESERVE(self->pool, &self->contents, count + 1);
  LL1_PUSH(self->pool, &self->sequences, sequence);
  ll1_ints_append(self->pool, &self->contents, items, count);
  return number;
}

/* The slot that holds a sequence, or else the free one where it belongs. */
static inline size_t find_slot(const ll1_Interner *self, const int32_t *items, size_t count,
                               uint32_t hash) {
  size_t mask = self->slot_count - 1;
  size_t slot = hash & mask;
  while (self->slots[slot] != FREE) {
    int32_t known = self->slots[slot] - 1;
    if (self->sequences.items[known].hash == hash && holds(self, known, items, count)) break;
    slot = (slot + 1) & mask;
  }
  return slot;
}

int32_t ll1_interner_add(ll1_Interner *self, const int32_t *items, size_t count) {
  if (self->sequences.count * 2 >= self->slot_count) grow_table(self);
  uint32_t hash = hash_of(items, count);
  size_t slot = find_slot(self, items, count, hash);
  if (self->slots[slot] == FREE) self->slots[slot] = store(self, items, count, hash) + 1;
  return self->slots[slot] - 1;
}

int32_t ll1_interner_find(const ll1_Interner *self, const int32_t *items, size_t count) {
  if (!self->slots) return LL1_NOT_INTERNED;
  size_t slot = find_slot(self, items, count, hash_of(items, count));
  return self->slots[slot] == FREE ? LL1_NOT_INTERNED : self->slots[slot] - 1;
}

void ll1_interner_clear(ll1_Interner *self) {
  if (self->slots) self->pool->release(self->pool, self->slots);
  self->slots = NULL;
  self->slot_count = 0;
  self->contents.count = 0;
  self->sequences.count = 0;
}
