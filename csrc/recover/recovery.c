#include "recovery.h"

#include "repair.h"

/* Searching draws on one allowance, which each token adds to. So junk takes linear time, with a
 * small factor, and the few errors of real text each get a full search. */
enum { FIRST_STEPS = 12000000, STEPS_PER_TOKEN = 150 };

typedef struct {
  ll1_Simulator simulator; /* first, for `ask_at` */
  ll1_Machine *machine;
  bool (*ask)(ll1_Machine *self, int guard);
  ll1_RepairSearch search;
  size_t *lines;     /* by index in the script */
  ll1_Tokens edited; /* the new script */
  size_t copied;     /* how much of the old one it holds */
} Recovery;

static bool ask_at(ll1_Simulator *simulator, int guard, const ll1_Token *token) {
  Recovery *self = (Recovery *)simulator;
  self->machine->has_look = false;
  ll1_lexer_replay(&self->machine->lexer, (size_t)(token - self->search.script));
  return self->ask(self->machine, guard);
}

static void index_script(Recovery *self) {
  const ll1_Lexer *lexer = &self->machine->lexer;
  ll1_Place place = {0};
  self->search.script = lexer->list.items;
  self->lines = LL1_NEW(lexer->pool, size_t, lexer->list.count);
  for (size_t i = 0; i < lexer->list.count; i++) {
    ll1_source_locate(&lexer->source, &place, lexer->list.items[i].from);
    self->lines[i] = place.line;
    if (ll1_token_is_parsed(&lexer->list.items[i])) {
      LL1_PUSH(lexer->pool, &self->search.tokens, (int32_t)i);
    }
  }
}

static ll1_Failure describe(Recovery *self, ll1_Threads threads, const ll1_Token *token) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_Failure failure = {
      .token = *token,
      .opener = ll1_simulator_opener(simulator, &simulator->threads.items[threads.start]),
      .expected = LL1_NEW(simulator->pool, ll1_Word, simulator->program->grammar->words)};
  failure.opener.line =
      self->lines[ll1_token_list_count_before(&self->machine->lexer.list, failure.opener.offset)];
  ll1_simulator_expected(simulator, threads, failure.expected);
  bool guarded = ll1_bits_has(failure.expected, token->type);
  failure.kind = guarded ? LL1_NO_GUARD_HOLDS : LL1_UNEXPECTED;
  ll1_bits_remove(failure.expected, token->type);
  return failure;
}

/* Settles the soft keyword at a token as the driver would, so that it follows the edited script.
 * Where neither reading lasts, both stay open for the edit to choose from. */
static void settle_soft(Recovery *self, ll1_Threads threads, size_t at) {
  ll1_Simulator *simulator = &self->simulator;
  ll1_SimulatorSize size = ll1_simulator_size(simulator);
  ll1_Token *token = &self->machine->lexer.list.items[self->search.tokens.items[at]];
  ll1_Threads keyword = ll1_simulator_step(simulator, threads, &(ll1_Token){.type = token->type});
  ll1_Threads name = ll1_simulator_step(simulator, threads, &(ll1_Token){.type = token->fallback});
  size_t end = at + (size_t)simulator->program->ll->k;
  while (keyword.count > 0 && name.count > 0 && ++at < end && at < self->search.tokens.count) {
    keyword = ll1_simulator_step(simulator, keyword, ll1_repair_token(&self->search, at));
    name = ll1_simulator_step(simulator, name, ll1_repair_token(&self->search, at));
  }
  if (keyword.count == 0 && name.count > 0) token->type = token->fallback;
  if (keyword.count > 0 || name.count > 0) token->fallback = 0;
  ll1_simulator_shrink(simulator, size);
}

static void copy_script(Recovery *self, size_t end, bool deleted) {
  for (; self->copied < end; self->copied++) {
    ll1_Token token = self->search.script[self->copied];
    token.deleted = deleted && token.kind != LL1_TOKEN_SKIPPED;
    LL1_PUSH(self->simulator.pool, &self->edited, token);
  }
}

/* Writes the edit that was found into the new script, and returns the threads after it. */
static ll1_Threads apply(Recovery *self, ll1_Repair *repair) {
  const ll1_RepairSearch *search = &self->search;
  size_t at = (size_t)search->tokens.items[search->at];
  ll1_Threads threads = *ll1_repair_history(&self->search, search->at);
  copy_script(self, at, false);
  repair->at = self->edited.count;
  repair->inserted = search->inserted.count;
  repair->deleted = search->deleted;
  repair->line = self->lines[at];
  for (size_t i = 0; i < search->inserted.count; i++) {
    ll1_Token token = {.from = search->script[at].from,
                       .to = search->script[at].from,
                       .type = (uint16_t)search->inserted.items[i],
                       .kind = LL1_TOKEN_MISSING};
    LL1_PUSH(self->simulator.pool, &self->edited, token);
    threads = ll1_simulator_step(&self->simulator, threads, &token);
  }
  copy_script(self, (size_t)search->tokens.items[search->at + search->deleted], true);
  return threads;
}

void ll1_machine_repair(ll1_Machine *self, bool (*ask)(ll1_Machine *self, int guard),
                        ll1_Repairs *repairs) {
  ll1_machine_rewind(self);
  Recovery recovery = {.machine = self, .ask = ask, .search = {.steps = FIRST_STEPS}};
  ll1_Simulator *simulator = &recovery.simulator;
  ll1_RepairSearch *search = &recovery.search;
  *simulator = (ll1_Simulator){.pool = self->pool,
                               .program = self->program,
                               .real_frames = &self->frames,
                               .real_openers = &self->openers};
  search->simulator = simulator;
  index_script(&recovery);
  ll1_Threads threads = {0, 0};
  ll1_simulator_reset(simulator);
  ll1_simulator_spawn(simulator, &threads, self->pc, 0);

  /* `greedy` or `when` can refuse what an edit led to. Then the next edit must delete, and at the
   * end of the input there is nothing more to try. */
  size_t last_error = SIZE_MAX;
  for (size_t at = 0; at < search->tokens.count && threads.count > 0;) {
    const ll1_Token *token = ll1_repair_token(search, at);
    *ll1_repair_history(search, at) = threads;
    if (token->fallback) settle_soft(&recovery, threads, at);
    simulator->ask = ask_at;
    ll1_Threads next = ll1_simulator_step(simulator, threads, token);
    simulator->ask = NULL;
    search->steps += STEPS_PER_TOKEN;
    if (next.count > 0) {
      threads = next;
      at++;
      continue;
    }
    bool stuck = last_error != SIZE_MAX && at <= last_error;
    if (stuck && token->type == LL1_EOF) break;
    ll1_Repair repair = {.failure = describe(&recovery, threads, token)};
    if (stuck || repair.failure.kind == LL1_NO_GUARD_HOLDS) {
      ll1_repair_resynchronise(search, at, 1);
    } else if (!ll1_repair_search(search, at)) {
      ll1_repair_resynchronise(search, at, 0);
    }
    last_error = at;
    threads = apply(&recovery, &repair);
    LL1_PUSH(self->pool, repairs, repair);
    search->oldest = at = search->at + search->deleted;
  }
  copy_script(&recovery, self->lexer.list.count, false);
  self->lexer.list = recovery.edited;
  ll1_machine_rewind(self);
}
