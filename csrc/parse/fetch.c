/* Takes the next token from the lexer. */
#include "fetch.h"

#include "fail.h"
#include "soft_keyword.h"

/* Gives the next token, which is a soft keyword, the one type that it is to have. */
static ll1_Status settle(ll1_Machine *self, ll1_Token *token) {
  ll1_MachineTokens tokens = ll1_machine_tokens(self);
  ll1_ThreadSet before = ll1_simulator_restart(&self->simulator, self->pc);
  ll1_Race race = ll1_soft_keyword_settle(&self->simulator, before, &tokens.base);
  if (race.outcome == LL1_RACE_HUNGRY) return LL1_HUNGRY;
  if (race.outcome == LL1_RACE_LOST && race.fatal_ahead > 0) {
    return ll1_machine_fail_ahead(self, &race);
  }

  /* A token that can stand here in neither reading stays the keyword, and the driver fails
   * at it. */
  if (race.outcome == LL1_RACE_WON && race.winner != token->type) {
    self->history.last_soft_name = (ll1_SoftName){token->type, self->next.number};
    token->type = token->fallback;
  }
  token->fallback = LL1_NO_TOKEN;
  return LL1_RUNNING;
}

ll1_Status ll1_machine_fetch(ll1_Machine *self) {
  const ll1_Token *waiting = ll1_lexer_peek(&self->lexer, 0);
  if (!waiting) return LL1_HUNGRY;
  ll1_Token token = *waiting;
  if (ll1_token_is_soft(&token)) {
    ll1_Status status = settle(self, &token);
    if (status != LL1_RUNNING) return status;
  }
  ll1_lexer_drop(&self->lexer);
  self->next.token = token;
  self->next.is_held = true;
  return LL1_RUNNING;
}
