/* Runs a set of threads over one token. Each runs the program as the driver would, until it takes
 * the token, cannot go on, or meets another. simulator.h follows an example. */
#include "sharing.h"

/* Taking the token. */

/* Whether an instruction does the same whatever token comes next. An LL1_OP_OPEN needs
 * its place. */
static bool ignores_next_token(ll1_Opcode op) {
  return ll1_op_is_effect(op) || ll1_op_is_operator(op) || op == LL1_OP_SHUT;
}

static void open_pair(ll1_Step *step, ll1_Thread *thread, uint32_t pair) {
  ll1_Stacks *stacks = &step->simulator->stacks;
  thread->openers = ll1_stacks_open(stacks, thread->openers, pair, step->token->from);
}

static void shut_pair(const ll1_Step *step, ll1_Thread *thread) {
  thread->openers = ll1_stacks_shut(&step->simulator->stacks, thread->openers);
}

static void survive(ll1_Step *step, const ll1_Thread *thread) {
  ll1_step_keep(step, thread, step->simulator->token_index + 1);
}

/* Takes the token at a match, and goes on to where the next one matters. So an error at the next
 * token does not blame a bracket that this one has shut. */
static void take(ll1_Step *step, ll1_Thread *thread) {
  const ll1_MatchOperands *match = &thread->pc->match;
  for (int i = 0; i < match->shut_count; i++) shut_pair(step, thread);
  for (int i = 0; i < match->open_count; i++) open_pair(step, thread, match->opens[i]);
  for (thread->pc++; ignores_next_token(thread->pc->op); thread->pc++) {
    if (thread->pc->op == LL1_OP_SHUT) shut_pair(step, thread);
  }
  survive(step, thread);
}

/* Decisions. */

static void add_way(ll1_Simulator *self, ll1_Thread thread, size_t competitor) {
  thread.pc =
      ll1_program_production(self->program, self->program->ll->competitors.items[competitor]);
  if (self->keeps_paths) {
    thread.path = ll1_paths_extend(&self->paths, thread.path, LL1_CHOSE, (int32_t)competitor,
                                   self->token_index);
  }
  LL1_PUSH(self->pool, &self->pending, thread);
}

/* A token that recovery has made up has no text for a predicate to judge. */
static bool is_to_be_asked(const ll1_Step *step, int32_t production) {
  const ll1_Simulator *self = step->simulator;
  if (!self->ask_guard) return false;
  if (self->program->has_predicate[production]) return step->token->kind != LL1_TOKEN_MISSING;
  return !self->asks_only_predicates;
}

static ll1_GuardAnswer ask(ll1_Step *step, size_t competitor) {
  ll1_Simulator *self = step->simulator;
  int32_t production = self->program->ll->competitors.items[competitor];
  if (!is_to_be_asked(step, production)) {
    self->has_passed_guard = true;
    return LL1_GUARD_UNASKED;
  }
  int guard = ll1_grammar_production(self->program->grammar, production)->guard;
  ll1_GuardAnswer answer = self->ask_guard(self, guard, step->token);
  if (answer == LL1_GUARD_UNKNOWN && self->unknown_guard == LL1_NO_GUARD) {
    self->unknown_guard = guard;
  }
  return answer;
}

/* Adds the open ways of a decision to `pending`, in order. Returns false if some guard is unknown.
 * Under the adaptive method a guard that holds puts its way first, and otherwise it picks it. */
static bool add_ways(ll1_Step *step, const ll1_Thread *thread, const ll1_Decision *decision) {
  ll1_Simulator *self = step->simulator;
  const ll1_LlTable *table = self->program->ll;
  size_t first_unguarded = decision->start + decision->guarded;
  for (size_t competitor = decision->start; competitor < first_unguarded; competitor++) {
    ll1_GuardAnswer answer = ask(step, competitor);
    if (answer == LL1_GUARD_UNKNOWN) return false;
    if (answer == LL1_GUARD_FAILS) continue;
    add_way(self, *thread, competitor);
    if (answer == LL1_GUARD_HOLDS && !ll1_program_is_adaptive(self->program)) return true;
  }

  /* The table may have settled the unguarded ways with no lookahead, as `greedy` does. */
  int32_t settled = decision->verdict.choice.production;
  size_t end = decision->start + decision->count;
  for (size_t competitor = first_unguarded; competitor < end; competitor++) {
    if (settled == LL1_NO_PRODUCTION || table->competitors.items[competitor] == settled) {
      add_way(self, *thread, competitor);
    }
  }
  return true;
}

