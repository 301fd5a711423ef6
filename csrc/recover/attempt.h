/* Tries out edits: parses on from them in the simulator, and tells how far that goes.
 *
 * Most edits that fit where they stand soon make no difference any more. After `a = b` with a '-'
 * inserted before the b, the threads are just what they were without it. An attempt therefore ends
 * as soon as its threads are those of the unedited input, or of the best attempt so far, since it
 * would stop where they did. It compares them at every few positions, which are called milestones.
 */
#ifndef LL1_ATTEMPT_H
#define LL1_ATTEMPT_H

#include "landmarks.h"

/* So many mistakes close together are told apart. */
enum { LL1_MOST_EDITS = 4 };

/* Edits in the order of the input, with at least one token between each two. */
typedef struct {
  ll1_SmallEdit edits[LL1_MOST_EDITS];
  size_t count;
} ll1_Plan;

/* The fingerprints of an attempt at the milestones after the error. */
typedef LL1_ARRAY(uint64_t) ll1_Milestones;

/* Zeroed but for `reserved_word`, and for `progress`, which it borrows, it is ready. Its arrays
 * belong to the simulator's pool. */
typedef struct {
  ll1_Progress *progress;
  size_t error;
  size_t mode_end; /* as in ll1_Words */
  /* If a guard has refused a keyword as a name at the error, this is its offset, and no attempt
   * takes it as one. Otherwise it is SIZE_MAX. */
  size_t reserved_word;
  ll1_Milestones latest, best;
  size_t best_reach;
  bool has_rejoined;             /* the latest attempt came to stand as the unedited input does */
  ll1_LandmarkChanges landmarks; /* what the latest attempt did to them */
} ll1_Attempts;

/* Starts on the error at a position. `mode_end` may be 0 if `landmarks` will not be read. */
LL1_INTERNAL void ll1_attempts_start(ll1_Attempts *self, size_t error, size_t mode_end);

/* The first position that cannot be taken after the edits of a plan. If there is none before
 * `limit`, or the input ends well, it is `limit`. If an edit itself does not fit, or the
 * simulator's steps run out, it is how far the attempt has come. The simulator's lists are left as
 * they were. */
LL1_INTERNAL size_t ll1_attempt(ll1_Attempts *self, const ll1_Plan *plan, size_t limit);

/* Notes that the latest attempt, which came to `reach`, is the best. Until the next error, no limit
 * may then be higher than its own was. */
LL1_INTERNAL void ll1_attempts_prefer_latest(ll1_Attempts *self, size_t reach);

#endif
