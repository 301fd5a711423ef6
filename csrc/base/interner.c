#include "interner.h"

#include <string.h>

static uint32_t hash_of(const int32_t *items, size_t count) {
  uint64_t hash = count;
  for (size_t i = 0; i < count; i++) {
    hash = (hash ^ (hash >> 29) ^ (uint32_t)items[i]) * 0x9E3779B97F4A7C15U;
  }
  return (uint32_t)(hash >> 32);
}

static void rehash(ll1_Interner *self) {
  size_t count = self->slot_count ? self->slot_count * 4 : 128;
  int32_t *slots = LL1_NEW(self->pool, int32_t, count);
  for (size_t i = 0; i < self->entries.count; i++) {
    size_t slot = self->entries.items[i].hash & (count - 1);
    while (slots[slot]) slot = (slot + 1) & (count - 1);
    slots[slot] = (int32_t)i + 1;
  }
  if (self->slots) self->pool->release(self->pool, self->slots);
  self->slots = slots;
  self->slot_count = count;
}

int32_t ll1_interner_add(ll1_Interner *self, const int32_t *items, size_t count) {
  if (self->entries.count * 2 >= self->slot_count) rehash(self);
  uint32_t hash = hash_of(items, count);
  size_t slot = hash & (self->slot_count - 1);
  for (; self->slots[slot]; slot = (slot + 1) & (self->slot_count - 1)) {
    int32_t number = self->slots[slot] - 1;
    const ll1_Interned *entry = &self->entries.items[number];
    if (entry->hash != hash || entry->length != count) continue;
    if (count == 0 || memcmp(ll1_interner_items(self, number), items, count * sizeof *items) == 0) {
      return number;
    }
  }
  LL1_RESERVE(self->pool, &self->contents, count + 1);
  LL1_PUSH(self->pool, &self->entries, (ll1_Interned){self->contents.count, (uint32_t)count, hash});
  for (size_t i = 0; i < count; i++) self->contents.items[self->contents.count++] = items[i];
  self->slots[slot] = (int32_t)self->entries.count;
  return self->slots[slot] - 1;
}
