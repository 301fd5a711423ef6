/* A hash table of tallies. counts.h has an example. */
#include "counts.h"

#include "../base/hash.h"

enum { SMALLEST_TABLE = 256, DOUBT_PER_KIND = 3 };

void ll1_counts_reset(ll1_Counts *self, size_t tallies) {
  if (self->slots) self->pool->release(self->pool, self->slots);
  self->slots = NULL;
  self->size = SMALLEST_TABLE;
  while (self->size < tallies) self->size *= 2;
  self->slots = LL1_NEW(self->pool, ll1_Count, self->size);
  self->used = 0;
}

static uint64_t key_with_outcome(ll1_Sighting sighting) {
  return ll1_hash_add(sighting.context, sighting.outcome);
}

static uint32_t hash_of(uint64_t key) { return (uint32_t)key | 1U; }

/* The tally of a key, or else the free slot where it belongs, whose counts are zero. */
static ll1_Count *find(const ll1_Counts *self, uint64_t key) {
  size_t mask = self->size - 1;
  size_t index = ll1_hash_index(key) & mask;
  while (self->slots[index].hash != 0 && self->slots[index].hash != hash_of(key)) {
    index = (index + 1) & mask;
  }
  return &self->slots[index];
}

static ll1_Count *count_once(ll1_Counts *self, uint64_t key) {
  ll1_Count *tally = find(self, key);
  if (tally->hash == 0) {
    tally->hash = hash_of(key);
    self->used++;
  }
  tally->seen++;
  return tally;
}

void ll1_counts_add(ll1_Counts *self, ll1_Sighting sighting) {
  if (self->used > self->size - self->size / 4) return;
  ll1_Count *context = count_once(self, sighting.context);
  const ll1_Count *outcome = count_once(self, key_with_outcome(sighting));
  if (outcome->seen == 1) context->kinds++;
}

double ll1_counts_chance(const ll1_Counts *self, ll1_Sighting sighting,
                         const ll1_Sighting *left_out, double wider_chance) {
  const ll1_Count *context = find(self, sighting.context);
  if (context->seen == 0) return wider_chance;
  int total = context->seen;
  int kinds = context->kinds;
  int seen = find(self, key_with_outcome(sighting))->seen;

  if (left_out && left_out->context == sighting.context) {
    total--;
    if (find(self, key_with_outcome(*left_out))->seen == 1) kinds--;
    if (left_out->outcome == sighting.outcome && seen > 0) seen--;
  }
  if (total <= 0 || kinds <= 0) return wider_chance;
  double doubt = kinds * DOUBT_PER_KIND;
  return (seen + doubt * wider_chance) / (total + doubt);
}
