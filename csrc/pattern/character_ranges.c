#include "character_ranges.h"

#include <stdlib.h>

static int compare_ranges(const void *left, const void *right) {
  uint32_t left_low = ((const ll1_CharacterRange *)left)->low;
  uint32_t right_low = ((const ll1_CharacterRange *)right)->low;
  return (left_low > right_low) - (left_low < right_low);
}

void ll1_ranges_merge(ll1_CharacterRanges *self) {
  if (self->count == 0) return;
  qsort(self->items, self->count, sizeof *self->items, compare_ranges);
  size_t last = 0;
  for (size_t i = 1; i < self->count; i++) {
    ll1_CharacterRange range = self->items[i];
    if (range.low > self->items[last].high + 1) {
      last++;
      self->items[last] = range;
    } else if (range.high > self->items[last].high) {
      self->items[last].high = range.high;
    }
  }
  self->count = last + 1;
}

/* The ranges before `first` end too early, and those from `after` on do not. */
bool ll1_ranges_meet(const ll1_CharacterRanges *self, ll1_CharacterRange range) {
  size_t first = 0;
  size_t after = self->count;
  while (first < after) {
    size_t middle = first + (after - first) / 2;
    if (self->items[middle].high < range.low) {
      first = middle + 1;
    } else {
      after = middle;
    }
  }
  return first < self->count && self->items[first].low <= range.high;
}