/* Turns the top of `pending` over, so that the thread that was added first is run first. */
static void turn_over(ll1_Simulator *self, size_t bottom) {
  ll1_Thread *threads = self->pending.items;
  for (size_t top = self->pending.count; bottom + 1 < top; bottom++, top--) {
    ll1_Thread lower = threads[bottom];
    threads[bottom] = threads[top - 1];
    threads[top - 1] = lower;
  }
}

static void fork_ways(ll1_Step *step, const ll1_Thread *thread) {
  ll1_Simulator *self = step->simulator;
  size_t bottom = self->pending.count;
  ll1_step_crowd(step);
  self->last_decision = ll1_program_decision(self->program, thread->pc);
  if (add_ways(step, thread, self->last_decision)) {
    turn_over(self, bottom);
  } else {
    self->pending.count = bottom;
    ll1_step_keep(step, thread, self->token_index);
  }
}

/* Each of the next functions runs one instruction, and tells whether the thread goes on. */

/* Pushes a frame. The frame takes the path so far, so that threads which later part above it are
 * seen to agree on that. */
static bool push(ll1_Step *step, ll1_Thread *thread, const ll1_Instruction *entry,
                 const ll1_Instruction *frame) {
  if (step->is_crowded) return ll1_step_enter(step, thread, entry, frame);
  ll1_Stacks *stacks = &step->simulator->stacks;
  thread->frames = ll1_stacks_push(stacks, frame, thread->frames, thread->path, thread->openers);
  thread->path = LL1_EMPTY_PATH;
  return true;
}

static bool predict(ll1_Step *step, ll1_Thread *thread) {
  const ll1_Program *program = step->simulator->program;
  const ll1_Instruction *pc = thread->pc;
  unsigned prediction = program->cells[pc->predict.row + step->terminal];
  if (prediction == LL1_NO_PREDICTION) return false;
  const ll1_Instruction *entry = program->entries[prediction];
  bool ends_production = pc->op == LL1_OP_JUMP || ll1_only_returns(pc + 1);
  const ll1_Instruction *frame = ends_production ? program->bare_return : pc + 1;

  if (ll1_only_returns(entry)) {
    thread->pc = frame;
    return true;
  }
  /* A call that ends its production needs a frame only so that the rule can be shared. */
  bool needs_frame = !ends_production || step->is_crowded;
  if (needs_frame && !push(step, thread, entry, frame)) return false;
  thread->pc = entry;
  return true;
}

static bool act(ll1_Step *step, ll1_Thread *thread) {
  const ll1_Program *program = step->simulator->program;
  const ll1_Instruction *top = ll1_stacks_top(&step->simulator->stacks, thread->frames);
  int32_t action = ll1_program_action(program, top, step->terminal);
  if (action == LL1_NO_ACTION) return false;
  if (action < LL1_NO_ACTION) {
    thread->pc = program->entries[ll1_reduction_entry(action)];
    return true;
  }
  const ll1_Instruction *state = program->states + action;
  /* The frame of a token that opens a pair keeps its place. The states tell which pair it is. */
  thread->openers = LL1_EMPTY_STACK;
  if (state->state.opens_pair) open_pair(step, thread, LL1_NO_PAIR);
  thread->pc = program->shifts[step->terminal];
  return push(step, thread, state, state);
}

