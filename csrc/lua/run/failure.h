/* A failure as a Lua table, for lua/ll1/run/errors/ to word. Every one has these fields:
 *
 *     kind                   a name for what went wrong; failure.c lists them
 *     offset, line, column   where
 *     to                     the last byte of the token or the node, as location.h counts it
 *     excerpt                that line, and a caret under the place
 *     is_brief               it comes too late in a list for guesses at its cause
 *
 * The kinds "failed" and "unread" come from the user's code, and add only `message`. The rest add:
 *
 *     found, text            the terminal that stands there or 0, and the start of its text
 *     before, after          the text of the line on each side of the place. A brief failure has
 *                            them only for text that no pattern matches, and just enough
 *     expected               a list of the terminals that could stand there
 *     next_rules             a list of rules that could start there; see simulate/next_rules.h
 *     incomplete             whether the input only ended too soon
 *     keyword_read_as_name   the token before, if it is such a soft keyword; or 0
 *     pair, opener_line      the innermost open bracket or 0, and the line of one
 *     goal, progress, stop   for text that no pattern matches: the lexical rule that it was on the
 *                            way to, how many bytes it came, and the byte after those
 *                            For the kind "unclosed" there is only `goal`, the rule that nests
 *     rule                   for the kind "work", the name of the rule to blame, if there is one
 *     message                for a token that its `scan` refused, what that said
 *     refusal                for a token that a guard has ruled out, its words if it gave any
 *     is_repaired            whether recovery has mended it
 *
 * One that is mended adds these. Each list holds only the first few tokens, and has the number of
 * all as its `count`:
 *
 *     inserted                 a list of terminals
 *     deleted                  a list with each token's terminal and text in turn
 *     edit_offset              where the first deleted token starts, or else the token that the
 *     edit_line, edit_column   inserted ones come before
 *     gap_line, gap_column     if none is deleted, the place just after the token before those
 *
 * The failures of a list are written over one another. A field that is not named above for a
 * failure may then be left from an earlier one, and equal lists of symbols are one table. */
#ifndef LL1_LUA_FAILURE_H
#define LL1_LUA_FAILURE_H

#include "../../recover/recovery.h"
#include "../../text/place_index.h"
#include "session.h"

/* Pushes a new table for the one failure of a run. failure_list.h is for runs that have many. */
LL1_INTERNAL void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure);

/* The same for a stop that the user's code has asked for. It pops the message first. */
LL1_INTERNAL void ll1_failure_push_stop(ll1_Session *session, ll1_Stop stop);

/* What is kept from one failure to the next. For a single failure it needs only its session. */
typedef struct {
  ll1_Session *session;
  const ll1_PlaceIndex *places;
  ll1_Place last_place;
  int expected_lists; /* the stack index of a table that has them by their bits, or 0 */
  bool is_brief;
} ll1_FailureWriter;

/* Writes to the table on top of the stack. `repair` is NULL if the failure was not mended. */
LL1_INTERNAL void ll1_failure_write(ll1_FailureWriter *self, const ll1_Failure *failure,
                                    const ll1_Repair *repair);

/* Pops a message, and writes to the table below it. */
LL1_INTERNAL void ll1_failure_write_stop(ll1_FailureWriter *self, ll1_Stop stop);

#endif
