/* Recovery in the middle of a parse that runs actions.
 *
 * Such a parse is repaired before it starts, like any other. But a `when` may depend on what the
 * actions have done, so only the driver can find what the guards refuse. And `ctx:fail` may use up
 * the errors that are allowed. Actions have run by then, so the edit cannot go back. It is a large
 * one (resynchronise.h), from where the driver stands:
 *
 *     before    T  x  y  ;  a  ;         the driver stops at x, since T is no type
 *     after     T <x><y> ;  a  ;
 *
 * Deleted tokens are flagged in the list. Inserted ones only wait in the lexer's queue, so no token
 * of the list moves. */
#ifndef LL1_MIDWAY_H
#define LL1_MIDWAY_H

#include "resynchronise.h"
#include "walk.h"

/* Zeroed, it is ready for a parse. It must not move then. */
typedef struct {
  ll1_Walk walk;
  ll1_Resynchroniser resynchroniser;
  ll1_Edit edit;
  ll1_Instruction prediction; /* where the driver goes on, if it has stopped at a decision */
  size_t past_error;          /* the offset after the start of the latest error, or 0 */
  uint64_t trusted_from;      /* the number of the first token that is well past its edit, or 0 */
} ll1_Midway;

/* Whether a machine's failure comes so soon after an edit that it is likely to be the edit's doing.
 */
LL1_INTERNAL bool ll1_midway_follows_from_edit(const ll1_Midway *self, const ll1_Machine *machine);

/* Lets a machine that has failed go on. Returns false if that cannot be done. */
LL1_INTERNAL bool ll1_midway_mend(ll1_Midway *self, ll1_Machine *machine, bool deletes_the_rest);

/* Deletes all that a running machine has not taken, and completes what is open. */
LL1_INTERNAL void ll1_midway_finish(ll1_Midway *self, ll1_Machine *machine);

#endif
