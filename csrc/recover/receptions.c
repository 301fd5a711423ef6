/* Goes down a stack to the first frame that settles a question, and notes the answer on the way. */
#include "receptions.h"

enum { SETS_PER_FRAME = 2 };

/* The terminals that a lasting frame has been asked about. Those that it takes come next. */
static ll1_Word *asked_set(ll1_Receptions *self, const ll1_Simulator *simulator, ll1_Link frame) {
  size_t size = SETS_PER_FRAME * simulator->program->grammar->words;
  size_t start = (size_t)frame * size;
  while (self->sets.count < start + size) LL1_PUSH(simulator->pool, &self->sets, 0);
  return self->sets.items + start;
}

static bool is_lasting(const ll1_Receptions *self, ll1_Link frame) {
  return (size_t)frame < self->lasting_frames;
}

/* What one frame does with a terminal, or what is known of the stack from there down. */
static ll1_Reception ask_frame(ll1_Receptions *self, const ll1_Simulator *simulator, ll1_Link frame,
                               int terminal) {
  const ll1_Program *program = simulator->program;
  if (is_lasting(self, frame)) {
    const ll1_Word *asked = asked_set(self, simulator, frame);
    const ll1_Word *taken = asked + program->grammar->words;
    if (ll1_bits_has(taken, terminal)) return LL1_TAKES;
    if (ll1_bits_has(asked, terminal)) return LL1_REFUSES;
  }
  return ll1_reception(program, simulator->stacks.frames.items[frame].frame, (unsigned)terminal);
}

ll1_Reception ll1_receptions_ask(ll1_Receptions *self, const ll1_Simulator *simulator,
                                 const ll1_Thread *thread, int terminal) {
  const ll1_LinkedFrame *frames = simulator->stacks.frames.items;
  ll1_Reception reception = ll1_reception(simulator->program, thread->pc, (unsigned)terminal);
  ll1_Link end = thread->frames;
  while (reception == LL1_PASSES_DOWN) {
    if (!ll1_link_is_own(end) || frames[end].next != LL1_END_OF_LIST) return LL1_PASSES_DOWN;
    reception = ask_frame(self, simulator, end, terminal);
    end = frames[end].below;
  }
  for (ll1_Link frame = thread->frames; frame != end; frame = frames[frame].below) {
    if (!is_lasting(self, frame)) continue;
    ll1_Word *asked = asked_set(self, simulator, frame);
    ll1_bits_add(asked, terminal);
    if (reception == LL1_TAKES) ll1_bits_add(asked + simulator->program->grammar->words, terminal);
  }
  return reception;
}
