/* Runs threads over tokens. simulator.h follows an example. */
#include "simulator.h"

#include <limits.h>

/* A set keeps this many threads beyond one for each competitor in the table, and drops the less
 * preferred ones after that. Lookahead leaves few ways open, but `greedy` and `when` stand for real
 * ambiguity. */
enum { SPARE_THREADS = 32 };

/* Stacks. */

enum { EMPTY_STACK = -1 };

static ll1_Link link_to_driver(size_t height) { return EMPTY_STACK - (ll1_Link)height; }

/* How many entries of the driver's stack a link stands for. */
static size_t driver_height(ll1_Link link) { return (size_t)(EMPTY_STACK - link); }

static void push(ll1_Simulator *self, ll1_Thread *thread, const ll1_Instruction *frame) {
  LL1_PUSH(self->pool, &self->frames, (ll1_LinkedFrame){frame, thread->frames});
  thread->frames = (ll1_Link)self->frames.count - 1;
}

const ll1_Instruction *ll1_simulator_pop(const ll1_Simulator *self, ll1_Link *frames) {
  if (ll1_link_is_own(*frames)) {
    const ll1_LinkedFrame *top = &self->frames.items[*frames];
    *frames = top->below;
    return top->frame;
  }
  if (*frames == EMPTY_STACK) return NULL;
  size_t top = driver_height(*frames) - 1;
  *frames = link_to_driver(top);
  return self->driver_frames->items[top];
}

static const ll1_Instruction *top_frame(const ll1_Simulator *self, ll1_Link frames) {
  return ll1_simulator_pop(self, &frames);
}

static void open_pair(ll1_Simulator *self, ll1_Thread *thread, uint32_t pair, size_t offset) {
  ll1_Opener opener = {.offset = offset, .line = LL1_LINE_UNCOUNTED, .pair = pair};
  LL1_PUSH(self->pool, &self->openers, (ll1_LinkedOpener){opener, thread->openers});
  thread->openers = (ll1_Link)self->openers.count - 1;
}

static void shut_pair(const ll1_Simulator *self, ll1_Thread *thread) {
  if (ll1_link_is_own(thread->openers)) {
    thread->openers = self->openers.items[thread->openers].below;
  } else if (thread->openers != EMPTY_STACK) {
    thread->openers = link_to_driver(driver_height(thread->openers) - 1);
  }
}

ll1_Opener ll1_simulator_opener(const ll1_Simulator *self, ll1_ThreadSet set) {
  ll1_Link openers = ll1_simulator_threads(self, set)->openers;
  if (openers == EMPTY_STACK || self->program->lr) return ll1_no_opener();
  if (ll1_link_is_own(openers)) return self->openers.items[openers].opener;
  return self->driver_openers->items[driver_height(openers) - 1];
}

/* Thread sets. */

ll1_Simulator ll1_simulator_new(ll1_Pool *pool, const ll1_Program *program,
                                const ll1_Frames *driver_frames,
                                const ll1_Openers *driver_openers) {
  return (ll1_Simulator){.pool = pool,
                         .program = program,
                         .driver_frames = driver_frames,
                         .driver_openers = driver_openers,
                         .steps_left = LONG_MAX};
}

void ll1_simulator_lift_limit(ll1_Simulator *self) { self->steps_left = LONG_MAX; }

void ll1_simulator_reset(ll1_Simulator *self) {
  ll1_simulator_roll_back(self, (ll1_Checkpoint){0, 0, 0});
  ll1_simulator_lift_limit(self);
}

static bool is_full(const ll1_Simulator *self, const ll1_ThreadSet *set) {
  const ll1_LlTable *table = self->program->ll;
  size_t competitors = table ? table->competitors.count : 0;
  return set->count > SPARE_THREADS + competitors;
}

/* Every thread enters its set here. The set is empty or the newest. */
static void add_thread(ll1_Simulator *self, ll1_ThreadSet *set, ll1_Thread thread) {
  if (is_full(self, set)) return;
  if (set->count == 0) set->start = self->threads.count;
  LL1_PUSH(self->pool, &self->threads, thread);
  set->count++;
}

