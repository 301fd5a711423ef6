/* Gives a session its input, which has one of three forms:
 *
 *   a string       is read in place.
 *   a reader       is a function that returns a chunk; nil or "" at the end; or nil and a message.
 *   a token list   is a string of the tokens' texts, each followed by a space, and a table with
 * each token's terminal and length in turn. The texts "x" and "10" as the terminals 4 and 2 are "x
 * 10 " and { 4, 1, 2, 2 }.
 *
 * A reader may yield. So reading is two calls, and the second is also made by a continuation. */
#ifndef LL1_LUA_INPUT_H
#define LL1_LUA_INPUT_H

#include "call.h"
#include "session.h"

/* Takes the input from LL1_SLOT_INPUT and LL1_SLOT_TOKEN_LIST. */
LL1_INTERNAL void ll1_input_open(ll1_Session *session);

/* Has the input, which must be whole, go through the lexer's token list. It reads no token. */
LL1_INTERNAL void ll1_input_record(ll1_Session *session);

/* Calls the reader, and leaves its two results. If it yields, Lua calls `continuation` with those
 * results instead of returning. Returns false if the call is deferred; see call.h. */
LL1_INTERNAL bool ll1_input_call_reader(ll1_Session *session, lua_KContext context,
                                        lua_KFunction continuation);

/* Pops the reader's results, and feeds the machine. If they are an error, it stops the session. */
LL1_INTERNAL void ll1_input_take_chunk(ll1_Session *session);

/* The same, but it leaves the session as it is on an error, and returns whether there was none. */
LL1_INTERNAL bool ll1_input_try_chunk(ll1_Session *session);

#endif
