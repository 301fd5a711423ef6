/* What every function that runs a program does first. This is where a session is put together with
 * its effects, its `scan` and its input, none of which it knows of itself. */
#ifndef LL1_LUA_START_H
#define LL1_LUA_START_H

#include "session.h"

/* What of its input a session is to parse. */
typedef enum {
  LL1_WHOLE_INPUT,
  LL1_PREFIX, /* all of it, but more could follow */
  LL1_PART    /* a stretch that may be far shorter than the input */
} ll1_Extent;

/* Checks the arguments (program, input, state, token list), starts a session on them, and leaves
 * the stack as slots.h shows it. */
LL1_INTERNAL ll1_Session *ll1_start(lua_State *L, ll1_Extent extent);

#endif
