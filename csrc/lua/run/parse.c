/* `core.parse` and its kin, which run a machine and do what it asks for.
 *
 * An action, a converter, a `when` and a reader are the user's code, and may yield. Lua then
 * abandons the C stack, and later calls `resume` in its place. So each call comes in two halves:
 * one that makes it, and one that takes in its result, whether that came by a return or by way of
 * `resume`. A function here that makes such calls returns false if one was deferred; see call.h. */
#include "../../parse/decision.h"
#include "../../parse/driver.h"
#include "../../recover/prefix.h"
#include "../../recover/recovery.h"
#include "../functions.h"
#include "call.h"
#include "context.h"
#include "input.h"
#include "location.h"
#include "mending.h"
#include "operations.h"
#include "report.h"
#include "start.h"

/* What a session was waiting for when it yielded. */
typedef enum {
  ACTION,
  ACTION_WITH_CONTEXT,
  GUARD,
  CHUNK,
  SKIP_BEFORE_TOKEN,
  SKIP_BEFORE_END,
  SKIP_BEFORE_FAILURE
} Awaited;

static int resume(lua_State *L, int status, lua_KContext awaited);

/* Calls a constant with a context and the top `count` values, and returns as `ll1_protected_call`
 * does. */
static int call_with_context(ll1_Session *session, lua_Integer constant, int count, ll1_Span span) {
  lua_State *L = session->pool.L;
  lua_rawgeti(L, LL1_SLOT_CONSTANTS, constant);
  ll1_context_push(session, span);
  lua_rotate(L, -count - 2, 2);
  return ll1_protected_call(L, (ll1_Call){count + 1, 1, resume, ACTION_WITH_CONTEXT});
}

/* Passes on the error of a call with a context, unless it has stopped the session. */
static void end_call_with_context(lua_State *L, ll1_Session *session, int status) {
  ll1_context_expire(session, L);
  if (ll1_session_is_stopped(session)) return;
  if (status != LUA_OK && status != LUA_YIELD) lua_error(L);
  if (session->is_reading) luaL_error(L, "an action returned while its ctx:peek had not");
}

/* Calls the converter of each waiting skipped text that ends by an offset. A text leaves the queue
 * before its call, so after a yield this is simply done again. */
static bool convert_skipped(lua_State *L, ll1_Session *session, size_t offset, Awaited awaited) {
  enum { ARGUMENTS = 4 };
  ll1_SkipQueue *queue = &session->machine.lexer.skipped;
  for (;;) {
    const ll1_Skip *skip = ll1_skip_queue_first(queue);
    if (!skip || skip->to > offset) return true;
    ll1_Span span = {skip->from, skip->to};
    luaL_checkstack(L, ARGUMENTS + 1, NULL);
    lua_rawgeti(L, LL1_SLOT_CONSTANTS, session->program->skip_converters);
    lua_geti(L, -1, ll1_from_one(skip->rule));
    lua_remove(L, -2);
    ll1_skip_queue_drop(queue);
    ll1_location_push_text(session, span);
    lua_pushinteger(L, ll1_location_from(session, span));
    lua_pushinteger(L, ll1_location_to(session, span));
    lua_pushvalue(L, LL1_SLOT_STATE);
    if (!ll1_call(L, (ll1_Call){ARGUMENTS, 0, resume, awaited})) return false;
  }
}

/* Converts the skipped text before the token that has just been taken. */
static bool convert_before_token(lua_State *L, ll1_Session *session) {
  return convert_skipped(L, session, ll1_spans_end(&session->spans), SKIP_BEFORE_TOKEN);
}

/* In a parse that recovers, `ctx:fail` ends only its action, whose value is then an error node. */
static void end_action_with_context(lua_State *L, ll1_Session *session, int status) {
  end_call_with_context(L, session, status);
  if (!session->mending || !ll1_session_is_stopped(session)) return;
  ll1_mending_take_stop(session);
  lua_pop(L, 1);
  ll1_push_error_node(session, ll1_spans_join(&session->spans, 1));
}

/* An action's result is left in the place of its arguments, which is where the next mark
 * wants it. */
