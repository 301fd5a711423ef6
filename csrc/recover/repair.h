/* The search for a small edit that lets parsing go on after an error.
 *
 * An edit costs one for each token that it inserts, deletes or replaces. The search tries those of
 * cost 1 at the error, then those of cost 1 at each token before it, and only if none will do the
 * dearer ones at the error. It parses on from each in the simulator. An edit counts if it gets
 * some tokens past the error; of those the one that gets furthest wins, and of equals the first.
 *
 * In JSON, the text `[ "a" : 1 } ` has its error at the ':', but its fault is the '[':
 *
 *     edit                     the parse then stops at
 *     insert ',' before ':'    ':' again
 *     delete ':'               1
 *     replace ':' with ','     '}', which is too soon to count
 *     ...                      (the edits at "a" do no better)
 *     insert '{' before "a"    the end, where a ']' is missing
 *     replace '[' with '{'     nowhere, so this one wins
 */
#ifndef LL1_REPAIR_H
#define LL1_REPAIR_H

#include "progress.h"

/* Looks for an edit for the error at a position. Returns whether it found one, and then sets
 * `edit`. The simulator's steps that it spends are taken from `allowance`. */
LL1_INTERNAL bool ll1_repair_search(ll1_Progress *progress, size_t error, int64_t *allowance,
                                    ll1_Edit *edit);

#endif
