/* Makes and keeps sets of threads. step.c runs them over a token. */
#include "simulator.h"

ll1_Simulator ll1_simulator_new(ll1_Pool *pool, const ll1_Program *program,
                                const ll1_Frames *driver_frames,
                                const ll1_Openers *driver_openers) {
  return (ll1_Simulator){
      .pool = pool,
      .program = program,
      .stacks = {.pool = pool, .driver_frames = driver_frames, .driver_openers = driver_openers},
      .paths = {.pool = pool},
      .meetings = {.pool = pool}};
}

void ll1_simulator_lift_limit(ll1_Simulator *self) { self->steps_left = INT64_MAX; }

void ll1_simulator_reset(ll1_Simulator *self) {
  ll1_simulator_roll_back(self, (ll1_Checkpoint){0});
  ll1_paths_clear(&self->paths);
  ll1_frame_notes_clear(&self->bracketed_frames);
  ll1_simulator_lift_limit(self);
  self->keeps_paths = false;
  self->token_index = 0;
  self->ask_guard = NULL;
  self->asks_only_predicates = false;
  self->has_passed_guard = false;
  self->last_decision = NULL;
  self->lowest_read = self->stacks.driver_frames->count;
  self->idle_bottom = 0;
  self->idle_top = 0;
}

void ll1_simulator_add(ll1_Simulator *self, ll1_ThreadSet *set, ll1_Thread thread) {
  if (set->count == 0) set->start = self->threads.count;
  LL1_PUSH(self->pool, &self->threads, thread);
  set->count++;
}

void ll1_simulator_spawn(ll1_Simulator *self, ll1_ThreadSet *set, const ll1_Instruction *pc,
                         ll1_Path path) {
  ll1_Thread thread = {.pc = pc,
                       .frames = ll1_link_to_driver(self->stacks.driver_frames->count),
                       .openers = ll1_link_to_driver(self->stacks.driver_openers->count),
                       .path = path};
  ll1_simulator_add(self, set, thread);
}

ll1_ThreadSet ll1_simulator_restart(ll1_Simulator *self, const ll1_Instruction *pc) {
  ll1_ThreadSet set = ll1_no_threads();
  ll1_simulator_reset(self);
  ll1_simulator_spawn(self, &set, pc, LL1_EMPTY_PATH);
  return set;
}

ll1_ThreadSet ll1_simulator_keep_only(ll1_Simulator *self, ll1_ThreadSet set) {
  const ll1_Thread *kept = ll1_simulator_threads(self, set);
  for (size_t i = 0; i < set.count; i++) self->threads.items[i] = kept[i];
  self->threads.count = set.count;
  return (ll1_ThreadSet){.start = 0, .count = set.count};
}

ll1_ThreadSet ll1_simulator_step_terminal(ll1_Simulator *self, ll1_ThreadSet set, int terminal) {
  ll1_Token token = ll1_token_of_type(terminal);
  return ll1_simulator_step(self, set, &token);
}

bool ll1_simulator_can_take(ll1_Simulator *self, ll1_ThreadSet set, const ll1_Tokens *tokens,
                            int terminal) {
  ll1_Checkpoint before = ll1_simulator_checkpoint(self);
  ll1_ThreadSet threads = set;
  for (size_t i = 0; i < tokens->count && threads.count > 0; i++) {
    threads = ll1_simulator_step(self, threads, &tokens->items[i]);
  }
  bool is_taken = ll1_simulator_step_terminal(self, threads, terminal).count > 0;
  ll1_simulator_roll_back(self, before);
  return is_taken;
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
