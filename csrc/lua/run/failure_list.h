/* The failures of a run that recovers. There may be one for every few bytes of the input, so they
 * stay in the session as small records. Lua gets the session as an object, and reads them one at a
 * time into the same table with `core.next_failure`.
 *
 * The session must hold its whole input, and its edited token list must not change after this. */
#ifndef LL1_LUA_FAILURE_LIST_H
#define LL1_LUA_FAILURE_LIST_H

#include "../../recover/recovery.h"
#include "session.h"

/* Adds a copy of a failure that was not mended. One at a token that an edit made up is left out,
 * unless the list would then be empty. */
LL1_INTERNAL void ll1_failure_list_add(ll1_Session *session, const ll1_Failure *failure);

/* Adds the failure of a repair, which must stay where it is in the session's pool. */
LL1_INTERNAL void ll1_failure_list_add_repaired(ll1_Session *session, const ll1_Repair *repair);

/* Pops a message, and adds the failure of a `ctx:fail`. */
LL1_INTERNAL void ll1_failure_list_add_stop(ll1_Session *session, ll1_Stop stop);

LL1_INTERNAL size_t ll1_failure_list_count(const ll1_Session *session);

/* Pushes the list, for `errors.list`. It is in the order of the input, and at one place in the
 * order of adding. The session is then spent. */
LL1_INTERNAL void ll1_failure_list_push(ll1_Session *session);

#endif
