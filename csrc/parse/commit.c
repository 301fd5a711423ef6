/* Turns an agreed path into settled tokens, choices to replay, and ambiguities. */
#include "commit.h"

static const ll1_Event *agreed_event(const ll1_Machine *self, size_t index) {
  return ll1_paths_event(&self->simulator.paths, self->predictor.events.items[index]);
}

static bool has_soft_keyword(const ll1_Machine *self) {
  for (size_t i = 0; i < self->predictor.events.count; i++) {
    ll1_EventKind kind = agreed_event(self, i)->kind;
    if (kind == LL1_READ_KEYWORD || kind == LL1_READ_NAME) return true;
  }
  return false;
}

bool ll1_commit_prepare(ll1_Machine *self, ll1_ThreadSet threads) {
  ll1_Predictor *predictor = &self->predictor;
  const ll1_Ints *pieces = &predictor->agreement.pieces;
  ll1_agreement_find(&predictor->agreement, &self->simulator, threads);
  predictor->events.count = 0;
  for (size_t i = pieces->count; i > 0; i--) {
    ll1_paths_list_backwards(&self->simulator.paths, pieces->items[i - 1], &predictor->events);
  }
  if (ll1_program_is_adaptive(self->program)) return predictor->events.count > 0;
  return has_soft_keyword(self);
}

size_t ll1_commit_reach(const ll1_Machine *self) { return (size_t)agreed_event(self, 0)->token; }

bool ll1_commit_find_name(const ll1_Machine *self, size_t *ahead) {
  for (size_t i = self->predictor.events.count; i > 0; i--) {
    const ll1_Event *event = agreed_event(self, i - 1);
    if (event->kind != LL1_READ_NAME) continue;
    *ahead = (size_t)event->token;
    return true;
  }
  return false;
}

static int32_t chosen_production(const ll1_Machine *self, const ll1_Event *choice) {
  return self->program->ll->competitors.items[choice->value];
}

static void add_ambiguity(ll1_Machine *self, const ll1_Merge *merge) {
  const ll1_Event *chosen = ll1_paths_event(&self->simulator.paths, merge->winner_choice);
  const ll1_Event *other = ll1_paths_event(&self->simulator.paths, merge->loser_choice);
  ll1_Ambiguity ambiguity = {.from = ll1_machine_peek(self, (size_t)chosen->token)->from,
                             .chosen = chosen_production(self, chosen),
                             .other = chosen_production(self, other)};
  /* Two readings that meet only as the parse accepts have taken the end of the input too. */
  int32_t end = merge->end;
  while (end > chosen->token && ll1_machine_peek(self, (size_t)end - 1)->type == LL1_EOF) end--;
  ambiguity.to = ambiguity.from;
  if (end > chosen->token) ambiguity.to = ll1_machine_peek(self, (size_t)end - 1)->to;
  LL1_PUSH(self->pool, &self->predictor.ambiguities, ambiguity);
}

/* A merge on a way that has died is no second reading of the input. One counts if the path of its
 * winner is part of the agreed path. */
static void list_ambiguities(ll1_Machine *self) {
  const ll1_Simulator *simulator = &self->simulator;
  const ll1_Ints *events = &self->predictor.events;
  if (simulator->merges.count == 0) return;
  bool *is_agreed = LL1_NEW(self->pool, bool, simulator->paths.events.count);
  for (size_t i = 0; i < events->count; i++) is_agreed[events->items[i]] = true;
  for (size_t i = 0; i < simulator->merges.count; i++) {
    const ll1_Merge *merge = &simulator->merges.items[i];
    if (is_agreed[merge->winner]) add_ambiguity(self, merge);
  }
  self->pool->release(self->pool, is_agreed);
}

void ll1_commit(ll1_Machine *self) {
  ll1_Replay *replay = &self->predictor.replay;
  replay->productions.count = 0;
  replay->taken = 0;
  for (size_t i = self->predictor.events.count; i > 0; i--) {
    const ll1_Event *event = agreed_event(self, i - 1);
    if (event->kind == LL1_READ_KEYWORD) {
      ll1_token_settle_as_keyword(ll1_machine_waiting_token(self, (size_t)event->token));
    } else if (event->kind == LL1_READ_NAME) {
      ll1_token_settle_as_name(ll1_machine_waiting_token(self, (size_t)event->token));
    } else if (event->kind == LL1_CHOSE && ll1_program_is_adaptive(self->program)) {
      LL1_PUSH(self->pool, &replay->productions, chosen_production(self, event));
    }
  }
  list_ambiguities(self);
}
