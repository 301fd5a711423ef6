/* Each row goes to the first place where it fits. With the symbols numbered 1 to 4:
 *
 *   row A has actions for 1 and 3, and starts at 0      index    0   1   2   3   4   5
 *   row B has actions for 1 and 3, and starts at 1      symbol   -   1   1   3   3   2
 *   row C has an action for 2, and starts at 3          of row       A   B   A   B   C
 *
 * Looking up symbol 2 in row A finds B's cell. That names symbol 1, so the answer is an error. A
 * cell could be mistaken only by another row with the same start, so no two rows start together. */
#include "lr_packing.h"

enum {
  NO_SYMBOL = -1,
  /* A row tries this many places one by one, and then takes ever longer strides. */
  CLOSE_TRIES = 64,
  /* The search for the next row starts at most this far before the place of the last. */
  LOOK_BACK = 32
};

static bool fits(const ll1_LrPacker *self, const ll1_Ints *symbols, size_t start) {
  if (start < self->starts_row.count && self->starts_row.items[start]) return false;
  for (size_t i = 0; i < symbols->count; i++) {
    size_t at = start + (size_t)symbols->items[i];
    if (at < self->cells.count && self->cells.items[at].symbol != NO_SYMBOL) return false;
  }
  return true;
}

static size_t find_place(ll1_LrPacker *self, const ll1_Ints *symbols) {
  size_t start = self->search_from;
  for (size_t tries = 1; !fits(self, symbols, start); tries++) {
    size_t stride = tries < CLOSE_TRIES ? 1 : tries;
    start += stride;
  }
  if (start > self->search_from + LOOK_BACK) self->search_from = start - LOOK_BACK;
  return start;
}

int32_t ll1_lr_pack_row(ll1_LrPacker *self, const ll1_Ints *symbols, const int32_t *actions) {
  size_t start = find_place(self, symbols);
  while (self->cells.count < start + self->width) {
    LL1_PUSH(self->pool, &self->cells, (ll1_LrCell){NO_SYMBOL, LL1_NO_ACTION});
    LL1_PUSH(self->scratch, &self->starts_row, false);
  }
  self->starts_row.items[start] = true;
  for (size_t i = 0; i < symbols->count; i++) {
    int32_t symbol = symbols->items[i];
    if (actions[symbol] == LL1_NO_ACTION) continue;
    self->cells.items[start + (size_t)symbol] = (ll1_LrCell){symbol, actions[symbol]};
  }
  return (int32_t)start;
}
