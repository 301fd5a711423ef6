/* Open addressing with linear probing, in a table that is never more than half full. */
#include "meetings.h"

#include <string.h>

#include "../base/hash.h"

enum { FIRST_CAPACITY = 64, NO_GENERATION = 0 };

void ll1_meetings_clear(ll1_Meetings *self) {
  self->count = 0;
  self->generation++;
  if (self->generation != NO_GENERATION) return;
  /* The counter has gone round, so old slots could seem to be in use. */
  if (self->slots) memset(self->slots, 0, self->capacity * sizeof *self->slots);
  self->generation++;
}

static bool is_same_place(ll1_MeetingPlace left, ll1_MeetingPlace right) {
  return left.pc == right.pc && left.link == right.link && left.kind == right.kind;
}

/* The slot that holds a place, or else the free one where it belongs. */
static ll1_Meeting *find_slot(const ll1_Meetings *self, ll1_MeetingPlace place) {
  uint64_t key = ll1_hash_mix((uintptr_t)place.pc) + ll1_hash_pair(place.link, place.kind);
  for (size_t index = ll1_hash_index(key);; index++) {
    ll1_Meeting *slot = &self->slots[index & (self->capacity - 1)];
    if (slot->generation != self->generation || is_same_place(slot->place, place)) return slot;
  }
}

static void grow(ll1_Meetings *self) {
  ll1_Meetings old = *self;
  size_t capacity = old.capacity > 0 ? 2 * old.capacity : FIRST_CAPACITY;
  self->slots = LL1_NEW(self->pool, ll1_Meeting, capacity);
  self->capacity = capacity;
  for (size_t i = 0; i < old.capacity; i++) {
    const ll1_Meeting *meeting = &old.slots[i];
    if (meeting->generation == self->generation) *find_slot(self, meeting->place) = *meeting;
  }
  if (old.slots) self->pool->release(self->pool, old.slots);
}

ll1_Meeting *ll1_meetings_at(ll1_Meetings *self, ll1_MeetingPlace place) {
  if (2 * self->count >= self->capacity) grow(self);
  ll1_Meeting *slot = find_slot(self, place);
  if (slot->generation != self->generation) {
    *slot = (ll1_Meeting){.place = place, .generation = self->generation, .first = LL1_NOBODY};
    self->count++;
  }
  return slot;
}
