/* Fills in a machine's failure. fail.h explains the expected set by an example. */
#include "fail.h"

#include <string.h>

void ll1_machine_describe(ll1_Machine *self, ll1_ThreadSet threads, const ll1_Token *token,
                          ll1_Failure *failure) {
  failure->kind = LL1_UNEXPECTED;
  failure->is_ruled_out = false;
  failure->token = *token;
  failure->keyword_read_as_name = LL1_NO_TOKEN;
  failure->opener = ll1_simulator_common_opener(&self->simulator, threads);
  memset(failure->expected, 0, self->program->grammar->words * sizeof *failure->expected);
  ll1_simulator_expected(&self->simulator, threads, failure->expected);
  ll1_bits_clear(failure->next_rules, ll1_symbol_words(self->program->grammar));
  ll1_simulator_next_rules(&self->simulator, threads, failure->expected, failure->next_rules);
}

static void record_failure(ll1_Machine *self, ll1_ThreadSet threads, const ll1_Token *token) {
  ll1_machine_describe(self, threads, token, &self->failure);
  /* The host may read on to the end of the line, and the token must stay in the window. */
  self->keeps_text = true;
}

/* Puts an LR parse back as it was after its last shift. */
static void undo_reductions(ll1_Machine *self) {
  ll1_ReductionLog *log = &self->history.reductions;
  self->frames.count = log->untouched;
  while (log->removed.count > 0) {
    const ll1_Instruction *state = LL1_POP(&log->removed);
    LL1_PUSH(self->pool, &self->frames, state);
  }
  self->pc = ll1_program_act(self->program);
}

/* Adds what could have started each rule that was predicted on the next token. */
static void expect_predicted_rules(ll1_Machine *self) {
  const ll1_Grammar *grammar = self->program->grammar;
  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (self->history.predicted_on[rule - grammar->terminals] != self->next.number) continue;
    ll1_bits_unite(self->failure.expected, ll1_grammar_first(grammar, rule), grammar->words);
    ll1_bits_add(self->failure.next_rules, rule);
  }
}

void ll1_machine_note_end(ll1_Machine *self, ll1_ThreadSet threads) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_GuardHook ask_guard = simulator->ask_guard;
  simulator->ask_guard = NULL;
  ll1_simulator_lift_limit(simulator);
  ll1_bits_clear(self->history.wanted_at_end, self->program->grammar->words);
  ll1_simulator_expected(simulator, threads, self->history.wanted_at_end);
  self->history.has_noted_end = true;
  simulator->ask_guard = ask_guard;
}

/* If rules have taken the end of the input, what is expected after that is of no use. */
static void expect_as_before_end(ll1_Machine *self) {
  const ll1_Grammar *grammar = self->program->grammar;
  if (self->failure.token.type != LL1_EOF || !self->history.has_noted_end) return;
  ll1_bits_clear(self->failure.expected, grammar->words);
  ll1_bits_unite(self->failure.expected, self->history.wanted_at_end, grammar->words);
  ll1_bits_remove(self->failure.expected, LL1_EOF);
}

/* Ends the parse with its failure, or with that of a lost keyword if that lies further on. */
static ll1_Status fail_at_furthest(ll1_Machine *self) {
  const ll1_Grammar *grammar = self->program->grammar;
  const ll1_Failure *lost = &self->history.lost_keyword;
  ll1_Failure *failure = &self->failure;
  if (!self->history.has_lost_keyword || failure->kind == LL1_TOO_DEEP) return LL1_FAILED;
  if (lost->token.from > failure->token.from) {
    ll1_failure_assign(failure, lost, grammar);
  } else if (lost->token.from == failure->token.from && lost->token.type == failure->token.type) {
    ll1_bits_unite(failure->expected, lost->expected, grammar->words);
    ll1_bits_unite(failure->next_rules, lost->next_rules, ll1_symbol_words(grammar));
  }
  return LL1_FAILED;
}

ll1_Status ll1_machine_fail(ll1_Machine *self, ll1_FailureKind kind) {
  ll1_Failure *failure = &self->failure;
  if (self->program->lr) undo_reductions(self);
  record_failure(self, ll1_simulator_restart(&self->simulator, self->pc), &self->next.token);
  failure->kind = kind;

  expect_predicted_rules(self);
  expect_as_before_end(self);
  ll1_failure_remove_token(failure);
  /* The table leads to a guard on any token that can follow it somewhere. */
  if (kind == LL1_NO_GUARD_HOLDS && !failure->is_ruled_out) failure->kind = LL1_UNEXPECTED;

  const ll1_SoftName *name = &self->history.last_soft_name;
  if (name->token_number + 1 == self->next.number) failure->keyword_read_as_name = name->keyword;
  return fail_at_furthest(self);
}

ll1_Status ll1_machine_fail_ahead(ll1_Machine *self, ll1_ThreadSet threads,
                                  const ll1_Token *token) {
  ll1_Failure *failure = &self->failure;
  ll1_simulator_lift_limit(&self->simulator);
  self->simulator.ask_guard = NULL;
  record_failure(self, threads, token);
  expect_as_before_end(self);
  ll1_failure_blame_guards(failure);
  return fail_at_furthest(self);
}

ll1_Status ll1_machine_fail_for_work(ll1_Machine *self, const ll1_Simulator *simulator,
                                     const ll1_Token *token) {
  ll1_Failure *failure = &self->failure;
  failure->kind = LL1_TOO_AMBIGUOUS;
  failure->is_ruled_out = false;
  failure->token = *token;
  failure->keyword_read_as_name = LL1_NO_TOKEN;
  failure->opener = ll1_no_opener();
  failure->rule = simulator->last_decision ? simulator->last_decision->rule : LL1_NO_TOKEN;
  ll1_bits_clear(failure->expected, self->program->grammar->words);
  self->keeps_text = true;
  return LL1_FAILED;
}
