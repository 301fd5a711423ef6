/* A breadth-first search of the DFA. samples.h has an example. */
#include "samples.h"

static const char MOST_LEGIBLE[] = "abcdefghijklmnopqrstuvwxyz1234567890 \n";

static void choose_bytes(ll1_Samples *self, const ll1_Dfa *dfa) {
  bool is_chosen[LL1_BYTE_VALUES] = {false};
  int count = 0;
  int preferred = (int)sizeof MOST_LEGIBLE - 1;
  for (int i = 0; i < preferred + LL1_BYTE_VALUES; i++) {
    /* After those that are preferred come all bytes, with the control characters last. */
    uint8_t byte = (uint8_t)(' ' + i - preferred);
    if (i < preferred) byte = (uint8_t)MOST_LEGIBLE[i];
    if (is_chosen[dfa->class_of[byte]]) continue;
    is_chosen[dfa->class_of[byte]] = true;
    self->bytes[count] = byte;
    count++;
  }
}

/* Gives the endings of a state its text, unless they have one. */
static void add_endings(ll1_Samples *self, const ll1_Dfa *dfa, int state, ll1_Pool *pool) {
  const uint16_t *endings = ll1_dfa_endings(dfa, state);
  for (int c = 0; endings && c < dfa->classes; c++) {
    int ending = endings[c];
    if (ending == LL1_DEAD || self->of_state[ending].before != LL1_DEAD) continue;
    self->of_state[ending] = self->of_state[state];
    LL1_PUSH(pool, &self->states, ending);
  }
}

ll1_Samples ll1_samples_find(const ll1_Dfa *dfa, int mode, ll1_Pool *pool) {
  ll1_Samples self = {.of_state = LL1_NEW(pool, ll1_Sample, dfa->states)};
  choose_bytes(&self, dfa);
  int start = dfa->starts[mode];
  LL1_PUSH(pool, &self.states, start);
  for (size_t i = 0; i < self.states.count; i++) {
    int32_t state = self.states.items[i];
    add_endings(&self, dfa, state, pool);
    for (int c = 0; c < dfa->classes; c++) {
      int target = ll1_dfa_step(dfa, state, self.bytes[c]);
      if (target == LL1_DEAD || target == start) continue;
      if (self.of_state[target].before != LL1_DEAD) continue;
      self.of_state[target] = (ll1_Sample){.before = state, .byte = self.bytes[c]};
      LL1_PUSH(pool, &self.states, target);
    }
  }
  return self;
}

void ll1_samples_spell(const ll1_Samples *self, int state, ll1_SampleText *text, ll1_Pool *pool) {
  const ll1_Sample *samples = self->of_state;
  size_t length = 0;
  for (int at = state; samples[at].before != LL1_DEAD; at = samples[at].before) length++;
  text->count = 0;
  LL1_RESERVE(pool, text, length + 1);
  text->count = length;
  for (int at = state; samples[at].before != LL1_DEAD; at = samples[at].before) {
    length--;
    text->items[length] = samples[at].byte;
  }
}
