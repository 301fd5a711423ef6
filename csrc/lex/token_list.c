/* Finds a place in a token list, by binary search. */
#include "token_list.h"

size_t ll1_token_list_count_before(const ll1_TokenList *self, size_t offset) {
  /* The tokens below `low` start before the offset, and none from `high` on counts. */
  size_t low = 0;
  size_t high = self->count - 1;
  while (low < high) {
    size_t middle = low + (high - low) / 2;
    if (self->items[middle].from < offset) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low;
}
