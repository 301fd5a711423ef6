/* A program as a Lua value, and one run of it: the machine with the stacks that its effects use. */
#ifndef LL1_LUA_SESSION_H
#define LL1_LUA_SESSION_H

#include "../../parse/driver.h"
#include "../../parse/tree.h"
#include "../object.h"

typedef struct {
  ll1_Program base;
  bool spans;      /* some effect needs to know where its symbols are */
  bool keeps_text; /* some action may ask for its text */
  int32_t root;    /* for a program that builds the concrete tree, the constant that names it */
} ll1_LuaProgram;

/* The user values of a program. An idle session is kept, since short inputs must not allocate. */
enum { LL1_PROGRAM_TABLE = 2, LL1_PROGRAM_LEXICON, LL1_PROGRAM_CONSTANTS, LL1_PROGRAM_IDLE };

/* The user values of a session. The last three are tables, made when they are first needed. */
enum {
  LL1_SESSION_PROGRAM = 2,
  LL1_SESSION_INPUT,
  LL1_SESSION_SPILL,
  LL1_SESSION_HIDDEN,
  LL1_SESSION_MESSAGES
};

/* The stack of a function that runs a session. The values of the parse lie above these. */
enum {
  LL1_SLOT_PROGRAM = 1,
  LL1_SLOT_INPUT,
  LL1_SLOT_STATE,
  LL1_SLOT_SESSION,
  LL1_SLOT_CONSTANTS,
  LL1_SLOT_WORK
};

/* Its upvalues. */
#define LL1_KEY_TAG lua_upvalueindex(1)
#define LL1_KEY_FROM lua_upvalueindex(2)
#define LL1_KEY_TO lua_upvalueindex(3)
#define LL1_KEY_TYPE lua_upvalueindex(4)
#define LL1_KEY_TEXT lua_upvalueindex(5)
#define LL1_PROGRAM_METATABLE lua_upvalueindex(6)

/* The numbers of the effects. lua/ll1/program.lua says what their operands are. */
enum {
  LL1_EFFECT_TEXT = 1,
  LL1_EFFECT_NUMBER,
  LL1_EFFECT_UNQUOTE,
  LL1_EFFECT_SPAN,
  LL1_EFFECT_CONST,
  LL1_EFFECT_DROP,
  LL1_EFFECT_NODE,
  LL1_EFFECT_PACK,
  LL1_EFFECT_MAP,
  LL1_EFFECT_LIST,
  LL1_EFFECT_CLOSE,
  LL1_EFFECT_CLOSE_MAP,
  LL1_EFFECT_APPEND,
  LL1_EFFECT_PUT,
  LL1_EFFECT_HIDE,
  LL1_EFFECT_SHOW,
  LL1_EFFECT_LEAF,
  LL1_EFFECT_BRANCH,
  LL1_EFFECT_HIDE_BRANCH,
  LL1_EFFECT_SHOW_BRANCH,
  LL1_EFFECT_CALL,
  LL1_EFFECT_CALL_WITH_CONTEXT /* these two go with LL1_OP_INVOKE */
};

typedef struct {
  size_t from, to; /* an empty span stands at the end of the token before it */
} ll1_Span;

typedef struct {
  ll1_Machine machine; /* first, so that an effect finds its session */
  ll1_LuaPool pool;
  const ll1_LuaProgram *program;
  bool listed; /* the input is a list of tokens, and places are indexes in it */
  bool busy;   /* its lexer is in use further up the call stack */
  bool spent;  /* it must not be used for another run */

  /* Lua's stack ends at a million slots, so the oldest values go to the spill table. */
  int height, room; /* values on Lua's stack, and how many fit */
  int doubtful;     /* no value above this height is nil */
  lua_Integer spilled, hidden;
  LL1_ARRAY(ll1_Span) spans;
  LL1_ARRAY(ll1_Span) hidden_spans;
  LL1_ARRAY(lua_Integer) lists; /* for each open list, the number of values below it */
  ll1_Tree tree;

  /* The context that may be used now has this number; `failed` says that it has ended the parse. */
  uint64_t turn;
  bool failed;
  ll1_Span failed_at;
  ll1_Place place; /* the last that was counted */
} ll1_Session;

