/* The words that a predicate or a `when` gives for saying no, as in `return false, "too long"`.
 *
 * Most refusals are no error, since another way takes the token. So the words are kept under the
 * place of their token, for a failure there to find. */
#ifndef LL1_LUA_REFUSAL_H
#define LL1_LUA_REFUSAL_H

#include "session.h"

/* Keeps the value on top of the stack as the words of the guard that has just said no, provided
 * that it is a string and that its token has none yet. The value stays. */
LL1_INTERNAL void ll1_refusal_keep(ll1_Session *session);

/* Pushes the words for the token of a failure, or nil. */
LL1_INTERNAL void ll1_refusal_push(const ll1_Session *session, const ll1_Failure *failure);

#endif
