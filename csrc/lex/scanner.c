#include "scanner.h"

/* A shorter run in vain costs less to repeat than to remember. */
enum { WORTH_REMEMBERING = 32 };

/* Moves states over a byte, drops the dead ones, and tells whether one arrives at `state`. */
static bool step_all(ll1_Ints *states, const ll1_Dfa *dfa, uint8_t byte, int state) {
  size_t kept = 0;
  bool met = false;
  for (size_t i = 0; i < states->count; i++) {
    int next = ll1_dfa_step(dfa, states->items[i], byte);
    if (next == LL1_DEAD) continue;
    met = met || next == state;
    states->items[kept++] = next;
  }
  states->count = kept;
  return met;
}

bool ll1_scanner_match(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                       const ll1_Source *source, int start, size_t from) {
  ll1_Match match = self->match;
  if (!self->waiting) {
    match = (ll1_Match){from, LL1_DEAD, from, start};
    self->runs.count = 0;
    for (size_t i = 0; i < self->doomed.count; i++)
      LL1_PUSH(pool, &self->runs, self->doomed.items[i]);
  }
  size_t end = ll1_source_end(source);
  bool stopped = false;
  while (match.stop < end && !stopped) {
    uint8_t byte = *ll1_source_at(source, match.stop);
    int next = ll1_dfa_step(&lexicon->dfa, match.state, byte);
    if (next == LL1_DEAD) break;
    match.state = next;
    match.stop++;
    if (lexicon->states[next].rule >= 0) {
      match.accepted = next;
      match.to = match.stop;
    }
    stopped = lexicon->states[next].final ||
              (self->runs.count > 0 && step_all(&self->runs, &lexicon->dfa, byte, next));
  }
  self->match = match;
  self->waiting = match.stop == end && !stopped && !source->ended;
  return !self->waiting;
}

static void doom(ll1_Scanner *self, ll1_Pool *pool, int state) {
  for (size_t i = 0; i < self->doomed.count; i++) {
    if (self->doomed.items[i] == state) return;
  }
  LL1_PUSH(pool, &self->doomed, state);
}

void ll1_scanner_pass(ll1_Scanner *self, ll1_Pool *pool, const ll1_Lexicon *lexicon,
                      const ll1_Source *source, int start, size_t from, size_t to) {
  const ll1_Match *match = &self->match;
  bool in_vain = match->stop > to && match->stop - to > WORTH_REMEMBERING;
  if (in_vain && match->accepted == LL1_DEAD) doom(self, pool, start);
  for (size_t at = from; at < to && self->doomed.count > 0; at++) {
    step_all(&self->doomed, &lexicon->dfa, *ll1_source_at(source, at), LL1_DEAD);
  }
  if (in_vain && match->accepted != LL1_DEAD && match->to == to) doom(self, pool, match->accepted);
}
