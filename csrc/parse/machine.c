#include "machine.h"

#include <string.h>

/* Dropping less of a stream's window than this is not worth the move. */
enum { LEAST_TRIM = 1 << 15 };

static void reset(ll1_Machine *self) {
  self->pc = self->program->code.items;
  self->has_look = false;
  self->frames.count = self->operators.count = self->openers.count = self->popped.count = 0;
  self->asked = self->demoted = 0;
  self->serial++;
  if (self->program->lr) LL1_PUSH(self->pool, &self->frames, self->program->states);
  self->intact = self->frames.count;
}

void ll1_machine_start(ll1_Machine *self, ll1_Pool *pool, const ll1_Program *program,
                       const ll1_Effect *effects, ll1_ScanHook scan) {
  if (!self->program) {
    const ll1_Grammar *grammar = program->grammar;
    self->stamps = LL1_NEW(pool, uint64_t, grammar->symbols - grammar->terminals);
    self->failure.expected = LL1_NEW(pool, ll1_Word, grammar->words);
    LL1_RESERVE(pool, &self->frames, 1);
    self->simulator = (ll1_Simulator){.pool = pool,
                                      .program = program,
                                      .real_frames = &self->frames,
                                      .real_openers = &self->openers};
    self->pool = pool;
    self->program = program;
  }
  self->effects = effects;
  self->keeps_text = false;
  ll1_lexer_start(&self->lexer, pool, program->lexicon, scan);
  reset(self);
}

void ll1_machine_rewind(ll1_Machine *self) {
  ll1_lexer_replay(&self->lexer, 0);
  reset(self);
}

/* Drops the text that no token or error can need any more. */
static void trim_window(ll1_Machine *self) {
  ll1_Lexer *lexer = &self->lexer;
  ll1_Source *source = &lexer->source;
  size_t needed = lexer->at;
  if (ll1_lexer_first_waiting(lexer)) needed = ll1_lexer_first_waiting(lexer)->from;
  if (self->has_look) needed = self->look.from;
  if (needed - source->origin < LEAST_TRIM || needed - source->origin < source->length / 2) return;
  needed -= LL1_EXCERPT + 2;

  size_t first = self->openers.count;
  while (first > 0 && self->openers.items[first - 1].line == 0) first--;
  for (size_t i = first; i < self->openers.count; i++) {
    ll1_Opener *opener = &self->openers.items[i];
    if (opener->offset >= needed) break;
    ll1_source_pass(source, opener->offset);
    opener->line = source->top.line;
  }
  ll1_source_pass(source, needed);
  ll1_source_trim(source);
}

void ll1_machine_feed(ll1_Machine *self, const uint8_t *bytes, size_t length) {
  if (!self->keeps_text) trim_window(self);
  ll1_source_feed(&self->lexer.source, self->pool, bytes, length);
}

const ll1_Token *ll1_machine_peek(ll1_Machine *self, size_t ahead) {
  if (!self->has_look) return ll1_lexer_peek(&self->lexer, ahead);
  return ahead == 0 ? &self->look : ll1_lexer_peek(&self->lexer, ahead - 1);
}

/* Undoes the reductions that were made on the bad token. */
static void restore_lr_stack(ll1_Machine *self) {
  self->frames.count = self->intact;
  while (self->popped.count > 0) {
    const ll1_Instruction *state = LL1_POP(&self->popped);
    LL1_PUSH(self->pool, &self->frames, state);
  }
  self->pc = self->program->act;
}

static ll1_Opener find_lr_opener(const ll1_Machine *self) {
  const ll1_Program *program = self->program;
  for (size_t height = self->frames.count; height > 1;) {
    ll1_LrNesting nesting = program->nestings[self->frames.items[height - 1] - program->states];
    height -= (size_t)nesting.distance;
    for (size_t i = self->openers.count; nesting.pair && i-- > 0;) {
      ll1_Opener opener = self->openers.items[i];
      opener.pair = (uint32_t)nesting.pair;
      if (opener.depth == height) return opener;
    }
    if (nesting.pair) break;
  }
  return (ll1_Opener){0};
}

ll1_Status ll1_machine_fail_ahead(ll1_Machine *self, ll1_Threads threads, const ll1_Token *token) {
  ll1_Failure *failure = &self->failure;
  ll1_Simulator *simulator = &self->simulator;
  failure->kind = LL1_UNEXPECTED;
  failure->token = *token;
  failure->demoted = 0;
  failure->opener = ll1_simulator_opener(simulator, &simulator->threads.items[threads.start]);
  memset(failure->expected, 0, self->program->grammar->words * sizeof(ll1_Word));
  ll1_simulator_expected(simulator, threads, failure->expected);
  self->keeps_text = true;
  return LL1_FAILED;
}

ll1_Status ll1_machine_fail(ll1_Machine *self, ll1_FailureKind kind) {
  const ll1_Grammar *grammar = self->program->grammar;
  ll1_Threads threads = {0, 0};
  if (self->program->lr) restore_lr_stack(self);
  ll1_simulator_reset(&self->simulator);
  ll1_simulator_spawn(&self->simulator, &threads, self->pc, 0);
  ll1_machine_fail_ahead(self, threads, &self->look);
  if (self->program->lr) self->failure.opener = find_lr_opener(self);

  for (int rule = grammar->terminals; rule < grammar->symbols; rule++) {
    if (self->stamps[rule - grammar->terminals] != self->serial) continue;
    ll1_bits_unite(self->failure.expected, ll1_grammar_first(grammar, rule), grammar->words);
  }
  ll1_bits_remove(self->failure.expected, self->look.type);
  self->failure.kind = kind;
  if (self->demoted_serial + 1 == self->serial) self->failure.demoted = self->demoted;
  return LL1_FAILED;
}
