/* Takes the next token from the lexer. */
#include "fetch.h"

#include "../simulate/soft_keyword.h"
#include "fail.h"
#include "lost_keyword.h"
#include "predict.h"

/* Gives the next token, which is a soft keyword, the one type that it is to have. */
static ll1_Status settle(ll1_Machine *self) {
  ll1_Simulator *simulator = &self->simulator;
  if (self->predictor.is_running) return ll1_predict_next_token(self);

  ll1_ThreadSet before = ll1_simulator_restart(simulator, self->pc);
  if (ll1_soft_keyword_is_costly(simulator)) {
    const ll1_Token *after = ll1_machine_peek(self, 1);
    if (!after) return LL1_HUNGRY;
    ll1_Token *soft = ll1_machine_waiting_token(self, 0);
    if (ll1_soft_keyword_is_name(simulator, before, soft, after)) {
      ll1_token_settle_as_name(soft);
      if (simulator->has_passed_guard) ll1_lost_keyword_note(self, before, 0, 2);
      return LL1_RUNNING;
    }
  }
  return ll1_predict_next_token(self);
}

/* Rules may take the end of the input many times, as each open one ends. Lua refuses those that
 * could do so for ever, but the core does not rely on that. */
static bool repeats_forever(ll1_Machine *self) {
  size_t most_for_a_frame = self->program->code.count;
  self->next.ends_fetched++;
  return self->next.ends_fetched / most_for_a_frame > self->lexer.at + 1;
}

ll1_Status ll1_machine_fetch(ll1_Machine *self) {
  const ll1_Token *waiting = ll1_lexer_peek(&self->lexer, 0);
  if (!waiting) return LL1_HUNGRY;
  if (ll1_token_is_soft(waiting)) {
    ll1_Status status = settle(self);
    if (status != LL1_RUNNING) return status;
    waiting = ll1_lexer_first_waiting(&self->lexer);
  }
  if (ll1_machine_must_note_end(self, waiting)) {
    ll1_machine_note_end(self, ll1_simulator_restart(&self->simulator, self->pc));
  }
  if (waiting->was_keyword) {
    self->history.last_soft_name = (ll1_SoftName){waiting->fallback, self->next.number};
  }
  self->next.token = *waiting;
  self->next.is_held = true;
  self->next.last_confirmed = self->next.number;
  ll1_lexer_drop(&self->lexer);
  if (self->next.token.type == LL1_EOF && repeats_forever(self)) {
    return ll1_machine_fail(self, LL1_UNEXPECTED);
  }
  return LL1_RUNNING;
}
