#include "decision.h"

enum {
  /* Lookahead for soft keywords under LR, which has no `k`. */
  LR_SOFT_LOOKAHEAD = 4,
  /* Checking a choice only sharpens an error, so it must not cost a walk down a deep stack. */
  CHECK_STEPS = 2000,
  /* Above this many frames, a soft keyword is first tried without a walk down the stack. */
  DEEP_STACK = 64
};

static size_t lookahead_of(const ll1_Machine *self) {
  return self->program->ll ? (size_t)self->program->ll->k : LR_SOFT_LOOKAHEAD;
}

static bool one_tag(const ll1_Simulator *simulator, ll1_Threads threads) {
  const ll1_Thread *items = simulator->threads.items + threads.start;
  for (size_t i = 1; i < threads.count; i++) {
    if (items[i].tag != items[0].tag) return false;
  }
  return true;
}

/* Runs threads that have taken the next token over those after it, until one tag is left or `k`
 * tokens are read. */
static ll1_Status race(ll1_Machine *self, ll1_Threads *threads) {
  size_t k = lookahead_of(self);
  for (size_t ahead = 1; ahead < k && !one_tag(&self->simulator, *threads); ahead++) {
    const ll1_Token *token = ll1_machine_peek(self, ahead);
    if (!token) return LL1_HUNGRY;
    ll1_Threads next = ll1_simulator_step(&self->simulator, *threads, token);
    if (next.count == 0) return ll1_machine_fail_ahead(self, *threads, token);
    *threads = next;
  }
  return LL1_RUNNING;
}

static bool can_follow(const ll1_Machine *self, int terminal, const ll1_Token *next) {
  const ll1_Word *follow = ll1_grammar_follow(self->program->grammar, terminal);
  return ll1_bits_has(follow, next->type) || ll1_bits_has(follow, next->fallback);
}

/* Whether the token after a soft keyword fits it as a name here, and as a keyword nowhere. */
static bool is_surely_name(ll1_Machine *self, const ll1_Token *token, const ll1_Token *next) {
  ll1_Threads threads = {0, 0};
  if (can_follow(self, token->type, next)) return false;
  ll1_simulator_reset(&self->simulator);
  ll1_simulator_spawn(&self->simulator, &threads, self->pc, 0);
  threads = ll1_simulator_step(&self->simulator, threads, &(ll1_Token){.type = token->fallback});
  return ll1_simulator_step(&self->simulator, threads, next).count > 0;
}

/* A soft keyword is a keyword unless the tokens from here on only fit a name. */
static ll1_Status settle_soft(ll1_Machine *self, ll1_Token *token) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Threads ways[2] = {{0, 0}, {0, 0}};
  uint16_t types[] = {token->type, token->fallback};
  if (self->frames.count > DEEP_STACK && lookahead_of(self) > 1) {
    const ll1_Token *next = ll1_machine_peek(self, 1);
    if (!next) return LL1_HUNGRY;
    if (is_surely_name(self, token, next)) {
      token->type = token->fallback;
      token->fallback = 0;
      return LL1_RUNNING;
    }
  }
  ll1_simulator_reset(simulator);
  for (int i = 0; i < 2; i++) ll1_simulator_spawn(simulator, &ways[i], self->pc, types[i]);
  for (int i = 0; i < 2; i++) {
    ways[i] =
        ll1_simulator_step(simulator, ways[i], &(ll1_Token){.from = token->from, .type = types[i]});
  }
  /* The two runs are adjacent. */
  ll1_Threads threads = {ways[ways[0].count ? 0 : 1].start, ways[0].count + ways[1].count};
  token->fallback = 0;
  if (threads.count == 0) return LL1_RUNNING;
  ll1_Status status = race(self, &threads);
  token->type = (uint16_t)simulator->threads.items[threads.start].tag;
  return status;
}