/* Lets a session allocate in the running function, where it is at an index of the stack. */
static inline void ll1_session_enter(ll1_Session *self, lua_State *L, int index) {
  self->pool.L = L;
  self->pool.owner = index;
}

/* Takes the stack (program, input, state, options, tokens), starts a session on it, and leaves the
 * slots above. */
LL1_INTERNAL ll1_Session *ll1_session_start(lua_State *L);

/* Offers a finished session for reuse. */
LL1_INTERNAL void ll1_session_finish(ll1_Session *self);

/* Pushes one of the session's tables. */
LL1_INTERNAL void ll1_session_push_table(ll1_Session *self, int user_value);

/* Calls the reader, and may yield. Its two results are then to be given to `ll1_session_take`. */
LL1_INTERNAL void ll1_session_read(ll1_Session *self, lua_KContext context, lua_KFunction next);

/* Feeds the machine what the reader gave. If that was an error, leaves its message and returns
 * false. */
LL1_INTERNAL bool ll1_session_take(ll1_Session *self);

/* What lies before an offset, as Lua counts places: in bytes, or in the tokens of a list. */
static inline lua_Integer ll1_session_count(const ll1_Session *self, size_t offset) {
  const ll1_Tokens *script = &self->machine.lexer.list;
  return (lua_Integer)(self->listed ? ll1_token_list_count_before(script, offset) : offset);
}

/* A span as Lua shows it: `text:sub(from, to)` is its text. */
static inline lua_Integer ll1_session_from(const ll1_Session *self, ll1_Span span) {
  return ll1_session_count(self, span.from) + 1;
}

static inline lua_Integer ll1_session_to(const ll1_Session *self, ll1_Span span) {
  return ll1_session_count(self, span.to);
}

/* Sets `from` and `to` in the table on top of the stack. */
static inline void ll1_session_set_span(const ll1_Session *self, ll1_Span span) {
  lua_State *L = self->pool.L;
  lua_pushvalue(L, LL1_KEY_FROM);
  lua_pushinteger(L, ll1_session_from(self, span));
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_TO);
  lua_pushinteger(L, ll1_session_to(self, span));
  lua_rawset(L, -3);
}

LL1_INTERNAL void ll1_session_push_text(const ll1_Session *self, ll1_Span span);

/* values.c */
LL1_INTERNAL extern const ll1_Effect ll1_effects[];

/* Brings the top `count` values onto Lua's stack, with room for some more. */
LL1_INTERNAL void ll1_values_fetch(ll1_Session *self, int count);

/* Makes one span of the top `count`. */
LL1_INTERNAL ll1_Span ll1_values_join(ll1_Session *self, size_t count);

/* builtins.c: each pushes one value. The first returns false if that is nil. */
LL1_INTERNAL bool ll1_push_number(lua_State *L, const uint8_t *from, const uint8_t *to);
LL1_INTERNAL void ll1_push_unquoted(lua_State *L, const uint8_t *from, const uint8_t *to);
LL1_INTERNAL void ll1_push_map(lua_State *L, int list);

/* scan.c: the lexer's hook. */
LL1_INTERNAL void ll1_call_scan(ll1_Lexer *lexer, int rule, ll1_Token *token);

/* context.c: pushes the context for the next call of the user's code. */
LL1_INTERNAL void ll1_context_push(ll1_Session *session, ll1_Span span);

/* failure.c: pushes the facts that lua/ll1/errors.lua words. */
LL1_INTERNAL void ll1_failure_push(ll1_Session *session, const ll1_Failure *failure);

/* Pushes the place of an offset, and the text around it. */
LL1_INTERNAL void ll1_failure_push_place(ll1_Session *session, size_t offset);

/* concrete.c: builds the tree of a session that has ended, and pushes it and its failures. */
LL1_INTERNAL int ll1_concrete_run(ll1_Session *session, bool recovering);

#endif