void ll1_simulator_spawn(ll1_Simulator *self, ll1_ThreadSet *set, const ll1_Instruction *pc,
                         int32_t way) {
  ll1_Thread thread = {.pc = pc,
                       .frames = link_to_driver(self->driver_frames->count),
                       .openers = link_to_driver(self->driver_openers->count),
                       .way = way};
  add_thread(self, set, thread);
}

ll1_ThreadSet ll1_simulator_restart(ll1_Simulator *self, const ll1_Instruction *pc) {
  ll1_ThreadSet set = ll1_no_threads();
  ll1_simulator_reset(self);
  ll1_simulator_spawn(self, &set, pc, 0);
  return set;
}

/* Steps. */

/* Whether an instruction does the same whatever token comes next. An LL1_OP_OPEN needs
 * its place. */
static bool ignores_next_token(ll1_Opcode op) {
  return ll1_op_is_effect(op) || ll1_op_is_operator(op) || op == LL1_OP_SHUT;
}

/* Takes a token at a match, and goes on to where the next one matters. So an error at the next
 * token does not blame a bracket that this one has shut. */
static void take(ll1_Simulator *self, ll1_Thread *thread, const ll1_Token *token) {
  const ll1_MatchOperands *match = &thread->pc->match;
  for (int i = 0; i < match->shut_count; i++) shut_pair(self, thread);
  for (int i = 0; i < match->open_count; i++) open_pair(self, thread, match->opens[i], token->from);
  for (thread->pc++; ignores_next_token(thread->pc->op); thread->pc++) {
    if (thread->pc->op == LL1_OP_SHUT) shut_pair(self, thread);
  }
}

static void add_way(ll1_Simulator *self, ll1_Thread thread, int32_t production) {
  thread.pc = ll1_program_production(self->program, production);
  LL1_PUSH(self->pool, &self->pending, thread);
}

/* Leaves a thread for each way of a decision in `pending`, with the first way on top. */
static void fork_ways(ll1_Simulator *self, ll1_Thread thread, const ll1_Token *token) {
  const ll1_Program *program = self->program;
  const ll1_Decision *decision = ll1_program_decision(program, thread.pc);
  const int32_t *ways = ll1_program_competitors(program, decision);
  if (self->ask_guard) {
    for (size_t i = 0; i < decision->guarded; i++) {
      if (!self->ask_guard(self, program->grammar->productions.items[ways[i]].guard, token))
        continue;
      add_way(self, thread, ways[i]);
      return;
    }
  }

  /* The table may have settled the unguarded ways with no lookahead, as `greedy` does. */
  int32_t settled = decision->verdict.choice.production;
  for (size_t i = decision->count; i > decision->guarded; i--) {
    if (settled < 0 || ways[i - 1] == settled) add_way(self, thread, ways[i - 1]);
  }
  if (self->ask_guard) return;
  for (size_t i = decision->guarded; i > 0; i--) add_way(self, thread, ways[i - 1]);
}

/* Each of the next four runs one instruction that takes no token, with `terminal` as the next. It
 * returns the instruction to run after that, or NULL where the thread ends. */

static const ll1_Instruction *predict(ll1_Simulator *self, ll1_Thread *thread, unsigned terminal) {
  const ll1_Program *program = self->program;
  const ll1_Instruction *pc = thread->pc;
  unsigned prediction = program->cells[pc->predict.row + terminal];
  if (prediction == LL1_NO_PREDICTION) return NULL;
  if (pc->op == LL1_OP_CALL) push(self, thread, pc + 1);
  return program->entries[prediction];
}

static const ll1_Instruction *act(ll1_Simulator *self, ll1_Thread *thread, unsigned terminal) {
  const ll1_Program *program = self->program;
  int32_t action = ll1_program_action(program, top_frame(self, thread->frames), terminal);
  if (action == LL1_NO_ACTION) return NULL;
  if (action < LL1_NO_ACTION) return program->entries[ll1_reduction_entry(action)];
  push(self, thread, program->states + action);
  return program->shifts[terminal];
}

