/* Two frames of one node are twins if the same symbols are left to read after each. Whatever input
 * one of them can finish, the other can too, so the one with the worse path can never win.
 *
 * Loops inside loops make twins. With `s: b+` and `b: t+`, each `t` can go on with the open `b` or
 * start another. Both ways call `t`, and share its node:
 *
 *     frame               below it               left to read
 *     [t . more_t]        the driver's frames    more_t more_b ...
 *     [t . more_t]        a new [b . more_b]     more_t more_b ...
 *
 * With the second frame dropped, the first token settles the decision. If it stayed, the two ways
 * would not meet before the input ends, and each further `t` would add another. */
#ifndef LL1_TWINS_H
#define LL1_TWINS_H

#include "simulator.h"

/* Takes out of a complete node of an LL program the frames that lose to a twin. The search is short
 * and may miss some, which costs only time. */
LL1_INTERNAL void ll1_drop_twins(ll1_Simulator *simulator, ll1_Link node);

#endif
