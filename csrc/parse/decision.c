/* Chooses a production where one token is not enough. decision.h lists the ways. */
#include "decision.h"

#include "fail.h"
#include "predict.h"
#include "race.h"

/* Checking the automaton's choice only sharpens an error, so it must not cost a walk down a deep
 * stack. A choice that takes more steps than this to check is taken on trust. */
enum { CHECK_STEPS = 2000 };

static ll1_Status choose(ll1_Machine *self, int32_t production) {
  self->pc = ll1_program_production(self->program, production);
  self->request.guards_refused = 0;
  return LL1_RUNNING;
}

/* The guarded production whose turn it is. */
static int32_t production_to_ask(const ll1_Machine *self) {
  const ll1_Decision *decision = ll1_program_decision(self->program, self->pc);
  return ll1_program_competitors(self->program, decision)[self->request.guards_refused];
}

static ll1_Status ask_guard(ll1_Machine *self) {
  self->request.guard = self->program->grammar->productions.items[production_to_ask(self)].guard;
  return LL1_ASK;
}

/* A token that recovery has made up has no text for a predicate to judge. So one counts as holding
 * there, unless a way with no guard can take the token. */
static bool is_excused(const ll1_Machine *self, const ll1_Decision *decision) {
  if (self->next.token.kind != LL1_TOKEN_MISSING || decision->guarded < decision->count)
    return false;
  return self->program->has_predicate[production_to_ask(self)];
}

void ll1_machine_answer(ll1_Machine *self, bool holds) {
  if (self->predictor.is_running) {
    ll1_predict_answer(self, holds);
  } else if (holds) {
    choose(self, production_to_ask(self));
  } else {
    self->request.guards_refused++;
  }
}

static ll1_Status decide_by_race(ll1_Machine *self, const ll1_Decision *decision) {
  int32_t winner = LL1_NO_PRODUCTION;
  switch (ll1_race_run(self, decision, &winner)) {
    case LL1_RACE_LOST: return LL1_FAILED;
    case LL1_RACE_HUNGRY: return LL1_HUNGRY;
    case LL1_RACE_SOFT_KEYWORD: return ll1_predict_lookahead(self);
    case LL1_RACE_WON: break;
  }
  return choose(self, winner);
}

/* Whether a production can take the next `count` tokens, which are all read, on the real stack. */
static bool fits(ll1_Machine *self, int32_t production, size_t count) {
  ll1_Simulator *simulator = &self->simulator;
  const ll1_Instruction *code = ll1_program_production(self->program, production);
  ll1_ThreadSet threads = ll1_simulator_restart(simulator, code);
  simulator->steps_left = CHECK_STEPS;
  for (size_t ahead = 0; ahead < count; ahead++) {
    threads = ll1_simulator_step(simulator, threads, ll1_machine_peek(self, ahead));
  }
  return threads.count > 0 || simulator->steps_left <= 0;
}

static ll1_Status decide_by_automaton(ll1_Machine *self, const ll1_Decision *decision) {
  ll1_Choice choice = decision->verdict.choice;
  size_t tokens_read = 1;
  while (choice.node >= 0) {
    const ll1_Token *token = ll1_machine_peek(self, tokens_read);
    if (!token) return LL1_HUNGRY;
    if (ll1_token_is_soft(token)) return ll1_predict_lookahead(self);
    choice = ll1_lookahead_step(&self->program->ll->lookahead, choice.node, token->type);
    tokens_read++;
  }
  if (choice.production < 0) return decide_by_race(self, decision);

  /* The automaton knows what can follow the rule anywhere, and not what can follow it here. */
  bool needs_check = tokens_read > 1 && !choice.certain;
  if (needs_check && !fits(self, choice.production, tokens_read)) {
    return decide_by_race(self, decision);
  }
  return choose(self, choice.production);
}

ll1_Status ll1_machine_decide(ll1_Machine *self) {
  /* Only a token that is wanted leads to a decision, and the lexer may now go past it. */
  self->next.last_confirmed = self->next.number;
  if (ll1_program_is_adaptive(self->program)) return ll1_predict_decision(self);
  if (self->predictor.is_running) return ll1_predict_lookahead(self);
  const ll1_Decision *decision = ll1_program_decision(self->program, self->pc);
  if (self->request.guards_refused < decision->guarded) {
    return is_excused(self, decision) ? choose(self, production_to_ask(self)) : ask_guard(self);
  }
  if (decision->guarded == decision->count) return ll1_machine_fail(self, LL1_NO_GUARD_HOLDS);
  return decide_by_automaton(self, decision);
}
