/* The `ctx` that an action or a `when` is given. Its fields `from`, `to` and `state` stay valid for
 * good. Its methods work on the session, and so only until the call that it was made for has ended.
 */
#ifndef LL1_LUA_CONTEXT_H
#define LL1_LUA_CONTEXT_H

#include "session.h"

/* Pushes the context for the next call of the user's code, which is about a span. That call must be
 * a protected one, because `ctx:fail` stops the session and then raises. */
LL1_INTERNAL void ll1_context_push(ll1_Session *session, ll1_Span span);

/* Pushes the function of a guard and then its context, for the token that it is asked at. */
LL1_INTERNAL void ll1_context_push_guard(ll1_Session *session, int guard);

/* Ends the use of the latest context, and enters the session again in the function that runs it. */
static inline void ll1_context_expire(ll1_Session *session, lua_State *L) {
  session->live_context++;
  ll1_session_enter(session, L, LL1_SLOT_SESSION);
}

/* A guard returns whether it holds, and may add the words for a no. */
enum { LL1_GUARD_RESULTS = 2 };

/* Whether the guard whose results are on top of the stack holds. They stay there. */
LL1_INTERNAL bool ll1_context_read_answer(ll1_Session *session);

/* Evaluates a `when` at the machine's next token, where it cannot yield. One that calls `ctx:fail`
 * says no, in the words of that call. */
LL1_INTERNAL bool ll1_context_ask_guard(ll1_Machine *machine, int guard);

#endif
