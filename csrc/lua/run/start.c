/* Starts a session from the arguments of a function. */
#include "start.h"

#include "effects.h"
#include "input.h"
#include "scan.h"

static const ll1_Host HOST = {.token_effects = ll1_token_effects,
                              .mark_effects = ll1_mark_effects,
                              .lexer_hooks = {.scan = ll1_scan_call, .test = ll1_scan_test}};

/* This is `luaL_checkudata` without its search of the registry, which a short input
 * would notice. */
static const ll1_LuaProgram *check_program(lua_State *L) {
  const ll1_LuaProgram *program = lua_touserdata(L, LL1_SLOT_PROGRAM);
  bool has_metatable = program && lua_getmetatable(L, LL1_SLOT_PROGRAM);
  if (!has_metatable || !lua_rawequal(L, -1, LL1_PROGRAM_METATABLE)) {
    luaL_typeerror(L, LL1_SLOT_PROGRAM, LL1_PROGRAM);
  }
  lua_pop(L, 1);
  return program;
}

ll1_Session *ll1_start(lua_State *L, ll1_Extent extent) {
  const ll1_LuaProgram *program = check_program(L);
  lua_settop(L, LL1_SLOT_TOKEN_LIST);
  ll1_Session *session = ll1_session_acquire(L, program, &HOST);
  lua_getiuservalue(L, LL1_SLOT_PROGRAM, LL1_PROGRAM_CONSTANTS);
  session->machine.lexer.is_prefix = extent == LL1_PREFIX;
  /* A check of the whole text for each of its parts would be quadratic, so tokens are checked. */
  ll1_Source *source = &session->machine.lexer.source;
  if (extent == LL1_PART && source->checks_utf8) {
    source->checks_utf8 = false;
    source->has_bad_byte = true;
  }
  ll1_input_open(session);
  return session;
}
