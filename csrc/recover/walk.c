/* Takes the tokens of a list in the simulator. */
#include "walk.h"

#include "../base/bounds.h"
#include "../parse/wanted.h"
#include "../simulate/compaction.h"
#include "../simulate/soft_keyword.h"

void ll1_walk_start(ll1_Walk *self, ll1_Machine *machine, ll1_AskGuard ask, size_t first_index) {
  if (!self->machine) {
    self->simulator =
        ll1_simulator_new(machine->pool, machine->program, &machine->frames, &machine->openers);
  }
  self->machine = machine;
  self->ask = ask;
  self->guards.count = 0;
  self->position = 0;
  self->has_ended = false;
  self->next_compaction = ll1_next_compaction(0);
  self->steps_left = LL1_PREDICTION_STEPS;
  machine->lexer.wants.reader = NULL;
  ll1_progress_start(&self->progress, &self->simulator, &machine->lexer, first_index);
  self->threads = ll1_simulator_restart(&self->simulator, ll1_machine_place(machine));
}

/* A soft keyword is mostly left open here, and tried both ways. The driver settles it afterwards,
 * when the errors after it have been mended. */
static void settle_if_costly(ll1_Walk *self) {
  /* To read the token after it, the contextual lexer would need to know what this one is. */
  if (self->progress.rereads || !ll1_soft_keyword_is_costly(&self->simulator)) return;
  ll1_Token *token = ll1_progress_token(&self->progress, self->position);
  const ll1_Token *next = ll1_progress_token(&self->progress, self->position + 1);
  if (ll1_soft_keyword_is_name(&self->simulator, self->threads, token, next)) {
    ll1_token_settle_as_name(token);
  }
}

static ll1_GuardAnswer recall_guard(ll1_Simulator *simulator, int guard,
                                    LL1_UNUSED const ll1_Token *token) {
  const ll1_Walk *self = (ll1_Walk *)simulator;
  for (size_t i = 0; i < self->guards.count; i++) {
    const ll1_KnownGuard *known = &self->guards.items[i];
    if (known->guard == guard) return known->holds ? LL1_GUARD_HOLDS : LL1_GUARD_FAILS;
  }
  return LL1_GUARD_UNKNOWN;
}

/* A `when` looks at the machine's tokens, so the machine is moved to the one in question. It is
 * asked between steps, since the contextual lexer needs the simulator to read what it peeks at. */
static void ask_at_token(ll1_Walk *self, int guard) {
  ll1_Progress *progress = &self->progress;
  ll1_Lexer *lexer = &self->machine->lexer;
  ll1_LexerPlace place = ll1_lexer_place(lexer);
  ll1_Checkpoint before = ll1_simulator_checkpoint(&self->simulator);
  self->machine->next.is_held = false;
  progress->unwatched = ll1_progress_index(progress, self->position);
  ll1_lexer_replay(lexer, progress->unwatched);

  lexer->wants.reader = &progress->reader;
  ll1_KnownGuard known = {guard, self->ask(self->machine, guard)};
  lexer->wants.reader = NULL;

  LL1_PUSH(self->machine->pool, &self->guards, known);
  ll1_simulator_roll_back(&self->simulator, before);
  ll1_progress_want(progress, self->threads);
  if (progress->rereads) ll1_lexer_cut_back(lexer, &place);
}

/* The threads that are left after a token. It starts again whenever a guard has had to be asked. */
static ll1_ThreadSet step_with_guards(ll1_Walk *self, const ll1_Token *token) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Checkpoint before = ll1_simulator_checkpoint(simulator);
  int64_t granted = self->steps_left + LL1_PREDICTION_STEPS_PER_TOKEN;
  self->guards.count = 0;
  for (;;) {
    if (self->ask) simulator->ask_guard = recall_guard;
    simulator->steps_left = granted;
    ll1_ThreadSet survivors = ll1_progress_step(&self->progress, self->threads, token);
    simulator->ask_guard = NULL;
    self->steps_left = simulator->steps_left;
    ll1_simulator_lift_limit(simulator);
    if (simulator->unknown_guard == LL1_NO_GUARD) return survivors;
    ll1_simulator_roll_back(simulator, before);
    ask_at_token(self, simulator->unknown_guard);
  }
}

/* Frees all that no edit can go back to, each time that the simulator has doubled. */
static void forget_old_threads(ll1_Walk *self) {
  ll1_Simulator *simulator = &self->simulator;
  if (ll1_simulator_records(simulator) + simulator->threads.count < self->next_compaction) return;
  ll1_progress_forget_before_edits(&self->progress, self->position);
  self->threads = ll1_progress_threads(&self->progress, self->position);
  ll1_simulator_compact(simulator);
  ll1_receptions_forget(&self->progress.receptions);
  self->compactions++;
  size_t kept = ll1_simulator_records(simulator) + simulator->threads.count;
  self->next_compaction = ll1_next_compaction(kept);
}

bool ll1_walk_take(ll1_Walk *self) {
  ll1_progress_note(&self->progress, self->position, self->threads);
  forget_old_threads(self);
  self->progress.receptions.lasting_frames = self->simulator.stacks.frames.count;
  ll1_progress_want(&self->progress, self->threads);
  if (ll1_token_is_soft(ll1_walk_token(self))) settle_if_costly(self);
  ll1_Token token = *ll1_walk_token(self);

  ll1_ThreadSet survivors = step_with_guards(self, &token);
  if (survivors.count == 0) return false;
  self->threads = survivors;
  self->position++;
  self->has_ended = token.type == LL1_EOF;
  return true;
}

ll1_Failure ll1_walk_failure(ll1_Walk *self, ll1_Word *expected, ll1_Word *next_rules) {
  ll1_Failure failure = {.kind = LL1_UNEXPECTED,
                         .token = *ll1_walk_token(self),
                         .expected = expected,
                         .next_rules = next_rules,
                         .opener = ll1_simulator_common_opener(&self->simulator, self->threads)};
  if (ll1_bits_has(expected, failure.token.type)) {
    /* The token is about to be taken out of the set, which may be shared. */
    size_t words = self->simulator.program->grammar->words;
    failure.expected = ll1_pool_copy(self->machine->pool, expected, words, sizeof *expected);
  }
  if (failure.token.type == LL1_EOF && self->guards.count == 0) {
    /* Rules may have taken the end of the input, but none could finish after that. */
    ll1_bits_remove(failure.expected, LL1_EOF);
  }
  ll1_failure_blame_guards(&failure);
  return failure;
}
