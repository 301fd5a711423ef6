#include "fast_table.h"

#include <string.h>

/* Vectors pay for a range as wide as the letters. For digits they measure no faster. */
enum { SHORTEST_RUN = 20 };

/* The fast table's entry for a token that ends in a state. */
static uint16_t fast_ending(const ll1_Lexicon *self, int number) {
  const ll1_LexicalState *state = &self->states[number];
  if (state->rule < 0 || state->fallback || !ll1_rule_is_plain(&self->rules.items[state->rule])) {
    return LL1_FAST_DONE | LL1_NO_TOKEN;
  }
  int terminal = self->rules.items[state->rule].terminal;
  return (uint16_t)(LL1_FAST_DONE | (terminal == LL1_NO_TOKEN ? LL1_FAST_SKIP : terminal));
}

static void fill_rows(ll1_Lexicon *self, ll1_Pool *pool) {
  const ll1_Dfa *dfa = &self->dfa;
  self->fast = LL1_NEW(pool, uint16_t, (size_t)dfa->states * 256);
  for (int state = 0; state < dfa->states; state++) {
    uint16_t entries[256];
    uint16_t ending = fast_ending(self, state);
    for (int c = 0; c < dfa->classes; c++) {
      uint16_t target = ll1_dfa_row(dfa, state)[c];
      if (target == LL1_DEAD) {
        entries[c] = ending;
      } else {
        entries[c] =
            self->states[target].final ? fast_ending(self, target) | LL1_FAST_TAKEN : target;
      }
    }
    uint16_t *row = self->fast + (size_t)state * 256;
    for (int byte = 1; byte < 256; byte++) row[byte] = entries[dfa->class_of[byte]];
    row[0] = LL1_FAST_DONE | LL1_NO_TOKEN;
  }
}

/* Finds the widest range by sliding a window. A hole that is not needed stays 0, which ends any
 * run. */
static const ll1_Run *find_run(const uint16_t *row, int state, ll1_Pool *pool) {
  int first = 0;
  int last = 0;
  for (int low = 1, high = 1, holes = 0; high < 256; high++) {
    holes += row[high] != state;
    for (; low <= high && (holes > 2 || row[low] != state); low++) holes -= row[low] != state;
    if (row[high] == state && high - low > last - first) {
      first = low;
      last = high;
    }
  }
  if (last - first < SHORTEST_RUN) return NULL;
  ll1_Run *run = LL1_NEW(pool, ll1_Run, 1);
  memset(run->bias, 0x80 - first, sizeof run->bias);
  memset(run->last, 0x80 - first + last, sizeof run->last);
  for (int byte = first, holes = 0; byte < last; byte++) {
    if (row[byte] != state) memset(run->holes[holes++], byte, sizeof *run->holes);
  }
  return run;
}

static bool is_blank(const ll1_Lexicon *self, int state) {
  const uint16_t *start = ll1_lexicon_fast_row(self, self->dfa.starts[0]);
  const uint16_t *row = ll1_lexicon_fast_row(self, state);
  for (int byte = 1; byte < 256; byte++) {
    if (row[byte] != (start[byte] == state ? state : LL1_FAST_DONE | LL1_FAST_SKIP)) return false;
  }
  return self->modes == 1 && ll1_dfa_step(&self->dfa, state, 0) == LL1_DEAD;
}

void ll1_fast_table_build(ll1_Lexicon *self, ll1_Pool *pool) {
  fill_rows(self, pool);
  self->runs = LL1_NEW(pool, const ll1_Run *, self->dfa.states);
  for (int state = 1; state < self->dfa.states; state++) {
    self->runs[state] = find_run(ll1_lexicon_fast_row(self, state), state, pool);
    if (is_blank(self, state)) self->blank = (unsigned)state;
  }
}
