/* `tree` and `recover`: the parse of a recorded script, and its tree as Lua tables. */
#include "../../recover/recovery.h"
#include "session.h"

typedef struct {
  size_t from;
  lua_Integer children;
} OpenNode;

/* The innermost open node is on top of the stack; those around it are in LL1_SLOT_WORK. */
typedef struct {
  ll1_TreeVisitor base;
  ll1_Session *session;
  LL1_ARRAY(OpenNode) path;
} Builder;

static void open_node(ll1_TreeVisitor *base, int32_t rule, size_t children, size_t from) {
  Builder *self = (Builder *)base;
  lua_State *L = self->session->pool.L;
  if (self->path.count > 0) lua_rawseti(L, LL1_SLOT_WORK, (lua_Integer)self->path.count);
  LL1_PUSH(&self->session->pool.base, &self->path, (OpenNode){from, 0});
  lua_createtable(L, children < INT32_MAX ? (int)children : 0, 3);
  lua_pushvalue(L, LL1_KEY_TAG);
  if (rule == LL1_ERROR_NODE) {
    lua_pushliteral(L, "error");
  } else {
    lua_rawgeti(L, LL1_SLOT_CONSTANTS, rule);
  }
  lua_rawset(L, -3);
}

static void close_node(ll1_TreeVisitor *base, size_t to) {
  Builder *self = (Builder *)base;
  lua_State *L = self->session->pool.L;
  ll1_session_set_span(self->session, (ll1_Span){LL1_POP(&self->path).from, to});
  if (self->path.count == 0) return;
  lua_rawgeti(L, LL1_SLOT_WORK, (lua_Integer)self->path.count);
  lua_insert(L, -2);
  lua_rawseti(L, -2, ++LL1_LAST(&self->path).children);
}

static void add_leaf(ll1_TreeVisitor *base, const ll1_Token *token) {
  Builder *self = (Builder *)base;
  lua_State *L = self->session->pool.L;
  ll1_Span span = {token->from, token->to};
  lua_createtable(L, 0, 4);
  lua_pushvalue(L, LL1_KEY_TYPE);
  if (token->type == LL1_NO_TOKEN) {
    lua_pushstring(L, token->kind == LL1_TOKEN_SKIPPED ? "skip" : "invalid");
  } else {
    lua_rawgeti(L, LL1_SLOT_CONSTANTS, -token->type);
  }
  lua_rawset(L, -3);
  lua_pushvalue(L, LL1_KEY_TEXT);
  ll1_session_push_text(self->session, span);
  lua_rawset(L, -3);
  ll1_session_set_span(self->session, span);
  if (token->kind == LL1_TOKEN_MISSING) ll1_set_flag(L, "missing", true);
  lua_rawseti(L, -2, ++LL1_LAST(&self->path).children);
}

static void push_tree(ll1_Session *session) {
  Builder builder = {.base = {open_node, add_leaf, close_node}, .session = session};
  lua_newtable(session->pool.L);
  lua_replace(session->pool.L, LL1_SLOT_WORK);
  ll1_tree_walk(&session->tree, &session->machine.lexer.list, session->program->root,
                &builder.base);
}

/* A `when` that fails here counts as one that says no. */
static bool ask(ll1_Machine *machine, int guard) {
  ll1_Session *session = (ll1_Session *)machine;
  lua_State *L = session->pool.L;
  const ll1_Token *next = ll1_machine_peek(machine, 0);
  ll1_Span span = {next->from, next->to};
  lua_rawgeti(L, LL1_SLOT_CONSTANTS, guard);
  ll1_context_push(session, span);
  int status = lua_pcall(L, 1, 1, 0);
  ll1_session_enter(session, L, LL1_SLOT_SESSION);
  session->turn++;
  if (status != LUA_OK && !session->failed) lua_error(L);
  bool holds = !session->failed && lua_toboolean(L, -1);
  session->failed = session->busy = false;
  lua_pop(L, 1);
  return holds;
}

static bool parse(ll1_Machine *machine) {
  ll1_Status status;
  while ((status = ll1_machine_run(machine)) == LL1_ASK) {
    ll1_machine_answer(machine, ask(machine, machine->guard));
  }
  if (status == LL1_INVOKE)
    luaL_error(((ll1_Session *)machine)->pool.L, "ll1.core: a tree has no actions");
  return status == LL1_ACCEPTED;
}

/* Adds to a failure what was inserted and deleted for it. Only the first few tokens are listed. */
static void set_repair(ll1_Session *session, const ll1_Repair *repair) {
  enum { LISTED = 4 };
  lua_State *L = session->pool.L;
  const ll1_Token *token = session->machine.lexer.list.items + repair->at;
  lua_newtable(L);
  for (size_t i = 0; i < repair->inserted && i < LISTED; i++) ll1_append_integer(L, token[i].type);
  ll1_set_integer(L, "count", (lua_Integer)repair->inserted);
  lua_setfield(L, -2, "inserted");
  lua_newtable(L);
  token += repair->inserted;
  for (size_t i = 0; i < repair->deleted && i < LISTED; token++) {
    if (!token->deleted) continue;
    ll1_append_integer(L, token->type);
    size_t length = token->to - token->from;
    ll1_session_push_text(
        session,
        (ll1_Span){token->from, token->from + (length < LL1_EXCERPT ? length : LL1_EXCERPT)});
    ll1_append(L);
    i++;
  }
  ll1_set_integer(L, "count", (lua_Integer)repair->deleted);
  lua_setfield(L, -2, "deleted");
  ll1_set_integer(L, "repair_line", (lua_Integer)repair->line);
}

/* Leaves all that the parser has not taken to an error node. */
static void give_up(ll1_Machine *machine) {
  ll1_Tokens *script = &machine->lexer.list;
  for (size_t i = ll1_machine_peek(machine, 0)->list_index; i < script->count; i++) {
    if (script->items[i].kind != LL1_TOKEN_SKIPPED) script->items[i].deleted = true;
  }
}

int ll1_concrete_run(ll1_Session *session, bool recovering) {
  lua_State *L = session->pool.L;
  ll1_Machine *machine = &session->machine;
  ll1_Repairs repairs = {0};
  luaL_checkstack(L, LUA_MINSTACK, NULL);
  if (!session->listed) ll1_lexer_record(&machine->lexer);
  bool accepted = parse(machine);
  if (!accepted && (!recovering || !machine->program->ll)) {
    lua_pushnil(L);
    ll1_failure_push(session, &machine->failure);
    return 2;
  }
  if (!accepted) {
    ll1_machine_repair(machine, ask, &repairs);
    session->tree.nodes.count = session->tree.stack.count = session->tree.hidden.count = 0;
    accepted = parse(machine);
  }
  lua_newtable(L);
  for (size_t i = 0; i < repairs.count; i++) {
    const ll1_Failure *failure = &repairs.items[i].failure;
    if (!accepted && failure->token.from > machine->failure.token.from) break;
    ll1_failure_push(session, failure);
    set_repair(session, &repairs.items[i]);
    ll1_append(L);
  }
  if (!accepted) {
    /* A token that an edit made up is no error of the input, which has its own by then. */
    if (machine->failure.token.kind != LL1_TOKEN_MISSING || lua_rawlen(L, -1) == 0) {
      ll1_failure_push(session, &machine->failure);
      ll1_append(L);
    }
    give_up(machine);
  }
  push_tree(session);
  lua_insert(L, -2);
  return 2;
}
