/* What a parse that runs actions does about errors when it is to recover. The token list is
 * repaired before the first action, as it is for a tree. A `ctx:fail`, and a failure that only the
 * driver meets, are added to the errors as they come, and the parse goes on. */
#ifndef LL1_LUA_MENDING_H
#define LL1_LUA_MENDING_H

#include "session.h"

/* Reads the argument that limits the errors. If it is absent there is no limit. */
LL1_INTERNAL size_t ll1_check_max_errors(lua_State *L, int index);

/* Repairs the input of a session that has just started, and sets its `mending`. */
LL1_INTERNAL void ll1_mending_start(ll1_Session *session, size_t max_errors);

/* Makes an error of the stop that `ctx:fail` has asked for, and lets the session go on. */
LL1_INTERNAL void ll1_mending_take_stop(ll1_Session *session);

/* Deletes the rest of the input, if the errors so far are all that are allowed. */
LL1_INTERNAL void ll1_mending_heed_limit(ll1_Session *session);

/* Makes an error of the machine's failure. Returns whether the machine can go on. */
LL1_INTERNAL bool ll1_mending_take_failure(ll1_Session *session);

/* Pushes the list of the errors, once the parse has ended. */
LL1_INTERNAL void ll1_mending_push_errors(ll1_Session *session);

/* Pushes the node that stands for what could not be given a value. */
LL1_INTERNAL void ll1_push_error_node(const ll1_Session *session, ll1_Span span);

#endif
