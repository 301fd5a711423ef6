/* The search for one edit that lets parsing go on. */
#ifndef LL1_REPAIR_H
#define LL1_REPAIR_H

#include "../parse/simulator.h"

/* How many tokens before an error an edit may lie: a fault often shows only some tokens later. */
enum { LL1_REPAIR_REACH = 32 };

typedef struct {
  ll1_Simulator *simulator;
  const ll1_Token *script;
  ll1_Ints tokens; /* the indexes of the parsed ones; the last is the end of the input */
  /* The threads before token n are at n modulo its size, for n from `oldest` on. */
  ll1_Threads history[LL1_REPAIR_REACH + 1];
  size_t oldest;
  long steps;                    /* what searching may still spend */
  LL1_ARRAY(ll1_Word *) anchors; /* by frame of the simulator: what it or one below can take */
  ll1_Ints work;

  /* The edit that was found: `inserted` terminals go before token `at`, and `deleted` go away. */
  size_t at, deleted;
  ll1_Ints inserted;
} ll1_RepairSearch;

static inline const ll1_Token *ll1_repair_token(const ll1_RepairSearch *self, size_t index) {
  return &self->script[self->tokens.items[index]];
}

static inline ll1_Threads *ll1_repair_history(ll1_RepairSearch *self, size_t index) {
  return &self->history[index % (LL1_REPAIR_REACH + 1)];
}

/* Looks for the cheapest edit after which parsing gets several tokens past the error at a token,
 * and tells whether it found one within its steps. */
LL1_INTERNAL bool ll1_repair_search(ll1_RepairSearch *self, size_t error);

/* Deletes at least `least` tokens, and on to one that an open rule can continue with, and inserts
 * the shortest way there. The end of the input always serves. */
LL1_INTERNAL void ll1_repair_resynchronise(ll1_RepairSearch *self, size_t error, size_t least);

#endif
