/* Goes down a stack to the first frame that settles a question, and notes the answer on the way. */
#include "receptions.h"

/* A way down notes its answer after each so many moves, and looks for one after the first. */
enum { NOTE_SPACING = 8 };

/* A terminal on its way down. */
typedef struct {
  const ll1_Simulator *simulator;
  unsigned terminal;
  const ll1_Instruction *pc; /* the rest of a production, or under LR a state */
  ll1_Link below;
  ll1_Reception reception; /* what `pc` does with it */
} Descent;

/* Pops a frame into `pc`. Returns false unless there is exactly one. */
static bool pop(Descent *self) {
  const ll1_Stacks *stacks = &self->simulator->stacks;
  if (self->below == LL1_EMPTY_STACK) return false;
  if (ll1_link_is_own(self->below)) {
    if (ll1_stacks_frame(stacks, self->below)->next != LL1_END_OF_LIST) return false;
  }
  self->pc = ll1_stacks_pop(stacks, &self->below);
  return true;
}

/* Each of the next two asks `pc`, and tells whether the terminal has gone on down. */

static bool pass_frame(Descent *self) {
  self->reception = ll1_reception(self->simulator->program, self->pc, self->terminal);
  return self->reception == LL1_PASSES_DOWN && pop(self);
}

static bool pass_state(Descent *self) {
  const ll1_Program *program = self->simulator->program;
  ll1_LrReception reception = ll1_lr_reception(program, self->pc, self->terminal);
  self->reception = reception.kind;
  if (!reception.reduce) return false;
  for (size_t i = 0; i < reception.pops; i++) {
    if (!pop(self)) return false;
  }
  /* All the frames of a node have one state. */
  const ll1_Instruction *uncovered = ll1_stacks_top(&self->simulator->stacks, self->below);
  self->pc = ll1_program_goto(program, uncovered, reception.reduce);
  return true;
}

static bool is_lasting(const ll1_Receptions *self, ll1_Link link) {
  return !ll1_link_is_own(link) || (size_t)link < self->lasting_frames;
}

ll1_Reception ll1_receptions_ask(ll1_Receptions *self, const ll1_Simulator *simulator,
                                 const ll1_Thread *thread, int terminal) {
  const ll1_Program *program = simulator->program;
  Descent descent = {.simulator = simulator,
                     .terminal = (unsigned)terminal,
                     .pc = thread->pc,
                     .below = thread->frames};
  if (program->lr && (thread->pc->op != LL1_OP_LR_ACT || !pop(&descent))) return LL1_PASSES_DOWN;

  self->questions.pool = simulator->pool;
  for (size_t moves = 1; program->lr ? pass_state(&descent) : pass_frame(&descent); moves++) {
    if (moves < NOTE_SPACING || !is_lasting(self, descent.below)) continue;
    const int32_t question[] = {descent.below, (int32_t)(descent.pc - program->code.items),
                                terminal};
    int32_t known = ll1_interner_find(&self->questions, question, 3);
    if (known != LL1_NOT_INTERNED) {
      descent.reception = self->answers.items[known];
      break;
    }
    if (moves % NOTE_SPACING == 0) ll1_interner_add(&self->questions, question, 3);
  }
  while (self->answers.count < (size_t)ll1_interner_count(&self->questions)) {
    LL1_PUSH(simulator->pool, &self->answers, descent.reception);
  }
  return descent.reception;
}

static bool takes(ll1_Receptions *self, ll1_Simulator *simulator, ll1_ThreadSet set, int terminal) {
  for (size_t i = 0; i < set.count; i++) {
    const ll1_Thread *thread = ll1_simulator_threads(simulator, set) + i;
    ll1_Reception reception = ll1_receptions_ask(self, simulator, thread, terminal);
    if (reception == LL1_TAKES) return true;
    if (reception == LL1_PASSES_DOWN) {
      return ll1_simulator_can_take(simulator, set, &(ll1_Tokens){0}, terminal);
    }
  }
  return false;
}

void ll1_receptions_expected(ll1_Receptions *self, ll1_Simulator *simulator, ll1_ThreadSet set,
                             ll1_Word *expected) {
  for (int terminal = LL1_EOF; terminal < simulator->program->grammar->terminals; terminal++) {
    if (takes(self, simulator, set, terminal)) ll1_bits_add(expected, terminal);
  }
}
