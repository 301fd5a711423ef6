/* A failure as a Lua table, for lua/ll1/run/errors/ to word. Every one has these fields:
 *
 *     kind                   a name for what went wrong; failure.c lists them
 *     offset, line, column   where
 *     to                     the last byte of the token or the node, as location.h counts it
 *     before, after          the text of that line on each side of the place
 *
 * The kinds "failed" and "unread" come from the user's code, and add only `message`. The rest add:
 *
 *     found, text            the terminal that stands there or 0, and the start of its text
 *     expected               a list of the terminals that could stand there
 *     incomplete             whether the input only ended too soon
 *     keyword_read_as_name   the token before, if it is such a soft keyword; or 0
 *     pair, opener_line      the innermost open bracket, if there is one
 *     goal, progress, stop   for text that no pattern matches: the lexical rule that it was on the
 *                            way to, how many bytes it came, and the byte after those
 *                            For the kind "unclosed" there is only `goal`, the rule that nests
 *     rule                   for the kind "work", the name of the rule to blame, if there is one
 *     message                for a token that its `scan` refused, what that said
 *
 * One that recovery has mended adds these. Each list holds only the first few tokens, and has the
 * number of all as its `count`:
 *
 *     inserted               a list of terminals
 *     deleted                a list with each token's terminal and text in turn
 *     repair_line            the line of the edit
 */
#ifndef LL1_LUA_FAILURE_H
#define LL1_LUA_FAILURE_H

#include "../../recover/recovery.h"
#include "session.h"

/* Each of these pushes one table. */
LL1_INTERNAL void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure);
LL1_INTERNAL void ll1_failure_push_repaired(ll1_Session *session, const ll1_Repair *repair);

/* Pops a message, and pushes the failure for a stop that the user's code has asked for. */
LL1_INTERNAL void ll1_failure_push_stop(ll1_Session *session, ll1_Stop stop);

#endif
