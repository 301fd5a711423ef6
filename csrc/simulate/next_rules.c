/* Reads the next rules off the code under LL, and off the states under LR. */
#include "next_rules.h"

/* No more instructions than this are looked at for one thread, or under LR for one terminal,
 * however deep the stack is. */
enum { MAX_INSTRUCTIONS = 1024 };

/* Under LL. */

/* Leaves a thread pending at each place that a stack returns to. */
static void add_returns(ll1_Simulator *self, ll1_Link top) {
  for (ll1_Link link = top;;) {
    ll1_Thread caller = {.frames = link};
    caller.pc = ll1_stacks_pop(&self->stacks, &caller.frames);
    if (caller.pc) LL1_PUSH(self->pool, &self->pending, caller);
    if (!ll1_link_is_own(link)) return;
    link = ll1_stacks_frame(&self->stacks, link)->next;
    if (link == LL1_END_OF_LIST) return;
  }
}

/* The rule that an instruction predicts or decides on, or else LL1_NO_TOKEN. */
static int rule_of(const ll1_Program *program, const ll1_Instruction *pc) {
  if (pc->op == LL1_OP_DECIDE) return ll1_program_decision(program, pc)->rule;
  if (!ll1_op_predicts(pc->op)) return LL1_NO_TOKEN;
  return program->grammar->terminals + (int)pc->predict.nonterminal;
}

/* Adds the rules that start at a thread's instruction. If that need take no token, it leaves what
 * comes after it pending. */
static void look_at(ll1_Simulator *self, ll1_Thread thread, ll1_Word *rules) {
  const ll1_Program *program = self->program;
  ll1_Opcode op = thread.pc->op;
  int inlined = program->inlined_rules.items[thread.pc - program->code.items];
  if (inlined != LL1_NO_TOKEN) ll1_bits_add(rules, inlined);
  int rule = rule_of(program, thread.pc);
  if (rule != LL1_NO_TOKEN) {
    ll1_bits_add(rules, rule);
    if (!ll1_grammar_nullable(program->grammar, rule)) return;
  }

  if (op == LL1_OP_RETURN || op == LL1_OP_JUMP || op == LL1_OP_DECIDE) {
    add_returns(self, thread.frames);
  } else if (!ll1_op_matches(op) && op != LL1_OP_ACCEPT && op != LL1_OP_RESUME) {
    thread.pc++;
    LL1_PUSH(self->pool, &self->pending, thread);
  }
}

static void add_from_code(ll1_Simulator *self, ll1_Thread thread, ll1_Word *rules) {
  self->pending.count = 0;
  LL1_PUSH(self->pool, &self->pending, thread);
  for (int i = 0; i < MAX_INSTRUCTIONS && self->pending.count > 0; i++) {
    look_at(self, LL1_POP(&self->pending), rules);
  }
}

/* Under LR. */

static const ll1_LrState *state_of(const ll1_Program *program, const ll1_Instruction *frame) {
  return &program->lr->states.items[frame - program->states];
}

/* Adds each rule that stands after the dot in the kernel of a state. */
static void add_from_kernel(const ll1_Program *program, const ll1_LrState *state, ll1_Word *rules) {
  const ll1_Grammar *grammar = program->grammar;
  for (size_t i = 0; i < state->kernel_count; i++) {
    ll1_LrItem item = program->lr->kernels.items[state->kernel + i];
    int32_t position = ll1_lr_first_position(grammar);
    if (item.production != ll1_lr_accepting_production(grammar)) {
      position = ll1_grammar_production(grammar, item.production)->start;
    }
    int32_t symbol = ll1_lr_after_dot(grammar, position + item.dot);
    if (symbol >= grammar->terminals) ll1_bits_add(rules, symbol);
  }
}

/* Adds the rules of each state that the reductions on a terminal lead to. */
static void add_after_reductions(ll1_Simulator *self, ll1_ThreadSet set, int terminal,
                                 ll1_Word *rules) {
  const ll1_Program *program = self->program;
  ll1_Checkpoint before = ll1_simulator_checkpoint(self);
  int64_t steps_left = self->steps_left;
  self->steps_left = MAX_INSTRUCTIONS;
  ll1_simulator_step_terminal(self, set, terminal);
  self->steps_left = steps_left;
  for (size_t i = before.frames; i < self->stacks.frames.count; i++) {
    const ll1_LrState *state = state_of(program, self->stacks.frames.items[i].frame);
    if (state->symbol != terminal) add_from_kernel(program, state, rules);
  }
  ll1_simulator_roll_back(self, before);
}

static void add_from_states(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Word *expected,
                            ll1_Word *rules) {
  const ll1_Program *program = self->program;
  for (size_t i = 0; i < set.count; i++) {
    ll1_Link frames = ll1_simulator_threads(self, set)[i].frames;
    add_from_kernel(program, state_of(program, ll1_stacks_top(&self->stacks, frames)), rules);
  }
  LL1_EACH_BIT(terminal, expected, program->grammar->words) {
    if (terminal != LL1_EOF) add_after_reductions(self, set, terminal, rules);
  }
}

void ll1_simulator_next_rules(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Word *expected,
                              ll1_Word *rules) {
  if (self->program->lr) {
    add_from_states(self, set, expected, rules);
    return;
  }
  for (size_t i = 0; i < set.count; i++) {
    add_from_code(self, ll1_simulator_threads(self, set)[i], rules);
  }
}