static bool call_action(lua_State *L, ll1_Session *session) {
  const ll1_EffectOperands *call = session->machine.request.effect;
  int count = call->values;
  ll1_Span span = ll1_spans_join(&session->spans, call->entries);
  ll1_values_replace(&session->values, count);
  ll1_values_note_nil(&session->values);
  if (call->number == LL1_EFFECT_CALL) {
    lua_rawgeti(L, LL1_SLOT_CONSTANTS, call->constant);
    lua_rotate(L, -count - 1, 1);
    return ll1_call(L, (ll1_Call){count, 1, resume, ACTION});
  }
  int status = call_with_context(session, call->constant, count, span);
  if (status == LL1_DEFERRED) return false;
  end_action_with_context(L, session, status);
  return true;
}

static bool invoke(lua_State *L, ll1_Session *session) {
  if (session->machine.request.effect->number == LL1_EFFECT_CONVERT_SKIPPED) {
    return convert_before_token(L, session);
  }
  return call_action(L, session);
}

static void end_guard(lua_State *L, ll1_Session *session, int status) {
  end_call_with_context(L, session, status);
  bool holds = false;
  if (!ll1_session_is_stopped(session)) {
    holds = ll1_context_read_answer(session);
  } else if (session->mending) {
    ll1_mending_take_stop(session);
  } else {
    return;
  }
  ll1_machine_answer(&session->machine, holds);
  bool has_raised = status != LUA_OK && status != LUA_YIELD;
  lua_pop(L, has_raised ? 1 : LL1_GUARD_RESULTS);
}

static bool call_guard(lua_State *L, ll1_Session *session) {
  ll1_context_push_guard(session, session->machine.request.guard);
  int status = ll1_protected_call(L, (ll1_Call){1, LL1_GUARD_RESULTS, resume, GUARD});
  if (status == LL1_DEFERRED) return false;
  end_guard(L, session, status);
  return true;
}

static bool call_reader(ll1_Session *session) {
  if (!ll1_input_call_reader(session, CHUNK, resume)) return false;
  ll1_input_take_chunk(session);
  return true;
}

static void push_ambiguities(lua_State *L, const ll1_Session *session) {
  const ll1_Predictor *predictor = &session->machine.predictor;
  lua_newtable(L);
  for (size_t i = 0; i < predictor->ambiguities.count; i++) {
    const ll1_Ambiguity *ambiguity = &predictor->ambiguities.items[i];
    lua_newtable(L);
    ll1_location_set(session, (ll1_Span){ambiguity->from, ambiguity->to});
    ll1_set_integer(L, "chosen", ll1_from_one(ambiguity->chosen));
    ll1_set_integer(L, "other", ll1_from_one(ambiguity->other));
    ll1_append(L);
  }
}

/* Returns the value on top of the stack, and what the kind of parse adds to it. */
static int return_results(lua_State *L, ll1_Session *session) {
  int results = 1;
  if (session->mending) {
    ll1_mending_push_errors(session);
    results = 2;
  } else if (session->is_match) {
    ll1_Span end = ll1_token_span(&LL1_LAST(&session->machine.lexer.list));
    lua_pushinteger(L, ll1_location_from(session, end));
    results = 2;
  }
  ll1_session_release(session);
  return results;
}

/* The result is the top value, and true for a program that builds none. For a table that lists
 * ambiguities it is those, each with `from`, `to` and the productions `chosen` and `other`. */
static int return_value(lua_State *L, ll1_Session *session) {
  if (session->program->skip_converters != 0) {
    if (!convert_skipped(L, session, SIZE_MAX, SKIP_BEFORE_END)) return ll1_deferred(L);
  }
  if (ll1_program_lists_ambiguities(&session->program->base)) {
    push_ambiguities(L, session);
  } else if (ll1_values_count(&session->values) > 0) {
    ll1_values_replace(&session->values, 1);
  } else {
    lua_pushboolean(L, true);
  }
  return return_results(L, session);
}

/* When even recovery cannot go on, the whole input is one error. */
static int return_error_node(lua_State *L, ll1_Session *session) {
  const ll1_Source *source = &session->machine.lexer.source;
  ll1_push_error_node(session, (ll1_Span){source->begin, ll1_source_end(source)});
  return return_results(L, session);
}

static int return_failure(lua_State *L, ll1_Session *session) {
  if (!ll1_session_is_stopped(session)) {
    size_t offset = session->machine.failure.token.from;
    if (!convert_skipped(L, session, offset, SKIP_BEFORE_FAILURE)) return ll1_deferred(L);
  }
  /* The report on a stream may have deferred a call of the reader, and still need the session. */
  bool may_defer = ll1_would_defer(L) && lua_type(L, LL1_SLOT_INPUT) == LUA_TFUNCTION;
  int results = ll1_report(session);
  if (!may_defer) ll1_session_release(session);
  return results;
}

