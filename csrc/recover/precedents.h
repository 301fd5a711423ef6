/* What recovery has found out at earlier errors, for an input that has very many. A log file that
 * lacks the same comma in each of its lines has the threads stand in the same way at each error, so
 * the expected set is worked out once, and the search is made once.
 *
 * Each of the two tables has one slot for a hash, and a newer entry pushes out an older. */
#ifndef LL1_PRECEDENTS_H
#define LL1_PRECEDENTS_H

#include "progress.h"

typedef struct {
  uint64_t fingerprint;
  ll1_Word *terminals;
  ll1_Word *next_rules;
} ll1_KnownExpectation;

/* What a search has come to. */
typedef struct {
  uint64_t situation; /* a hash of the threads and the next tokens */
  bool has_edit;
  size_t back; /* how many tokens before the error the edit lay */
  ll1_SmallEdit edit;
} ll1_Precedent;

/* Zeroed but for `progress`, which it borrows, it is ready. Its memory belongs to the simulator's
 * pool. */
typedef struct {
  ll1_Progress *progress;
  ll1_KnownExpectation *expectations;
  ll1_Precedent *searches;
} ll1_Precedents;

/* The terminals that the threads before an error can take, and the rules that they can enter. The
 * sets may be shared, so they must not be changed. */
LL1_INTERNAL ll1_KnownExpectation ll1_precedents_expected(ll1_Precedents *self, size_t error);

/* The slot for the situation at an error, or NULL if that has no hash. `situation` is set to the
 * hash, which the slot has too if it is a precedent. */
LL1_INTERNAL ll1_Precedent *ll1_precedents_slot(ll1_Precedents *self, size_t error,
                                                uint64_t *situation);

#endif
