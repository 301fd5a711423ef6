/* Takes the next token from the lexer. */
#include "fetch.h"

#include "../simulate/soft_keyword.h"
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
      return LL1_RUNNING;
    }
  }
  return ll1_predict_next_token(self);
}

ll1_Status ll1_machine_fetch(ll1_Machine *self) {
  const ll1_Token *waiting = ll1_lexer_peek(&self->lexer, 0);
  if (!waiting) return LL1_HUNGRY;
  if (ll1_token_is_soft(waiting)) {
    ll1_Status status = settle(self);
    if (status != LL1_RUNNING) return status;
    waiting = ll1_lexer_first_waiting(&self->lexer);
  }
  if (waiting->was_keyword) {
    self->history.last_soft_name = (ll1_SoftName){waiting->fallback, self->next.number};
  }
  self->next.token = *waiting;
  self->next.is_held = true;
  ll1_lexer_drop(&self->lexer);
  return LL1_RUNNING;
}
