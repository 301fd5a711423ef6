/* Ends a prediction, by acting on what its threads agree on. */
#ifndef LL1_COMMIT_H
#define LL1_COMMIT_H

#include "machine.h"

/* Finds what some threads of the machine's prediction agree on, and tells whether that is of any
 * use. Under the adaptive method any event is, and otherwise only the reading of a soft keyword. */
LL1_INTERNAL bool ll1_commit_prepare(ll1_Machine *self, ll1_ThreadSet threads);

/* The token of the last event that has been found, counted from the machine's next. */
LL1_INTERNAL size_t ll1_commit_reach(const ll1_Machine *self);

/* Settles the soft keywords among those events, and queues the choices for the driver. It also
 * lists the second readings along them, if the table is made for that. */
LL1_INTERNAL void ll1_commit(ll1_Machine *self);

/* Finds the first soft keyword that is agreed to be a name. Returns false if there is none. */
LL1_INTERNAL bool ll1_commit_find_name(const ll1_Machine *self, size_t *ahead);

#endif
