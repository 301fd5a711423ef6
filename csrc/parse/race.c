/* Runs the threads of several productions side by side. race.h has an example. */
#include "race.h"

#include "fail.h"

/* Enters the productions with no guard that can start with the next token, or else those that
 * cannot. */
static void enter_runners(ll1_Machine *self, const ll1_Decision *decision, bool starts) {
  const ll1_Program *program = self->program;
  const int32_t *competitors = ll1_program_competitors(program, decision);
  for (size_t i = decision->guarded; i < decision->count; i++) {
    const ll1_Word *first = ll1_grammar_starts(program->grammar, competitors[i]);
    if (ll1_bits_has(first, decision->terminal) != starts) continue;
    ll1_Runner runner = {.production = competitors[i], .threads = ll1_no_threads()};
    const ll1_Instruction *code = ll1_program_production(program, competitors[i]);
    ll1_simulator_spawn(&self->simulator, &runner.threads, code, LL1_EMPTY_PATH);
    LL1_PUSH(self->pool, &self->runners, runner);
  }
}

/* Keeps the runners that can take a token, and tells whether any can. If none can, all stay. */
static bool advance(ll1_Machine *self, const ll1_Token *token) {
  size_t alive = 0;
  for (size_t i = 0; i < self->runners.count; i++) {
    ll1_Runner runner = self->runners.items[i];
    runner.threads = ll1_simulator_step(&self->simulator, runner.threads, token);
    if (runner.threads.count == 0) continue;
    self->runners.items[alive] = runner;
    alive++;
  }
  if (alive > 0) self->runners.count = alive;
  return alive > 0;
}

static ll1_ThreadSet all_threads(ll1_Machine *self) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_ThreadSet all = ll1_no_threads();
  for (size_t i = 0; i < self->runners.count; i++) {
    ll1_ThreadSet set = self->runners.items[i].threads;
    for (size_t j = 0; j < set.count; j++) {
      ll1_simulator_add(simulator, &all, ll1_simulator_threads(simulator, set)[j]);
    }
  }
  return all;
}

ll1_RaceOutcome ll1_race_run(ll1_Machine *self, const ll1_Decision *decision, int32_t *winner) {
  ll1_simulator_reset(&self->simulator);
  self->runners.count = 0;
  /* Those that take the token are preferred, for where only `greedy` tells them from the rest. */
  enter_runners(self, decision, true);
  enter_runners(self, decision, false);
  if (!advance(self, &self->next.token)) {
    ll1_machine_fail(self, LL1_UNEXPECTED);
    return LL1_RACE_LOST;
  }
  for (size_t ahead = 1; ahead < (size_t)self->program->ll->k && self->runners.count > 1; ahead++) {
    const ll1_Token *token = ll1_machine_peek(self, ahead);
    if (!token) return LL1_RACE_HUNGRY;
    if (ll1_token_is_soft(token)) return LL1_RACE_SOFT_KEYWORD;
    if (ll1_machine_must_note_end(self, token)) ll1_machine_note_end(self, all_threads(self));
    if (!advance(self, token)) {
      ll1_machine_fail_ahead(self, all_threads(self), token);
      return LL1_RACE_LOST;
    }
  }
  *winner = self->runners.items[0].production;
  return LL1_RACE_WON;
}
