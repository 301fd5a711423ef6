/* The search for the small edit that a person would make to get past an error.
 *
 * It gathers the edits that fit where they stand: at the error, at each of the tokens just before
 * it, and at the places further back where the input looks least like itself, since a missing
 * bracket shows only much later. Each gets its odds (odds.h). They are then tried out, the
 * likeliest first (attempt.h). One that stops sooner than another leaves one more error, and loses
 * unless its odds are far better.
 *
 * In JSON, the text `[ "a" : 1 } ` has its error at the ':', but its fault is the '[':
 *
 *     edit                     the parse then stops at
 *     insert ',' before ':'    ':' again, so it is not gathered
 *     replace ':' with ','     '}', which is too soon to count
 *     insert '{' before "a"    the end, where a ']' is missing
 *     replace '[' with '{'     nowhere, so this one wins
 *
 * A closer of several tokens (closers.h) is gathered wherever a single token is, and also where the
 * indentation ends a block that has none.
 *
 * An edit that stops within a few tokens may be right, and the next mistake close by. It is tried
 * again with a further edit there, at the odds of both. Only the first edit is made, so the second
 * mistake gets an error of its own. */
#ifndef LL1_REPAIR_H
#define LL1_REPAIR_H

#include "attempt.h"
#include "closers.h"
#include "habits.h"

typedef struct {
  ll1_Plan plan;
  double odds;
} ll1_Candidate;

/* What lasts from one search to the next. Its arrays belong to the simulator's pool. */
typedef struct {
  ll1_Progress *progress;
  ll1_Habits habits;
  ll1_Attempts attempts;
  ll1_Closers closers;
  LL1_ARRAY(ll1_Candidate) candidates; /* those that are yet to be tried out */
} ll1_Repairer;

/* It borrows both. */
LL1_INTERNAL ll1_Repairer ll1_repairer_new(ll1_Progress *progress,
                                           ll1_Resynchroniser *resynchroniser);

/* Looks for an edit for the error at a position, within the simulator's steps. The fewer those are,
 * the less far it looks. Returns the best plan, which has no edits if none will do. */
LL1_INTERNAL ll1_Plan ll1_repair_search(ll1_Repairer *self, size_t error);

#endif