static const ll1_Instruction *reduce(ll1_Simulator *self, ll1_Thread *thread) {
  const ll1_Program *program = self->program;
  for (uint32_t i = 0; i < thread->pc->reduce.length; i++) ll1_simulator_pop(self, &thread->frames);
  push(self, thread, ll1_program_goto(program, top_frame(self, thread->frames), thread->pc));
  return ll1_program_act(program);
}

static const ll1_Instruction *run_instruction(ll1_Simulator *self, ll1_Thread *thread,
                                              const ll1_Token *token, unsigned terminal) {
  const ll1_Instruction *pc = thread->pc;
  switch (pc->op) {
    case LL1_OP_CALL:
    case LL1_OP_JUMP: return predict(self, thread, terminal);
    case LL1_OP_RETURN: return ll1_simulator_pop(self, &thread->frames);
    case LL1_OP_LR_ACT: return act(self, thread, terminal);
    case LL1_OP_LR_REDUCE: return reduce(self, thread);
    case LL1_OP_DECIDE: fork_ways(self, *thread, token); return NULL;
    case LL1_OP_OPEN: open_pair(self, thread, pc->open.pair, token->from); return pc + 1;
    case LL1_OP_SHUT: shut_pair(self, thread); return pc + 1;
    default: return pc + 1;
  }
}

/* Runs a thread until it takes a token as `terminal`, and tells whether it did. A thread that has
 * accepted takes the end of the input again and again. */
static bool run_to_token(ll1_Simulator *self, ll1_Thread *thread, const ll1_Token *token,
                         unsigned terminal) {
  while (thread->pc && self->steps_left > 0) {
    self->steps_left--;
    if (thread->pc->op == LL1_OP_ACCEPT) return terminal == LL1_EOF;
    if (ll1_op_matches(thread->pc->op)) {
      if (thread->pc->match.terminal != terminal) return false;
      take(self, thread, token);
      return true;
    }
    thread->pc = run_instruction(self, thread, token, terminal);
  }
  return false;
}

/* Adds to `survivors` every way in which a thread can take a token as `terminal`. The search is
 * depth first, so they come in the order of preference. */
static void step_thread(ll1_Simulator *self, ll1_Thread origin, const ll1_Token *token,
                        unsigned terminal, ll1_ThreadSet *survivors) {
  self->pending.count = 0;
  LL1_PUSH(self->pool, &self->pending, origin);
  while (self->pending.count > 0) {
    ll1_Thread thread = LL1_POP(&self->pending);
    if (run_to_token(self, &thread, token, terminal)) add_thread(self, survivors, thread);
  }
}

ll1_ThreadSet ll1_simulator_step(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Token *token) {
  ll1_ThreadSet survivors = ll1_no_threads();
  if (token->type == LL1_NO_TOKEN) return survivors;
  for (size_t i = 0; i < set.count; i++) {
    ll1_Thread thread = ll1_simulator_threads(self, set)[i];
    step_thread(self, thread, token, token->type, &survivors);
    if (ll1_token_is_soft(token)) step_thread(self, thread, token, token->fallback, &survivors);
  }
  return survivors;
}

ll1_ThreadSet ll1_simulator_step_terminal(ll1_Simulator *self, ll1_ThreadSet set, int terminal) {
  ll1_Token token = ll1_token_of_type(terminal);
  return ll1_simulator_step(self, set, &token);
}

void ll1_simulator_expected(ll1_Simulator *self, ll1_ThreadSet set, ll1_Word *expected) {
  ll1_Checkpoint before = ll1_simulator_checkpoint(self);
  for (int terminal = LL1_EOF; terminal < self->program->grammar->terminals; terminal++) {
    if (ll1_bits_has(expected, terminal)) continue;
    ll1_ThreadSet survivors = ll1_simulator_step_terminal(self, set, terminal);
    if (survivors.count > 0) ll1_bits_add(expected, terminal);
    ll1_simulator_roll_back(self, before);
  }
}
