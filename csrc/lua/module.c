/* The entry point of `ll1.core`, and the one name that the library exports. */
#include "../base/bounds.h"
#include "functions.h"

/* Sets `limits` in the table on top of the stack. bounds.h gives the reason for each. */
static void set_limits(lua_State *L) {
  lua_newtable(L);
  ll1_set_integer(L, "default_depth", LL1_DEFAULT_DEPTH);
  ll1_set_integer(L, "max_depth", LL1_MAX_DEPTH);
  ll1_set_integer(L, "max_terminals", LL1_MAX_TERMINALS);
  ll1_set_integer(L, "max_symbols", LL1_MAX_SYMBOLS);
  ll1_set_integer(L, "max_productions", LL1_MAX_PRODUCTIONS);
  ll1_set_integer(L, "max_right_side", LL1_MAX_RIGHT_SIDE);
  ll1_set_integer(L, "max_sequence_values", LL1_MAX_SEQUENCE_VALUES);
  ll1_set_integer(L, "max_predictions", LL1_MAX_PREDICTIONS);
  ll1_set_integer(L, "max_table_cells", LL1_MAX_TABLE_CELLS);
  ll1_set_integer(L, "max_dfa_states", LL1_MAX_DFA_STATES);
  ll1_set_integer(L, "max_dfa_work", LL1_MAX_DFA_WORK);
  ll1_set_integer(L, "max_mode_changes", LL1_MAX_MODE_CHANGES);
  ll1_set_integer(L, "max_nfa_nodes", LL1_MAX_NFA_NODES);
  ll1_set_integer(L, "max_group_depth", LL1_MAX_GROUP_DEPTH);
  ll1_set_integer(L, "max_modes", LL1_MAX_MODES);
  ll1_set_integer(L, "max_mode_context", LL1_MAX_MODE_CONTEXT);
  ll1_set_integer(L, "max_mode_stack", LL1_MAX_MODE_STACK);
  ll1_set_integer(L, "max_mode_steps", LL1_MAX_MODE_STEPS);
  ll1_set_integer(L, "max_operator_depth", LL1_MAX_OPERATOR_DEPTH);
  ll1_set_integer(L, "max_operator_bands", LL1_MAX_OPERATOR_BANDS);
  ll1_set_integer(L, "max_lookahead", LL1_MAX_LOOKAHEAD);
  ll1_set_integer(L, "max_lookahead_work", LL1_MAX_LOOKAHEAD_WORK);
  ll1_set_integer(L, "prediction_steps", LL1_PREDICTION_STEPS);
  ll1_set_integer(L, "prediction_steps_per_token", LL1_PREDICTION_STEPS_PER_TOKEN);
  ll1_set_integer(L, "max_prediction_records", LL1_MAX_PREDICTION_RECORDS);
  ll1_set_integer(L, "max_cached_edges", LL1_MAX_CACHED_EDGES);
  ll1_set_integer(L, "max_lr_states", LL1_MAX_LR_STATES);
  ll1_set_integer(L, "max_lr_cells", LL1_MAX_LR_CELLS);
  ll1_set_integer(L, "max_lr_work", LL1_MAX_LR_WORK);
  ll1_set_integer(L, "max_growth", LL1_MAX_GROWTH);
  ll1_set_integer(L, "max_place_steps", LL1_MAX_PLACE_STEPS);
  ll1_set_integer(L, "max_backtrack_steps", LL1_MAX_BACKTRACK_STEPS);
  ll1_set_integer(L, "max_emitted_depth", LL1_MAX_EMITTED_DEPTH);
  ll1_set_integer(L, "max_renamed_height", LL1_MAX_RENAMED_HEIGHT);
  ll1_set_integer(L, "max_searched_tokens", LL1_MAX_SEARCHED_TOKENS);
  ll1_set_integer(L, "max_ambiguity_work", LL1_MAX_AMBIGUITY_WORK);
  ll1_set_integer(L, "max_fragment_records", LL1_MAX_FRAGMENT_RECORDS);
  ll1_set_integer(L, "max_empty_matches", LL1_MAX_EMPTY_MATCHES);
  ll1_set_integer(L, "max_completion", LL1_MAX_COMPLETION);
  ll1_set_integer(L, "max_idle_turns", LL1_MAX_IDLE_TURNS);
  ll1_set_integer(L, "max_step_back", LL1_MAX_STEP_BACK);
  ll1_set_integer(L, "max_detailed_errors", LL1_MAX_DETAILED_ERRORS);
  ll1_set_integer(L, "fragment_steps", LL1_FRAGMENT_STEPS);
  ll1_set_integer(L, "fragment_steps_per_byte", LL1_FRAGMENT_STEPS_PER_BYTE);
  lua_setfield(L, -2, "limits");
}

/* Makes the metatable of each type of object. Lua code cannot get at them, and so cannot pass off
 * one object as another. */
static void make_metatables(lua_State *L) {
  static const char *const types[] = {LL1_ANALYSIS,    LL1_LL_TABLE, LL1_LR_TABLE,   LL1_LEXICON,
                                      LL1_PROGRAM,     LL1_TOKENS,   LL1_FAILURES,   LL1_CONTEXT,
                                      LL1_SAVED_STACK, LL1_NODE,     LL1_WEAK_VALUES};
  for (size_t i = 0; i < LL1_COUNT(types); i++) {
    luaL_newmetatable(L, types[i]);
    ll1_set_flag(L, "__metatable", false);
    lua_pop(L, 1);
  }
}

LL1_EXPORTED int luaopen_ll1_core(lua_State *L);

LL1_EXPORTED int luaopen_ll1_core(lua_State *L) {
  luaL_checkversion(L);
  make_metatables(L);
  lua_newtable(L);
  set_limits(L);
  ll1_set_integer(L, "LUA_VERSION", LUA_VERSION_NUM);

  ll1_open_analysis(L);
  ll1_open_tables(L);
  ll1_open_lexicon(L);
  ll1_open_places(L);
  ll1_open_matches(L);
  ll1_open_random(L);

  ll1_open_call(L);
  ll1_open_program(L);
  ll1_open_parse(L);
  ll1_open_tree(L);
  ll1_open_compact_node(L);
  ll1_open_failure_list(L);
  ll1_open_tokens(L);
  ll1_open_context(L);
  ll1_open_builtins(L);
  ll1_open_text(L);
  ll1_open_folder(L);
  return 1;
}
