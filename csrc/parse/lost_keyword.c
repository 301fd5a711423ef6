/* Runs the reading that a soft keyword has not been given. lost_keyword.h has an example. */
#include "lost_keyword.h"

#include "fail.h"

/* This only sharpens an error that may never come, so it must not cost a walk down a deep stack. It
 * gets this many steps for each token that it takes and each terminal that it tries. */
enum { STEPS_FOR_EACH = 256 };

static void keep_if_furthest(ll1_Machine *self, ll1_ThreadSet threads, const ll1_Token *token) {
  ll1_History *history = &self->history;
  if (history->has_lost_keyword && history->lost_keyword.token.from >= token->from) return;
  ll1_machine_describe(self, threads, token, &history->lost_keyword);
  /* A stream may have dropped the text of the bracket by the time of the error. */
  history->lost_keyword.opener = ll1_no_opener();
  history->has_lost_keyword = self->simulator.steps_left > 0;
}

void ll1_lost_keyword_note(ll1_Machine *self, ll1_ThreadSet threads, size_t name, size_t count) {
  ll1_Simulator *simulator = &self->simulator;
  simulator->steps_left = STEPS_FOR_EACH * ((int64_t)count + self->program->grammar->terminals);
  for (size_t ahead = 0; ahead < count; ahead++) {
    ll1_Token token = *ll1_machine_peek(self, ahead);
    if (ahead == name) {
      ll1_token_unsettle(&token);
      ll1_token_settle_as_keyword(&token);
    }
    ll1_ThreadSet survivors = ll1_simulator_step(simulator, threads, &token);
    if (survivors.count == 0) {
      if (ahead > name && simulator->steps_left > 0) keep_if_furthest(self, threads, &token);
      return;
    }
    threads = ll1_simulator_keep_only(simulator, survivors);
  }
}
