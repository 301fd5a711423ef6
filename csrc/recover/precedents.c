/* Two small caches, by fingerprint. precedents.h says what for. */
#include "precedents.h"

#include "fingerprint.h"

enum {
  SLOTS = 4096,
  /* A situation takes in this many tokens, from the error on. */
  TOKENS_IN_SITUATION = 2
};

static uint64_t fingerprint_at(const ll1_Precedents *self, size_t error) {
  return ll1_fingerprint(self->progress->simulator, ll1_progress_threads(self->progress, error));
}

static ll1_Word *find_expected(const ll1_Precedents *self, size_t error) {
  ll1_Simulator *simulator = self->progress->simulator;
  ll1_Word *expected = LL1_NEW(simulator->pool, ll1_Word, simulator->program->grammar->words);
  ll1_receptions_expected(&self->progress->receptions, simulator,
                          ll1_progress_threads(self->progress, error), expected);
  return expected;
}

ll1_Word *ll1_precedents_expected(ll1_Precedents *self, size_t error) {
  uint64_t fingerprint = fingerprint_at(self, error);
  if (fingerprint == LL1_NO_FINGERPRINT) return find_expected(self, error);
  if (!self->expectations) {
    self->expectations = LL1_NEW(self->progress->simulator->pool, ll1_KnownExpectation, SLOTS);
  }
  ll1_KnownExpectation *known = &self->expectations[ll1_hash_index(fingerprint) % SLOTS];
  if (known->fingerprint != fingerprint) {
    *known = (ll1_KnownExpectation){fingerprint, find_expected(self, error)};
  }
  return known->terminals;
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
