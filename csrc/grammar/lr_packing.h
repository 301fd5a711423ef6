/* Most cells of an LR table are errors, so its rows are laid over each other in one array, wherever
 * their other cells miss each other. A lookup is still one load and one comparison. */
#ifndef LL1_LR_PACKING_H
#define LL1_LR_PACKING_H

#include "../base/pool.h"

/* An action above zero shifts to that state, and one below zero reduces. */
enum { LL1_NO_ACTION = 0 };

static inline int32_t ll1_lr_reduce_action(int32_t production) { return -1 - production; }

typedef struct {
  int32_t symbol; /* the rows overlap, so a cell counts only for its own symbol */
  int32_t action;
} ll1_LrCell;

typedef LL1_ARRAY(ll1_LrCell) ll1_LrCells;

/* Zeroed but for its first three fields, it is empty. */
typedef struct {
  size_t width; /* of a row: the number of symbols */
  ll1_Pool *pool, *scratch;
  ll1_LrCells cells;          /* in `pool`; they may be kept after the packer */
  LL1_ARRAY(bool) starts_row; /* by cell */
  size_t search_from;         /* no row is tried further left */
} ll1_LrPacker;

/* Stores the row that has `actions[symbol]` for each of some symbols, and errors for all others.
 * Returns where it starts. The cells then reach at least a row's width past that. */
LL1_INTERNAL int32_t ll1_lr_pack_row(ll1_LrPacker *self, const ll1_Ints *symbols,
                                     const int32_t *actions);

#endif
