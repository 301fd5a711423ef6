/* A session is one run of a program from Lua: a machine, and the stacks that its effects work on.
 *
 * It is a userdata that owns all its memory, so a run that raises or is abandoned in a coroutine
 * leaves nothing to clean up. A program keeps one idle session for its next run, since a short
 * input must not pay for allocation. A run that starts while that one is in use, as from an action,
 * gets a new one. A large one is kept only weakly, so it serves a run of trees, which each need
 * much memory for a moment, and yet is not held for good. */
#ifndef LL1_LUA_SESSION_H
#define LL1_LUA_SESSION_H

#include "../../parse/machine.h"
#include "../../parse/tree.h"
#include "program.h"
#include "scan_results.h"
#include "span_stack.h"
#include "value_stack.h"

/* How the user's code has ended a parse. */
typedef enum { LL1_NOT_STOPPED, LL1_STOPPED_BY_FAIL, LL1_STOPPED_BY_READER } ll1_StopCause;

/* Its message is the user value LL1_SESSION_STOP_MESSAGE. */
typedef struct {
  ll1_StopCause cause;
  ll1_Span span; /* what the error is about */
} ll1_Stop;

typedef struct ll1_FailureList ll1_FailureList;
typedef struct ll1_Mending ll1_Mending;
typedef struct ll1_Prefix ll1_Prefix;

typedef struct {
  ll1_Machine machine; /* first, so that an effect finds its session at no cost */
  ll1_LuaPool pool;
  ll1_LuaPool program_pool; /* usable while the program is in LL1_SLOT_PROGRAM */
  const ll1_LuaProgram *program;

  ll1_ValueStack values;
  ll1_SpanStack spans;
  ll1_Tree tree;
  ll1_ScanResults scans;

  /* If the input is a token list, this is the list as it was given, which recovery does not change.
   * It borrows the lexer's array. For any other input it is empty. */
  ll1_TokenList given_tokens;
  ll1_FailureList *failures; /* NULL until a run that recovers has one, which spends the session */
  ll1_Mending *mending;      /* NULL unless it recovers and runs actions, which spends it too */
  ll1_Prefix *prefix;        /* NULL until its first `match`, and kept for the next */
  bool is_match;             /* its token list has been cut after a prefix of the input */

  uint64_t live_context; /* only the context that bears this number may be used */
  bool is_reading;       /* its lexer is in use further up the call stack */
  ll1_Stop stop;
  size_t furthest_refusal; /* the last offset at which a guard has given words; see refusal.h */
  /* It must not serve another run, since its user values hold something of this one, or its pool
   * has blocks that no later run would use. */
  bool is_spent;
} ll1_Session;

static inline ll1_Session *ll1_session_of(ll1_Machine *machine) { return (ll1_Session *)machine; }

/* Lets a session allocate in the running function, where it is at an index of the stack. Each
 * function that works on a session does this first, and again after a context may have
 * been used. */
static inline void ll1_session_enter(ll1_Session *self, lua_State *L, int index) {
  self->pool.L = L;
  self->pool.owner = index;
  self->program_pool.L = L;
}

/* Pushes a session for the program in LL1_SLOT_PROGRAM, with empty stacks and its machine started.
 * The host must be the same for every session. */
LL1_INTERNAL ll1_Session *ll1_session_acquire(lua_State *L, const ll1_LuaProgram *program,
                                              const ll1_Host *host);

/* Offers a session that has ended to its program, for the next run. */
LL1_INTERNAL void ll1_session_release(ll1_Session *self);

/* Pops a value into one of the user values that start as nil. */
LL1_INTERNAL void ll1_session_store(ll1_Session *self, int user_value);

/* Ends the parse at a span, and pops the message for that. */
LL1_INTERNAL void ll1_session_stop(ll1_Session *self, ll1_StopCause cause, ll1_Span span);

/* Pushes a user value, and returns its type. */
static inline int ll1_session_push(const ll1_Session *self, int user_value) {
  return lua_getiuservalue(self->pool.L, self->pool.owner, user_value);
}

static inline bool ll1_session_is_stopped(const ll1_Session *self) {
  return self->stop.cause != LL1_NOT_STOPPED;
}

static inline bool ll1_session_has_token_list(const ll1_Session *self) {
  return self->given_tokens.count > 0;
}

#endif
