#include "witness.h"

typedef enum { UNPRINTABLE, LINE_FEED, PRINTABLE, SMALL_LETTER_OR_DIGIT } Legibility;

static Legibility legibility(int byte) {
  if (byte >= 'a' && byte <= 'z') return SMALL_LETTER_OR_DIGIT;
  if (byte >= '0' && byte <= '9') return SMALL_LETTER_OR_DIGIT;
  if (byte >= ' ' && byte <= '~') return PRINTABLE;
  if (byte == '\n') return LINE_FEED;
  return UNPRINTABLE;
}

/* The most legible of the bytes that lead from one state to another. There must be one. */
static uint8_t best_byte(const ll1_Dfa *dfa, int from, int to) {
  bool found = false;
  uint8_t best = 0;
  for (int byte = 0; byte < LL1_BYTE_VALUES; byte++) {
    if (ll1_dfa_step(dfa, from, (uint8_t)byte) != to) continue;
    if (!found || legibility(byte) > legibility(best)) best = (uint8_t)byte;
    found = true;
  }
  return best;
}

static bool is_ending(const ll1_Dfa *dfa, int from, int to) {
  const uint16_t *endings = ll1_dfa_endings(dfa, from);
  for (int c = 0; endings && c < dfa->classes; c++) {
    if (endings[c] == to) return true;
  }
  return false;
}

/* For each state up to `last`, finds the state before it on a shortest path, or LL1_DEAD for a
 * start. States are numbered breadth first, so that is the lowest state with an edge to it. */
static int32_t *find_parents(const ll1_Dfa *dfa, int last, ll1_Pool *pool) {
  int32_t *parents = LL1_NEW(pool, int32_t, dfa->states);
  for (int from = last - 1; from > LL1_DEAD; from--) {
    uint16_t successors[LL1_MAX_SUCCESSORS];
    int count = ll1_dfa_successors(dfa, from, successors);
    for (int i = 0; i < count; i++) parents[successors[i]] = from;
  }
  for (int mode = 0; mode < dfa->modes; mode++) parents[dfa->starts[mode]] = LL1_DEAD;
  return parents;
}

const uint8_t *ll1_witness(const ll1_Dfa *dfa, int state, ll1_Pool *pool, size_t *length) {
  int32_t *parents = find_parents(dfa, state, pool);
  /* The byte that picks an ending is no part of the match. */
  int last = is_ending(dfa, parents[state], state) ? parents[state] : state;
  *length = 0;
  for (int at = last; parents[at] != LL1_DEAD; at = parents[at]) ++*length;

  uint8_t *text = LL1_NEW(pool, uint8_t, *length);
  size_t unwritten = *length;
  for (int at = last; parents[at] != LL1_DEAD; at = parents[at]) {
    unwritten--;
    text[unwritten] = best_byte(dfa, parents[at], at);
  }
  pool->release(pool, parents);
  return text;
}