ll1_Status ll1_machine_fetch(ll1_Machine *self) {
  const ll1_Token *next = ll1_lexer_peek(&self->lexer, 0);
  if (!next) return LL1_HUNGRY;
  ll1_Token token = *next;
  uint16_t type = token.type;
  ll1_Status status = token.fallback ? settle_soft(self, &token) : LL1_RUNNING;
  if (status != LL1_RUNNING) return status;
  if (token.type != type) {
    self->demoted = type;
    self->demoted_serial = self->serial;
  }
  ll1_lexer_drop(&self->lexer);
  self->look = token;
  self->has_look = true;
  return LL1_RUNNING;
}

static ll1_Status choose(ll1_Machine *self, int32_t production) {
  self->pc = self->program->entries[production + 1];
  self->asked = 0;
  return LL1_RUNNING;
}

/* Whether a production can take the next `count` tokens, which are all read, on the real stack. */
static bool fits(ll1_Machine *self, int32_t production, size_t count) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Threads threads = {0, 0};
  ll1_simulator_reset(simulator);
  simulator->steps = CHECK_STEPS;
  ll1_simulator_spawn(simulator, &threads, self->program->entries[production + 1], 0);
  for (size_t ahead = 0; ahead < count; ahead++) {
    threads = ll1_simulator_step(simulator, threads, ll1_machine_peek(self, ahead));
  }
  return threads.count > 0 || simulator->steps == 0;
}

/* Decides without the automaton, by trying every competitor on the real stack. */
static ll1_Status try_all(ll1_Machine *self, const ll1_Decision *decision) {
  const ll1_LlTable *table = self->program->ll;
  ll1_Simulator *simulator = &self->simulator;
  ll1_Threads threads = {0, 0};
  ll1_simulator_reset(simulator);
  /* Those that take the token come first, for where only `greedy` tells them apart. */
  for (int takes = 1; takes >= 0; takes--) {
    for (size_t i = decision->guarded; i < decision->count; i++) {
      int32_t p = table->competitors.items[decision->start + i];
      if (ll1_bits_has(ll1_grammar_starts(table->grammar, p), decision->terminal) != takes)
        continue;
      ll1_simulator_spawn(simulator, &threads, self->program->entries[p + 1], p);
    }
  }
  threads = ll1_simulator_step(simulator, threads, &self->look);
  if (threads.count == 0) return ll1_machine_fail(self, LL1_UNEXPECTED);
  ll1_Status status = race(self, &threads);
  return status == LL1_RUNNING ? choose(self, simulator->threads.items[threads.start].tag) : status;
}

ll1_Status ll1_machine_decide(ll1_Machine *self) {
  const ll1_LlTable *table = self->program->ll;
  const ll1_Decision *decision = &table->decisions.items[self->pc->a];
  if (self->asked < decision->guarded) {
    int32_t production = table->competitors.items[decision->start + self->asked];
    self->guard = table->grammar->productions.items[production].guard;
    return LL1_ASK;
  }
  if (decision->guarded == decision->count) return ll1_machine_fail(self, LL1_NO_GUARD_HOLDS);

  ll1_Choice choice = decision->verdict.choice;
  size_t read = 1;
  while (choice.node >= 0) {
    const ll1_Token *token = ll1_machine_peek(self, read++);
    if (!token) return LL1_HUNGRY;
    if (token->fallback) return try_all(self, decision);
    choice = ll1_lookahead_step(&table->lookahead, choice.node, token->type);
  }
  if (choice.production >= 0 &&
      (read == 1 || choice.certain || fits(self, choice.production, read))) {
    return choose(self, choice.production);
  }
  return try_all(self, decision);
}

void ll1_machine_answer(ll1_Machine *self, bool holds) {
  const ll1_LlTable *table = self->program->ll;
  const ll1_Decision *decision = &table->decisions.items[self->pc->a];
  if (holds) {
    choose(self, table->competitors.items[decision->start + self->asked]);
  } else {
    self->asked++;
  }
}
