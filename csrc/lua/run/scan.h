/* Calls a token's `scan` function for the lexer. It is called as `scan(text, from, to)` with the
 * match of the token's pattern, and it returns one of these:
 *
 *     last                  the token ends at that position
 *     nil, message          the token never ends, so it takes the rest of the input
 *     nil, message, last    the token is malformed, and recovery goes on after that position
 */
#ifndef LL1_LUA_SCAN_H
#define LL1_LUA_SCAN_H

#include "session.h"

/* The ll1_ScanHook for the lexer of a session. */
LL1_INTERNAL void ll1_scan_call(ll1_Lexer *lexer, int rule, ll1_Token *token);

/* The ll1_TestHook of a session. */
LL1_INTERNAL bool ll1_scan_test(ll1_Ways *ways, int fragment, size_t from, size_t at);

/* Pushes what `scan` said of a token that it found unended or malformed. That may be nil. */
LL1_INTERNAL void ll1_scan_push_message(const ll1_Session *session, const ll1_Token *token);

#endif
