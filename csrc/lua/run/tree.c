/* `core.tree` and `core.recover`, which parse a token list into a concrete tree. The whole input is
 * there from the start and no action runs, so nothing here yields. */
#include "../../base/bounds.h"
#include "../../parse/decision.h"
#include "../../parse/driver.h"
#include "../functions.h"
#include "compact_node.h"
#include "context.h"
#include "failure.h"
#include "failure_list.h"
#include "input.h"
#include "mending.h"
#include "start.h"
#include "tree_tables.h"

/* Starts a session, whose input goes through the lexer's token list as far as it is parsed. */
static ll1_Session *start_tree(lua_State *L) {
  ll1_Session *session = ll1_start(L, LL1_WHOLE_INPUT);
  luaL_argcheck(L, session->program->root_tag != LL1_NO_TAG, LL1_SLOT_PROGRAM, "it builds no tree");
  if (session->machine.lexer.source.length >= LL1_MAX_TREE_BYTES) {
    luaL_error(L, "ll1: the input of a concrete tree must be smaller than 4 GB");
  }
  ll1_input_record(session);
  return session;
}

/* Runs the machine to its end, and tells whether it accepted. */
static bool parse_list(ll1_Session *session) {
  ll1_Machine *machine = &session->machine;
  ll1_Status status = ll1_machine_run(machine);
  while (status == LL1_ASK) {
    ll1_machine_answer(machine, ll1_context_ask_guard(machine, machine->request.guard));
    status = ll1_machine_run(machine);
  }
  if (status == LL1_INVOKE) luaL_error(session->pool.L, "ll1.core: a tree has no actions");
  return status == LL1_ACCEPTED;
}

/* Once the tree is kept, only the wording of failures needs the tokens, and nothing needs the
 * nodes. So the collector gets them before the tables are made, and the peak is little more than
 * those. */
static void release_scratch(ll1_Session *session) {
  ll1_tree_release(&session->tree);
  if (ll1_failure_list_count(session) > 0 || ll1_session_has_token_list(session)) return;
  ll1_TokenList *list = &session->machine.lexer.list;
  session->pool.base.release(&session->pool.base, list->items);
  *list = (ll1_TokenList){0};
}

static void push_tree(ll1_Session *session, bool is_compact) {
  lua_State *L = session->pool.L;
  const ll1_KeptTree *kept = ll1_kept_tree_push(session);
  if (is_compact) {
    ll1_compact_root_push(L, lua_gettop(L));
  } else {
    release_scratch(session);
    ll1_tree_tables_push(session, kept);
  }
}

/* tree(program, text, state, token list, is_compact) -> a tree, or nil and a failure */
static int tree(lua_State *L) {
  bool is_compact = lua_toboolean(L, LL1_OWN_ARGUMENT);
  ll1_Session *session = start_tree(L);
  if (parse_list(session)) {
    push_tree(session, is_compact);
    ll1_session_release(session);
    return 1;
  }
  lua_pushnil(L);
  ll1_failure_push(session, &session->machine.failure);
  return 2;
}

/* Lists the failures of the repairs, as far as a token that the driver has refused, if it has. */
static void append_repairs(ll1_Session *session, const ll1_Repairs *repairs,
                           const ll1_Token *refused) {
  for (size_t i = 0; i < repairs->count; i++) {
    if (refused && !ll1_repair_is_reached(&repairs->items[i], refused)) break;
    ll1_failure_list_add_repaired(session, &repairs->items[i]);
  }
}

/* Flags all that the parser has not taken as deleted, which leaves it to an error node. */
static void delete_the_rest(ll1_Machine *machine) {
  ll1_TokenList *list = &machine->lexer.list;
  size_t first = ll1_machine_peek(machine, 0)->list_index;
  ll1_lexer_record_rest(&machine->lexer);
  for (size_t i = first; i < list->count; i++) {
    if (list->items[i].kind != LL1_TOKEN_SKIPPED) list->items[i].deleted = true;
  }
}

/* The driver can refuse even the edited list, for its depth, for the work that it takes, or by
 * `greedy` or `when`. The failures then end with the driver's, and the tree with an error node.
 *
 * An edit can lead a `when` astray, so that the driver does not even come to the first error. Then
 * `first`, its failure on the unedited input, is the one to tell of. */
static void give_up(ll1_Session *session, const ll1_Repairs *repairs, const ll1_Failure *first,
                    size_t max_errors) {
  const ll1_Failure *failure = &session->machine.failure;
  append_repairs(session, repairs, &failure->token);
  size_t listed = ll1_failure_list_count(session);
  if (listed == 0) {
    ll1_failure_list_add(session, first);
  } else if (listed < max_errors) {
    ll1_failure_list_add(session, failure);
  }
  delete_the_rest(&session->machine);
}

/* Edits the token list, builds the tree afresh from it, and lists the failures. */
static void repair_and_parse(ll1_Session *session, size_t max_errors) {
  ll1_Machine *machine = &session->machine;
  ll1_Failure first = ll1_failure_copy(machine->pool, &machine->failure, machine->program->grammar);
  ll1_Repairs repairs = {0};
  ll1_lexer_record_ahead(&machine->lexer);
  ll1_machine_repair(machine, ll1_context_ask_guard, max_errors, &repairs);
  ll1_tree_clear(&session->tree);
  bool accepted = parse_list(session);
  if (accepted) {
    append_repairs(session, &repairs, NULL);
  } else {
    give_up(session, &repairs, &first, max_errors);
  }
}

/* recover(program, text, state, token list, max_errors, is_compact)
 * -> a tree, and its failures unless it has none; see failure_list.h */
static int recover(lua_State *L) {
  size_t max_errors = ll1_check_max_errors(L, LL1_OWN_ARGUMENT);
  bool is_compact = lua_toboolean(L, LL1_OWN_ARGUMENT + 1);
  ll1_Session *session = start_tree(L);
  if (parse_list(session)) {
    push_tree(session, is_compact);
    ll1_session_release(session);
    return 1;
  }
  if (session->machine.failure.kind == LL1_TOO_AMBIGUOUS) {
    give_up(session, &(ll1_Repairs){0}, &session->machine.failure, max_errors);
  } else {
    repair_and_parse(session, max_errors);
  }
  push_tree(session, is_compact);
  ll1_failure_list_push(session);
  return 2;
}

void ll1_open_tree(lua_State *L) {
  static const luaL_Reg functions[] = {{"tree", tree}, {"recover", recover}, {NULL, NULL}};
  ll1_set_session_functions(L, functions);
}
