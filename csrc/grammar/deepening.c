/* In a round, the cells draw in order on one common supply of steps. Each is also sure of an equal
 * share of a second supply, so those that come after a hopeless cell are not starved.
 *
 * The common supply is as large as that of a table's first search. So a cell that such a search
 * finishes for some k gets at least that deep here. */
#include "deepening.h"

/* Searches a cell one token deeper, and returns how many of the allowed steps that took. */
static long go_deeper(ll1_LookaheadSearch *search, ll1_DeepenedCell *cell, long allowed) {
  long steps_left = allowed;
  ll1_Verdict verdict = ll1_lookahead_probe(search, cell->contest, cell->depth + 1, &steps_left);
  if (!verdict.exhausted) cell->depth++;
  cell->is_open = !verdict.exhausted && ll1_verdict_wants_more(verdict);
  return allowed - steps_left;
}

void ll1_deepen(ll1_LookaheadSearch *search, ll1_DeepenedCell *cells, size_t count, int k,
                long steps) {
  size_t open = 0;
  for (size_t i = 0; i < count; i++) {
    cells[i].depth = 1;
    cells[i].is_open = cells[i].contest.count > 1;
    if (cells[i].is_open) open++;
  }
  for (int depth = 2; depth <= k && open > 0; depth++) {
    long common = steps;
    long share = steps / (long)open;
    for (size_t i = 0; i < count; i++) {
      if (!cells[i].is_open) continue;
      common -= go_deeper(search, &cells[i], common > share ? common : share);
      if (!cells[i].is_open) open--;
    }
  }
}
