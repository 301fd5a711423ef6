/* Goes through a machine's token list in the simulator, a token at a time. It runs no action and
 * leaves the driver's stack alone, so its user can go back and change the list before the driver
 * parses it. Recovery does that at each error, and `match` cuts the list after a sentence. */
#ifndef LL1_WALK_H
#define LL1_WALK_H

#include "../parse/machine.h"
#include "progress.h"

/* Evaluates a `when`, with the token in question as the machine's next. */
typedef bool (*ll1_AskGuard)(ll1_Machine *machine, int guard);

/* `threads` have taken the input up to `position`. It borrows the machine, and its memory belongs
 * to the machine's pool. It must not move once started. */
typedef struct {
  ll1_Simulator simulator; /* first, so that its hook finds the rest */
  ll1_Machine *machine;
  ll1_AskGuard ask;                 /* with NULL, each guarded alternative counts as possible */
  LL1_ARRAY(ll1_KnownGuard) guards; /* those that have been asked at `position` */

  ll1_Progress progress;
  size_t position;
  ll1_ThreadSet threads;
  bool has_ended; /* they have taken the end of the input */

  size_t next_compaction; /* when the simulator holds this many records and threads */
  size_t compactions;     /* how often the simulator's frames have moved */
  int64_t steps_left;     /* for taking tokens, under the same limit as a prediction */
} ll1_Walk;

/* Starts a walk that is zeroed or has been used with the same machine. It begins where that stands,
 * with the list from an index on. Only at the start of a parse may
 * the lexer still be recording. */
LL1_INTERNAL void ll1_walk_start(ll1_Walk *self, ll1_Machine *machine, ll1_AskGuard ask,
                                 size_t first_index);

/* Moves past the token at `position`, and tells whether that could be done. This is the only step
 * that asks the guards: the user's code is not run on edits that are merely tried. */
LL1_INTERNAL bool ll1_walk_take(ll1_Walk *self);

/* The failure at a token that could not be taken. It may keep `expected` and `next_rules`, which
 * hold what the threads can take and enter, and does not change them. */
LL1_INTERNAL ll1_Failure ll1_walk_failure(ll1_Walk *self, ll1_Word *expected, ll1_Word *next_rules);

/* The token at `position`. The pointer holds until more of the list is read. */
static inline ll1_Token *ll1_walk_token(ll1_Walk *self) {
  return ll1_progress_token(&self->progress, self->position);
}

/* Whether it has passed the limit on its work. It cannot go on then. */
static inline bool ll1_walk_is_spent(const ll1_Walk *self) { return self->steps_left <= 0; }

#endif
