#include "ints.h"

#include <stdlib.h>

/* Most lists are this short, and insertion sorts them faster than `qsort` does. */
enum { LONGEST_FOR_INSERTION = 16 };

static int compare_ints(const void *left, const void *right) {
  int32_t left_value = *(const int32_t *)left;
  int32_t right_value = *(const int32_t *)right;
  return (left_value > right_value) - (left_value < right_value);
}

void ll1_ints_sort(int32_t *items, size_t count) {
  if (count > LONGEST_FOR_INSERTION) {
    qsort(items, count, sizeof *items, compare_ints);
    return;
  }
  for (size_t sorted = 1; sorted < count; sorted++) {
    int32_t item = items[sorted];
    size_t slot = sorted;
    while (slot > 0 && items[slot - 1] > item) {
      items[slot] = items[slot - 1];
      slot--;
    }
    items[slot] = item;
  }
}
