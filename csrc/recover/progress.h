/* How far recovery has come through a token list, and the edits by which it gets past an error.
 *
 * Recovery counts only the tokens that the parser sees. A position is an index among those, and the
 * last position is the end of the input. */
#ifndef LL1_PROGRESS_H
#define LL1_PROGRESS_H

#include "../simulate/simulator.h"

/* How many tokens before an error an edit may lie: a fault often shows only some tokens later. */
enum { LL1_MAX_STEP_BACK = 32 };

/* It borrows the simulator and the list. Its array belongs to the simulator's pool. */
typedef struct {
  ll1_Simulator *simulator;
  ll1_Token *list;  /* the token list, without any edit */
  ll1_Ints indexes; /* by position, the index of its token in `list` */
  /* The threads before the latest positions, each at its position modulo the size. */
  ll1_ThreadSet recent[LL1_MAX_STEP_BACK + 1];
  size_t resumed_at; /* the position after the last edit; no later edit goes before it */
} ll1_Progress;

/* The terminals `inserted` go before position `at`, and `deleted` tokens from there on go away. */
typedef struct {
  size_t at;
  ll1_Ints inserted;
  size_t deleted;
} ll1_Edit;

static inline size_t ll1_progress_index(const ll1_Progress *self, size_t position) {
  return (size_t)self->indexes.items[position];
}

static inline ll1_Token *ll1_progress_token(const ll1_Progress *self, size_t position) {
  return &self->list[ll1_progress_index(self, position)];
}

/* The position of the end of the input. */
static inline size_t ll1_progress_end(const ll1_Progress *self) { return self->indexes.count - 1; }

/* The threads that stood before one of the latest positions. */
static inline ll1_ThreadSet ll1_progress_threads(const ll1_Progress *self, size_t position) {
  return self->recent[position % (LL1_MAX_STEP_BACK + 1)];
}

static inline void ll1_progress_note(ll1_Progress *self, size_t position, ll1_ThreadSet threads) {
  self->recent[position % (LL1_MAX_STEP_BACK + 1)] = threads;
}

/* Takes out of the simulator the threads that are older than any edit at a position could go back
 * to. That position must be the latest that is noted. Since the last edit, each set is newer than
 * the one before it. */
static inline void ll1_progress_forget_before_edits(ll1_Progress *self, size_t position) {
  size_t oldest = self->resumed_at;
  if (position - oldest > LL1_MAX_STEP_BACK) oldest = position - LL1_MAX_STEP_BACK;
  size_t unused = ll1_progress_threads(self, oldest).start;
  ll1_ThreadSet rest = {.start = unused, .count = self->simulator->threads.count - unused};
  ll1_simulator_keep_only(self->simulator, rest);
  for (size_t kept = oldest; kept <= position; kept++) {
    self->recent[kept % (LL1_MAX_STEP_BACK + 1)].start -= unused;
  }
}

#endif
