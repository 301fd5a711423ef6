/* The longest match, in linear time over a whole text. scanner.h explains the doomed states. */
#include "scanner.h"

#include "../base/ints.h"

/* Fewer bytes read in vain than this cost less to read again than to remember. */
enum { WORTH_REMEMBERING = 32 };

/* Moves states over a byte, and drops those that die. */
static void step_all(ll1_Ints *states, const ll1_Dfa *dfa, uint8_t byte) {
  size_t kept = 0;
  for (size_t i = 0; i < states->count; i++) {
    int next = ll1_dfa_step(dfa, states->items[i], byte);
    if (next != LL1_DEAD) states->items[kept++] = next;
  }
  states->count = kept;
}

static bool contains(const ll1_Ints *states, int state) {
  for (size_t i = 0; i < states->count; i++) {
    if (states->items[i] == state) return true;
  }
  return false;
}

static void begin_match(ll1_Scanner *self, size_t from, int start_state) {
  self->match = (ll1_Match){.from = from,
                            .start_state = start_state,
                            .to = from,
                            .end_state = LL1_DEAD,
                            .stop = from,
                            .stop_state = start_state};
  ll1_ints_assign(self->pool, &self->doomed_at_stop, self->doomed.items, self->doomed.count);
}

/* Runs the automaton on from `match.stop`. Returns true once no further byte can give a longer
 * match, and false if the text that is at hand ends first. */
static bool extend_match(ll1_Scanner *self) {
  const ll1_Lexicon *lexicon = self->lexicon;
  const ll1_Source *source = self->source;
  ll1_Match *match = &self->match;
  size_t end = ll1_source_end(source);
  while (match->stop < end) {
    uint8_t byte = *ll1_source_at(source, match->stop);
    int state = ll1_dfa_step(&lexicon->dfa, match->stop_state, byte);
    if (state == LL1_DEAD) return true;
    match->stop_state = state;
    match->stop++;
    if (lexicon->states[state].rule != LL1_NO_RULE) {
      match->end_state = state;
      match->to = match->stop;
    }
    if (lexicon->states[state].final) return true;
    if (self->doomed_at_stop.count > 0) {
      step_all(&self->doomed_at_stop, &lexicon->dfa, byte);
      if (contains(&self->doomed_at_stop, state)) return true;
    }
  }
  return false;
}

bool ll1_scanner_match(ll1_Scanner *self, size_t from, int start_state) {
  if (!self->is_waiting) begin_match(self, from, start_state);
  bool is_longest = extend_match(self);
  self->is_waiting = !is_longest && !self->source->ended;
  return !self->is_waiting;
}

static void doom(ll1_Scanner *self, int state) {
  if (!contains(&self->doomed, state)) LL1_PUSH(self->pool, &self->doomed, state);
}

/* `doomed` holds states at the token's start before this, and states at its end afterwards. */
void ll1_scanner_pass(ll1_Scanner *self, size_t to) {
  const ll1_Match *match = &self->match;
  bool matched = match->end_state != LL1_DEAD;
  bool read_in_vain = match->stop > to + WORTH_REMEMBERING;
  if (read_in_vain && !matched) doom(self, match->start_state);
  for (size_t at = match->from; at < to && self->doomed.count > 0; at++) {
    step_all(&self->doomed, &self->lexicon->dfa, *ll1_source_at(self->source, at));
  }
  if (read_in_vain && matched && match->to == to) doom(self, match->end_state);
}
