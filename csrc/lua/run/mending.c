/* Keeps the errors of a recovering parse, in step with its driver. */
#include "mending.h"

#include "../../recover/midway.h"
#include "context.h"
#include "failure_list.h"
#include "location.h"

struct ll1_Mending {
  size_t max_errors;
  ll1_Repairs repairs; /* those that were made before the parse */
  size_t listed;       /* how many of them are among the errors */
  ll1_Midway midway;
  bool has_given_up; /* on the rest of the input, so no later error counts */
};

size_t ll1_check_max_errors(lua_State *L, int index) {
  if (lua_isnoneornil(L, index)) return SIZE_MAX;
  lua_Integer most = luaL_checkinteger(L, index);
  luaL_argcheck(L, most >= 1, index, "it must be at least 1");
  return (lua_Unsigned)most < SIZE_MAX ? (size_t)most : SIZE_MAX;
}

void ll1_mending_start(ll1_Session *session, size_t max_errors) {
  ll1_Mending *self = LL1_NEW(&session->pool.base, ll1_Mending, 1);
  session->mending = self;
  session->is_spent = true;
  self->max_errors = max_errors;
  ll1_lexer_record_ahead(&session->machine.lexer);
  ll1_machine_repair(&session->machine, NULL, max_errors, &self->repairs);
  ll1_lexer_queue_recorded_skips(&session->machine.lexer);
}

static bool is_full(const ll1_Session *session) {
  const ll1_Mending *self = session->mending;
  return self->has_given_up || ll1_failure_list_count(session) >= self->max_errors;
}

/* Lists the repairs of the errors that lie before an offset or at it. */
static void list_repairs(ll1_Session *session, size_t offset) {
  ll1_Mending *self = session->mending;
  for (; self->listed < self->repairs.count && !is_full(session); self->listed++) {
    const ll1_Repair *repair = &self->repairs.items[self->listed];
    if (repair->failure.token.from > offset) break;
    ll1_failure_list_add_repaired(session, repair);
  }
}

void ll1_mending_take_stop(ll1_Session *session) {
  list_repairs(session, session->stop.span.to);
  if (!is_full(session)) {
    ll1_session_push(session, LL1_SESSION_STOP_MESSAGE);
    ll1_failure_list_add_stop(session, session->stop);
  }
  session->stop.cause = LL1_NOT_STOPPED;
  session->is_reading = false;
}

void ll1_mending_heed_limit(ll1_Session *session) {
  ll1_Mending *self = session->mending;
  list_repairs(session, ll1_machine_peek(&session->machine, 0)->from);
  if (self->has_given_up || !is_full(session) || ll1_machine_is_deciding(&session->machine)) return;
  self->has_given_up = true;
  /* If all the errors are repairs, the last of those has deleted the rest already. */
  if (self->listed < self->max_errors) ll1_midway_finish(&self->midway, &session->machine);
}

/* Lists the repairs that the driver has come to, when it refuses a token. */
static void list_reached_repairs(ll1_Session *session, const ll1_Token *refused) {
  ll1_Mending *self = session->mending;
  for (size_t i = self->listed; i < self->repairs.count; i++) {
    const ll1_Repair *repair = &self->repairs.items[i];
    if (!ll1_repair_is_reached(repair, refused)) break;
    list_repairs(session, repair->failure.token.from);
  }
}

bool ll1_mending_take_failure(ll1_Session *session) {
  ll1_Mending *self = session->mending;
  const ll1_Failure *failure = &session->machine.failure;
  list_reached_repairs(session, &failure->token);
  bool is_echo = ll1_midway_follows_from_edit(&self->midway, &session->machine);
  if (!is_echo && !is_full(session)) ll1_failure_list_add(session, failure);

  self->has_given_up = is_full(session);
  if (ll1_midway_mend(&self->midway, &session->machine, self->has_given_up)) return true;
  self->has_given_up = true;
  return false;
}

void ll1_mending_push_errors(ll1_Session *session) {
  list_repairs(session, SIZE_MAX);
  ll1_failure_list_push(session);
}

void ll1_push_error_node(const ll1_Session *session, ll1_Span span) {
  lua_State *L = session->pool.L;
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  lua_newtable(L);
  lua_pushliteral(L, "error");
  lua_setfield(L, -2, "tag");
  ll1_location_set(session, span);
}