/* A reduction pops one state at a time, since the stack may branch below any of them. */
static bool reduce(ll1_Step *step, ll1_Thread *thread) {
  const ll1_Program *program = step->simulator->program;
  if ((uint32_t)thread->pops < thread->pc->reduce.length) {
    thread->pops++;
    return ll1_step_leave(step, thread);
  }
  const ll1_Instruction *top = ll1_stacks_top(&step->simulator->stacks, thread->frames);
  const ll1_Instruction *state = ll1_program_goto(program, top, thread->pc);
  if (step->simulator->descents && !ll1_link_is_own(thread->frames)) {
    ll1_Footing from = {ll1_driver_height(thread->frames), state};
    ll1_Footing rest = ll1_descend(step->simulator->descents, from, step->terminal);
    thread->frames = ll1_link_to_driver(rest.height);
    state = rest.state;
  }
  thread->pops = 0;
  thread->openers = LL1_EMPTY_STACK;
  thread->pc = ll1_program_act(program);
  return push(step, thread, state, state);
}

static bool run_instruction(ll1_Step *step, ll1_Thread *thread) {
  const ll1_Instruction *pc = thread->pc;
  switch (pc->op) {
    case LL1_OP_MATCH:
    case LL1_OP_MATCH_JOINED:
      if (pc->match.terminal == step->terminal) take(step, thread);
      return false;
    case LL1_OP_ACCEPT:
      /* A thread that has accepted takes the end of the input again and again. */
      if (step->terminal == LL1_EOF) survive(step, thread);
      return false;
    case LL1_OP_DECIDE: fork_ways(step, thread); return false;
    case LL1_OP_CALL:
    case LL1_OP_JUMP: return predict(step, thread);
    case LL1_OP_RETURN: return ll1_step_leave(step, thread);
    case LL1_OP_LR_ACT: return act(step, thread);
    case LL1_OP_LR_REDUCE: return reduce(step, thread);
    case LL1_OP_OPEN: open_pair(step, thread, pc->open.pair); break;
    case LL1_OP_SHUT: shut_pair(step, thread); break;
    default: break;
  }
  thread->pc++;
  return true;
}

/* Runs a thread and all that it parts into, depth first. */
static void run_thread(ll1_Step *step, ll1_Thread thread) {
  ll1_Simulator *self = step->simulator;
  while (self->steps_left > 0) {
    self->steps_left--;
    if (run_instruction(step, &thread)) continue;
    if (self->pending.count == 0) return;
    thread = LL1_POP(&self->pending);
  }
}

/* Adds to `survivors` every way in which some threads can take a token as one terminal. */
static void read_as(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Token *token,
                    unsigned terminal, ll1_ThreadSet *survivors) {
  ll1_Step step = {.simulator = self,
                   .token = token,
                   .terminal = terminal,
                   .survivors = survivors,
                   .first_node = (ll1_Link)self->stacks.frames.count};
  self->pending.count = 0;
  if (set.count > 1) ll1_step_crowd(&step);
  for (size_t i = 0; i < set.count; i++) {
    ll1_Thread thread = ll1_simulator_threads(self, set)[i];
    if (self->keeps_paths && ll1_token_is_soft(token)) {
      ll1_EventKind reading = terminal == token->type ? LL1_READ_KEYWORD : LL1_READ_NAME;
      thread.path = ll1_paths_extend(&self->paths, thread.path, reading, 0, self->token_index);
    }
    run_thread(&step, thread);
  }
  ll1_Thread resumed;
  while (self->steps_left > 0 && ll1_step_resume(&step, &resumed)) run_thread(&step, resumed);
  ll1_step_finish(&step);
}

ll1_ThreadSet ll1_simulator_step(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Token *token) {
  ll1_ThreadSet survivors = ll1_no_threads();
  self->unknown_guard = LL1_NO_GUARD;
  if (token->type == LL1_NO_TOKEN) return survivors;
  read_as(self, set, token, token->type, &survivors);
  if (ll1_token_is_soft(token)) read_as(self, set, token, token->fallback, &survivors);
  if (self->steps_left <= 0) return ll1_no_threads();
  return survivors;
}
