/* Two small caches, by fingerprint. precedents.h says what for. */
#include "precedents.h"

#include "../simulate/next_rules.h"
#include "fingerprint.h"

enum {
  SLOTS = 4096,
  /* A situation takes in this many tokens, from the error on. */
  TOKENS_IN_SITUATION = 2
};

static uint64_t fingerprint_at(const ll1_Precedents *self, size_t error) {
  return ll1_fingerprint(self->progress->simulator, ll1_progress_threads(self->progress, error));
}

static ll1_KnownExpectation find_expected(const ll1_Precedents *self, size_t error) {
  ll1_Simulator *simulator = self->progress->simulator;
  const ll1_Grammar *grammar = simulator->program->grammar;
  ll1_ThreadSet threads = ll1_progress_threads(self->progress, error);
  ll1_KnownExpectation found = {.terminals = LL1_NEW(simulator->pool, ll1_Word, grammar->words),
                                .next_rules =
                                    LL1_NEW(simulator->pool, ll1_Word, ll1_symbol_words(grammar))};
  ll1_receptions_expected(&self->progress->receptions, simulator, threads, found.terminals);
  ll1_simulator_next_rules(simulator, threads, found.terminals, found.next_rules);
  return found;
}

ll1_KnownExpectation ll1_precedents_expected(ll1_Precedents *self, size_t error) {
  uint64_t fingerprint = fingerprint_at(self, error);
  if (fingerprint == LL1_NO_FINGERPRINT) return find_expected(self, error);
  if (!self->expectations) {
    self->expectations = LL1_NEW(self->progress->simulator->pool, ll1_KnownExpectation, SLOTS);
  }
  ll1_KnownExpectation *known = &self->expectations[ll1_hash_index(fingerprint) % SLOTS];
  if (known->fingerprint != fingerprint) {
    *known = find_expected(self, error);
    known->fingerprint = fingerprint;
  }
  return *known;
}

ll1_Precedent *ll1_precedents_slot(ll1_Precedents *self, size_t error, uint64_t *situation) {
  *situation = fingerprint_at(self, error);
  if (*situation == LL1_NO_FINGERPRINT) return NULL;
  ll1_Trial trial = ll1_trial_start(self->progress, error);
  for (int i = 0; i < TOKENS_IN_SITUATION; i++) {
    *situation = ll1_hash_add(*situation, ll1_trial_read(&trial, ll1_no_threads()).type);
  }
  ll1_trial_end(&trial);
  if (!self->searches)
    self->searches = LL1_NEW(self->progress->simulator->pool, ll1_Precedent, SLOTS);
  return &self->searches[ll1_hash_index(*situation) % SLOTS];
}
