/* How likely it is that an edit undoes a mistake that was really made. That is the chance that
 * somebody makes such a mistake, times how much more like the rest the input looks without it.
 *
 * People leave tokens out, double them and misspell keywords. They seldom write a name where they
 * mean a sign. So in `[1 2 3]` two commas are missing, although one edit, of 2 into ',', would do.
 */
#ifndef LL1_ODDS_H
#define LL1_ODDS_H

#include "habits.h"
#include "landmarks.h"

/* The odds of an edit against leaving the input as it is. The habits have studied an error near it.
 */
LL1_INTERNAL double ll1_edit_odds(ll1_Habits *habits, const ll1_SmallEdit *edit);

/* What those odds are multiplied by, once an attempt has shown how the text is read after the edit.
 * For a later edit of a plan, only what it does beyond the error counts. */
LL1_INTERNAL double ll1_landmark_odds(ll1_LandmarkChanges changes, bool is_first_edit);

/* The same for a closer with so many loose joints; see closers.h. */
LL1_INTERNAL double ll1_joint_odds(size_t loose_joints);

#endif
