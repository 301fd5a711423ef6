/* Keeps the failures of a run that recovers. `core.next_failure` reads them, and
 * `core.excerpt` shows a place that is in none of them in the same way. */
#include "failure_list.h"

#include <stdlib.h>

#include "../../base/bounds.h"
#include "../../text/excerpt.h"
#include "../functions.h"
#include "failure.h"

/* It has a repair, a failure or neither, and is then a stop. */
typedef struct {
  const ll1_Repair *repair;
  const ll1_Failure *failure;
  ll1_Stop stop;
  size_t number; /* in the order of adding; a stop's message is kept under it */
} Record;

struct ll1_FailureList {
  LL1_ARRAY(Record) records;
  size_t read; /* how many of them Lua has had */
  ll1_PlaceIndex places;
  ll1_FailureWriter writer;
};

size_t ll1_failure_list_count(const ll1_Session *session) {
  return session->failures ? session->failures->records.count : 0;
}

static void add(ll1_Session *session, Record record) {
  ll1_Pool *pool = &session->pool.base;
  session->is_spent = true;
  if (!session->failures) session->failures = LL1_NEW(pool, ll1_FailureList, 1);
  record.number = session->failures->records.count + 1;
  LL1_PUSH(pool, &session->failures->records, record);
}

/* Whether a failure shows only that a repair has not held. The driver has then refused a token that
 * an edit made up, or the very token whose error is the last in the list. */
static bool is_repeat(const ll1_Session *session, const ll1_Failure *failure) {
  if (ll1_failure_list_count(session) == 0) return false;
  if (failure->token.kind == LL1_TOKEN_MISSING) return true;
  const Record *last = &LL1_LAST(&session->failures->records);
  bool is_syntax_error = failure->kind == LL1_UNEXPECTED || failure->kind == LL1_NO_GUARD_HOLDS;
  return is_syntax_error && last->repair && last->failure->token.from == failure->token.from;
}

void ll1_failure_list_add(ll1_Session *session, const ll1_Failure *failure) {
  if (is_repeat(session, failure)) return;
  ll1_Pool *pool = &session->pool.base;
  const ll1_Grammar *grammar = session->program->base.grammar;
  ll1_Failure *copy = LL1_NEW(pool, ll1_Failure, 1);
  *copy = ll1_failure_copy(pool, failure, grammar);
  add(session, (Record){.failure = copy});
}

void ll1_failure_list_add_repaired(ll1_Session *session, const ll1_Repair *repair) {
  add(session, (Record){.repair = repair, .failure = &repair->failure});
}

void ll1_failure_list_add_stop(ll1_Session *session, ll1_Stop stop) {
  lua_State *L = session->pool.L;
  add(session, (Record){.stop = stop});
  ll1_push_owned_table(&session->pool, LL1_SESSION_FAIL_MESSAGES);
  lua_insert(L, -2);
  lua_rawseti(L, -2, (lua_Integer)ll1_failure_list_count(session));
  lua_pop(L, 1);
}

static size_t offset_of(const Record *record) {
  return record->failure ? record->failure->token.from : record->stop.span.from;
}

static int compare_records(const void *left_record, const void *right_record) {
  const Record *left = left_record;
  const Record *right = right_record;
  if (offset_of(left) != offset_of(right)) return offset_of(left) < offset_of(right) ? -1 : 1;
  return (left->number > right->number) - (left->number < right->number);
}

static bool is_in_order(const ll1_FailureList *self) {
  const Record *records = self->records.items;
  for (size_t i = 1; i < self->records.count; i++) {
    if (offset_of(&records[i - 1]) > offset_of(&records[i])) return false;
  }
  return true;
}

void ll1_failure_list_push(ll1_Session *session) {
  ll1_FailureList *self = session->failures;
  if (self) {
    if (!is_in_order(self)) {
      qsort(self->records.items, self->records.count, sizeof(Record), compare_records);
    }
    ll1_place_index_build(&self->places, &session->pool.base, &session->machine.lexer.source);
    self->writer = (ll1_FailureWriter){.session = session, .places = &self->places};
  }
  session->is_spent = true;
  ll1_object_seal(session->pool.L, session->pool.owner, LL1_FAILURES);
  lua_pushvalue(session->pool.L, session->pool.owner);
}

static void write_record(ll1_FailureWriter *writer, const Record *record) {
  const ll1_Session *session = writer->session;
  lua_State *L = session->pool.L;
  if (record->failure) {
    ll1_failure_write(writer, record->failure, record->repair);
    return;
  }
  ll1_session_push(session, LL1_SESSION_FAIL_MESSAGES);
  lua_rawgeti(L, -1, (lua_Integer)record->number);
  lua_remove(L, -2);
  ll1_failure_write_stop(writer, record->stop);
}

/* next_failure(failures, failure, expected lists) -> whether there was one more
 * It writes over the table `failure`. The third argument is a table for its own use, which starts
 * empty. */
static int next_failure(lua_State *L) {
  enum { FAILURES = 1, FAILURE, EXPECTED_LISTS };
  ll1_Session *session = luaL_checkudata(L, FAILURES, LL1_FAILURES);
  luaL_checktype(L, FAILURE, LUA_TTABLE);
  luaL_checktype(L, EXPECTED_LISTS, LUA_TTABLE);
  ll1_FailureList *self = session->failures;
  if (!self || self->read == self->records.count) {
    lua_pushboolean(L, false);
    return 1;
  }
  const Record *record = &self->records.items[self->read];
  self->read++;
  self->writer.is_brief = self->read > LL1_MAX_DETAILED_ERRORS;
  self->writer.expected_lists = EXPECTED_LISTS;
  ll1_session_enter(session, L, FAILURES);
  lua_pushvalue(L, FAILURE);
  write_record(&self->writer, record);
  lua_pushboolean(L, true);
  return 1;
}

/* excerpt(before, after) -> a line with a caret under the place between those two parts of it */
static int excerpt(lua_State *L) {
  enum { BEFORE = 1, AFTER };
  size_t at;
  luaL_checklstring(L, BEFORE, &at);
  luaL_checkstring(L, AFTER);
  lua_settop(L, AFTER);
  lua_concat(L, 2);
  size_t length;
  const uint8_t *line = (const uint8_t *)lua_tolstring(L, -1, &length);
  uint8_t shown[LL1_EXCERPT_ROOM];
  lua_pushlstring(L, (const char *)shown, ll1_excerpt_write(line, length, at, shown));
  return 1;
}

void ll1_open_failure_list(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"next_failure", next_failure}, {"excerpt", excerpt}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