static int drive(lua_State *L, ll1_Session *session) {
  bool defers_calls = ll1_would_defer(L);
  while (!ll1_session_is_stopped(session)) {
    if (LL1_UNLIKELY(session->mending != NULL)) ll1_mending_heed_limit(session);
    ll1_Status status = ll1_machine_run(&session->machine);
    if (defers_calls) ll1_values_keep_few(&session->values);
    if (status == LL1_INVOKE) {
      if (!invoke(L, session)) return ll1_deferred(L);
    } else if (status == LL1_ASK) {
      if (!call_guard(L, session)) return ll1_deferred(L);
    } else if (status == LL1_HUNGRY) {
      if (!call_reader(session)) return ll1_deferred(L);
    } else if (status == LL1_ACCEPTED) {
      return return_value(L, session);
    } else if (!session->mending) {
      break;
    } else if (!ll1_mending_take_failure(session)) {
      return return_error_node(L, session);
    }
  }
  return return_failure(L, session);
}

static int resume(lua_State *L, int status, lua_KContext awaited) {
  ll1_Session *session = lua_touserdata(L, LL1_SLOT_SESSION);
  if (LL1_DEFERS_CALLS) ll1_values_forget_room(&session->values);
  switch ((Awaited)awaited) {
    case ACTION: break;
    case ACTION_WITH_CONTEXT: end_action_with_context(L, session, status); break;
    case GUARD: end_guard(L, session, status); break;
    case CHUNK: ll1_input_take_chunk(session); break;
    case SKIP_BEFORE_TOKEN:
      if (!convert_before_token(L, session)) return ll1_deferred(L);
      break;
    case SKIP_BEFORE_END: return return_value(L, session);
    case SKIP_BEFORE_FAILURE: return return_failure(L, session);
  }
  return drive(L, session);
}

/* parse(program, input, state, token list) -> a value, or nil and a failure */
static int parse(lua_State *L) { return drive(L, ll1_start(L, LL1_WHOLE_INPUT)); }

/* parse_recovering(program, text, state, token list, max_errors) -> a value, and its failures */
static int parse_recovering(lua_State *L) {
  size_t max_errors = ll1_check_max_errors(L, LL1_OWN_ARGUMENT);
  ll1_Session *session = ll1_start(L, LL1_WHOLE_INPUT);
  ll1_input_record(session);
  ll1_mending_start(session, max_errors);
  return drive(L, session);
}

/* match(program, text, state, token list, from) -> a value and a position, or nil and a failure
 * It returns nothing if `from` is not in the input. */
static int match(lua_State *L) {
  lua_Integer from = luaL_checkinteger(L, LL1_OWN_ARGUMENT);
  ll1_Session *session = ll1_start(L, LL1_PART);
  ll1_Lexer *lexer = &session->machine.lexer;
  size_t offset;
  if (!ll1_location_offset(session, from, &offset)) return 0;
  if (offset > lexer->source.begin) lexer->source.begin = offset;
  ll1_input_record(session);

  size_t first_index = ll1_session_has_token_list(session) ? (size_t)from - 1 : 0;
  session->is_match = true;
  if (!session->prefix) session->prefix = ll1_prefix_new(&session->machine);
  if (!ll1_prefix_cut(session->prefix, ll1_context_ask_guard, first_index)) {
    return ll1_report(session);
  }
  ll1_lexer_queue_recorded_skips(lexer);
  return drive(L, session);
}

/* complete(program, input, state, token list, recovers) -> nil and a failure
 * No rule can take the end of a prefix, so the parse always fails. If it gets that far, the failure
 * has the kind "open_end", and its `expected` is all that can come next. */
static int complete(lua_State *L) {
  bool recovers = lua_toboolean(L, LL1_OWN_ARGUMENT);
  ll1_Session *session = ll1_start(L, LL1_PREFIX);
  if (recovers) {
    ll1_Repairs repairs = {0};
    session->is_spent = true;
    ll1_input_record(session);
    ll1_lexer_record_ahead(&session->machine.lexer);
    ll1_machine_repair(&session->machine, ll1_context_ask_guard, SIZE_MAX, &repairs);
  }
  return drive(L, session);
}

void ll1_open_parse(lua_State *L) {
  static const luaL_Reg functions[] = {{"parse", parse},
                                       {"parse_recovering", parse_recovering},
                                       {"match", match},
                                       {"complete", complete},
                                       {NULL, NULL}};
  ll1_set_session_functions(L, functions);
}
