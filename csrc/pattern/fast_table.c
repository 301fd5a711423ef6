#include "fast_table.h"

/* Vectors pay for a range as wide as the letters. For digits they measure no faster. */
enum { NARROWEST_LOOP = 20 };

/* For each state, finds the cell for a byte that leads to it. Where no byte leads on from there,
 * the match is complete, and the scan need not look at another byte to learn that. */
static const uint16_t *find_arrivals(const ll1_Dfa *dfa, const uint16_t *outcomes,
                                     ll1_Pool *scratch) {
  uint16_t *arrivals = LL1_NEW(scratch, uint16_t, dfa->states);
  for (int state = 0; state < dfa->states; state++) {
    if (ll1_graph_degree(&dfa->doubts, state) > 0) {
      arrivals[state] = LL1_FAST_DONE | LL1_NO_TOKEN;
    } else if (ll1_dfa_is_final(dfa, state)) {
      arrivals[state] = LL1_FAST_DONE | LL1_FAST_TAKEN | outcomes[state];
    } else {
      arrivals[state] = (uint16_t)state;
    }
  }
  return arrivals;
}

static void fill_row(ll1_FastTable *self, const ll1_Dfa *dfa, int state, const uint16_t *outcomes,
                     const uint16_t *arrivals) {
  const uint16_t *targets = ll1_dfa_row(dfa, state);
  const uint16_t *endings = ll1_dfa_endings(dfa, state);
  uint16_t by_class[LL1_BYTE_VALUES];
  for (int c = 0; c < dfa->classes; c++) {
    if (targets[c] == LL1_DEAD) {
      int ending = endings ? endings[c] : state;
      by_class[c] = LL1_FAST_DONE | outcomes[ending];
    } else {
      by_class[c] = arrivals[targets[c]];
    }
  }
  uint16_t *row = self->cells + (size_t)state * LL1_BYTE_VALUES;
  row[0] = LL1_FAST_DONE | LL1_NO_TOKEN;
  for (int byte = 1; byte < LL1_BYTE_VALUES; byte++) row[byte] = by_class[dfa->class_of[byte]];
}

typedef struct {
  int first, last;
} Span;

/* Finds the widest span of bytes on which a state loops, but for a few holes inside it. The window
 * from `low` to `high` never starts with a hole, nor holds too many. */
static Span widest_loop(const uint16_t *row, int state) {
  Span widest = {0, 0};
  int low = 1;
  int holes = 0;
  for (int high = 1; high < LL1_BYTE_VALUES; high++) {
    if (row[high] != state) {
      holes++;
      while (low <= high && (holes > LL1_MAX_HOLES || row[low] != state)) {
        if (row[low] != state) holes--;
        low++;
      }
    } else if (high - low > widest.last - widest.first) {
      widest = (Span){low, high};
    }
  }
  return widest;
}

static const ll1_ByteRange *find_loop(const uint16_t *row, int state, ll1_Pool *pool) {
  Span span = widest_loop(row, state);
  if (span.last - span.first < NARROWEST_LOOP) return NULL;
  ll1_ByteRange *range = LL1_NEW(pool, ll1_ByteRange, 1);
  ll1_byte_range_set_ends(range, span.first, span.last);
  int holes = 0;
  for (int byte = span.first; byte < span.last; byte++) {
    if (row[byte] == state) continue;
    ll1_byte_range_set_hole(range, holes, byte);
    holes++;
  }
  return range;
}

/* Whether a state loops on just the bytes that lead to it from the start, and on any other byte
 * ends as skipped text. The scan can then pass those bytes without leaving the start row. */
static bool is_blank(const ll1_FastTable *self, const ll1_Dfa *dfa, int state) {
  if (dfa->modes != 1 || ll1_dfa_step(dfa, state, 0) != LL1_DEAD) return false;
  if (ll1_dfa_endings(dfa, state)) return false;
  const uint16_t *start = ll1_fast_table_row(self, dfa->starts[0]);
  const uint16_t *row = ll1_fast_table_row(self, (unsigned)state);
  for (int byte = 1; byte < LL1_BYTE_VALUES; byte++) {
    int needed = start[byte] == state ? state : LL1_FAST_DONE | LL1_FAST_SKIP;
    if (row[byte] != needed) return false;
  }
  return true;
}

static bool has_edge_to_itself(const ll1_Dfa *dfa, int state) {
  const uint16_t *targets = ll1_dfa_row(dfa, state);
  for (int c = 0; c < dfa->classes; c++) {
    if (targets[c] == state) return true;
  }
  return false;
}

/* Of loops that are equally wide, the one nearest to the start is taken. */
static void choose_widest(ll1_FastTable *self, int states) {
  int most = 0;
  for (int state = LL1_DEAD + 1; state < states; state++) {
    if (!self->loops[state]) continue;
    Span span = widest_loop(ll1_fast_table_row(self, (unsigned)state), state);
    if (span.last - span.first <= most) continue;
    most = span.last - span.first;
    self->widest = (unsigned)state;
    self->widest_loop = *self->loops[state];
  }
}

void ll1_fast_table_build(ll1_FastTable *self, const ll1_Dfa *dfa, const uint16_t *outcomes,
                          ll1_Pool *pool, ll1_Pool *scratch) {
  const uint16_t *arrivals = find_arrivals(dfa, outcomes, scratch);
  self->cells = LL1_NEW(pool, uint16_t, (size_t)dfa->states * LL1_BYTE_VALUES);
  for (int state = 0; state < dfa->states; state++) {
    fill_row(self, dfa, state, outcomes, arrivals);
  }
  self->loops = LL1_NEW(pool, const ll1_ByteRange *, dfa->states);
  for (int state = LL1_DEAD + 1; state < dfa->states; state++) {
    if (has_edge_to_itself(dfa, state)) {
      self->loops[state] = find_loop(ll1_fast_table_row(self, (unsigned)state), state, pool);
    }
    if (is_blank(self, dfa, state)) self->blank = (unsigned)state;
  }
  choose_widest(self, dfa->states);
}
