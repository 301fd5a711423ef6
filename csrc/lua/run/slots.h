/* Where a session keeps its Lua values. C cannot hold on to one, so each has a fixed place: on the
 * stack of the function that runs the session, in its upvalues, or in the session's user values.
 *
 * Every such function takes the same four arguments, and has this stack:
 *
 *     program | input | state | token list | session | constants | the values of the parse ...
 *     <------------ arguments ----------->
 */
#ifndef LL1_LUA_SLOTS_H
#define LL1_LUA_SLOTS_H

#include "../object.h"

enum {
  LL1_SLOT_PROGRAM = 1,
  LL1_SLOT_INPUT,      /* a string or a reader */
  LL1_SLOT_STATE,      /* what actions see as `ctx.state` */
  LL1_SLOT_TOKEN_LIST, /* or nil; see input.h */
  LL1_SLOT_SESSION,
  LL1_SLOT_CONSTANTS, /* the program's; see program.h */

  /* A function may take more arguments, which it reads before it starts its session. */
  LL1_OWN_ARGUMENT = LL1_SLOT_SESSION,
  LL1_FIXED_SLOTS = LL1_SLOT_CONSTANTS,
  /* The token list is read as the session starts. From then on its slot is free to work in. */
  LL1_SLOT_WORK = LL1_SLOT_TOKEN_LIST
};

/* The upvalues. With the keys of nodes and leaves at hand, setting a field looks up no string. */
#define LL1_KEY_TAG lua_upvalueindex(1)
#define LL1_KEY_FROM lua_upvalueindex(2)
#define LL1_KEY_TO lua_upvalueindex(3)
#define LL1_KEY_TYPE lua_upvalueindex(4)
#define LL1_KEY_TEXT lua_upvalueindex(5)
#define LL1_PROGRAM_METATABLE lua_upvalueindex(6)

/* The user values of a session, after the one that holds its blocks. A context's methods run on a
 * stack of their own, and reach these all the same. All but the first two start as nil. */
enum {
  LL1_SESSION_PROGRAM = 2,
  LL1_SESSION_INPUT,
  LL1_SESSION_OVERFLOW,      /* a table of the oldest values; see value_stack.h */
  LL1_SESSION_HIDDEN,        /* a table of the values that are set aside */
  LL1_SESSION_STOP_MESSAGE,  /* why the user's code ended the parse */
  LL1_SESSION_FAIL_MESSAGES, /* a table of those of a run that recovers; see failure_list.c */
  LL1_SESSION_SCAN_MESSAGES, /* a table of what a `scan` said of each token it refused, by offset */
  LL1_SESSION_REFUSALS,      /* a table of the words of guards; see refusal.h */
  LL1_SESSION_DECODED_TEXT,  /* a UTF-16 input as UTF-8, for `scan` */

  LL1_SESSION_USER_VALUES = LL1_SESSION_DECODED_TEXT
};

/* Adds functions that run sessions to the table on top of the stack, with their upvalues. */
LL1_INTERNAL void ll1_set_session_functions(lua_State *L, const luaL_Reg *functions);

/* Pushes a table that is a user value of a pool's owner. It is made when it is first asked for. */
LL1_INTERNAL void ll1_push_owned_table(const ll1_LuaPool *pool, int user_value);

#endif
