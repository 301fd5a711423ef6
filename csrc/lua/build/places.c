/* `core.places`, which lists the sets of terminals that a grammar can want at once. */
#include "../../simulate/places.h"

#include "../functions.h"

/* Snippets with no instructions, for every terminal and mark of a grammar. */
static ll1_Snippets empty_snippets(const ll1_Grammar *grammar, ll1_Pool *pool) {
  ll1_Snippets snippets = {.of_terminal = LL1_NEW(pool, ll1_Snippet, grammar->terminals)};
  for (size_t i = 0; i < grammar->marked.count; i++) {
    int32_t item = grammar->marked.items[i];
    if (ll1_item_is_mark(item) && (size_t)-item > snippets.marks) snippets.marks = (size_t)-item;
  }
  snippets.of_mark = LL1_NEW(pool, ll1_Snippet, snippets.marks + 1);
  return snippets;
}

static void push_place(lua_State *L, const ll1_Prefixes *prefixes, int32_t number, size_t words) {
  lua_newtable(L);
  ll1_push_set(L, prefixes->items[number].wanted, words);
  lua_setfield(L, -2, "wanted");
  for (int32_t part = number; part > 0; part = prefixes->items[part].before) {
    ll1_append_integer(L, prefixes->items[part].terminal);
  }
}

/* places(ll_table, steps) -> a list of places, and whether the search was finished
 *
 * Each lists the terminals of its input, the last first, and has those that are `wanted` after it.
 */
static int places(lua_State *L) {
  const ll1_LlTable *table = luaL_checkudata(L, 1, LL1_LL_TABLE);
  int64_t steps = ll1_read_argument(L, 2, 1, INT32_MAX);
  luaL_argcheck(L, table->usable, 1, "it has conflicts");
  ll1_LuaPool scratch;
  ll1_scratch_new(L, &scratch);
  ll1_Lexicon no_lexicon = {0};
  ll1_Program program = {.grammar = table->grammar, .lexicon = &no_lexicon, .ll = table};
  ll1_Snippets snippets = empty_snippets(table->grammar, &scratch.base);
  ll1_program_build(&program, &snippets, &scratch.base, &scratch.base);

  ll1_Prefixes prefixes = ll1_places_find(&program, &steps, &scratch.base);
  lua_newtable(L);
  for (size_t i = 0; i < prefixes.count; i++) {
    if (!prefixes.items[i].wanted) continue;
    push_place(L, &prefixes, (int32_t)i, table->grammar->words);
    ll1_append(L);
  }
  lua_pushboolean(L, steps > 0);
  return 2;
}

void ll1_open_places(lua_State *L) {
  lua_pushcfunction(L, places);
  lua_setfield(L, -2, "places");
}
