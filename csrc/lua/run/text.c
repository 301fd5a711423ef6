/* `core.position`, `core.decode` and `core.nested_end`, which look at a text as a parse would, with
 * no parse. */
#include "../../text/nested.h"
#include "../functions.h"

/* The arguments. */
enum { TEXT = 1, OFFSET };

/* Opens the argument as a source. Pushes the object that owns what UTF-16 is decoded into. */
static void open_source(lua_State *L, ll1_Source *source) {
  size_t length;
  const char *text = luaL_checklstring(L, TEXT, &length);
  ll1_LuaPool pool;
  ll1_scratch_new(L, &pool);
  ll1_source_open(source);
  ll1_source_borrow(source, &pool.base, (const uint8_t *)text, length);
}

/* position(text, offset) -> line, column */
static int position(lua_State *L) {
  lua_Integer offset = luaL_checkinteger(L, OFFSET);
  ll1_Source source = {0};
  open_source(L, &source);
  lua_Integer end = (lua_Integer)source.length + 1;
  luaL_argcheck(L, offset >= 1 && offset <= end, OFFSET, "not in the text");
  ll1_Place place = {0};
  ll1_source_locate(&source, &place, (size_t)offset - 1);
  lua_pushinteger(L, (lua_Integer)place.line);
  lua_pushinteger(L, (lua_Integer)place.column);
  return 2;
}

/* decode(text) -> the text as UTF-8, without a byte-order mark */
static int decode(lua_State *L) {
  ll1_Source source = {0};
  open_source(L, &source);
  lua_pushlstring(L, (const char *)source.bytes + source.begin, source.length - source.begin);
  return 1;
}

static ll1_Delimiter check_delimiter(lua_State *L, int argument) {
  ll1_Delimiter delimiter = {0};
  delimiter.bytes = (const uint8_t *)luaL_checklstring(L, argument, &delimiter.length);
  luaL_argcheck(L, delimiter.length > 0, argument, "it is empty");
  return delimiter;
}

/* nested_end(text, from, to, opener, closer) -> the last position of the matching closer, or nil
 * The text is as a `scan` gets it, so it is not decoded. */
static int nested_end(lua_State *L) {
  enum { FROM = TEXT + 1, TO, OPENER, CLOSER };
  ll1_Source source = {.ended = true};
  source.bytes = (const uint8_t *)luaL_checklstring(L, TEXT, &source.length);
  lua_Integer from = ll1_read_argument(L, FROM, 1, (lua_Integer)source.length);
  lua_Integer to = ll1_read_argument(L, TO, from, (lua_Integer)source.length);
  ll1_Delimiters delimiters = {0};
  delimiters.opener = check_delimiter(L, OPENER);
  delimiters.closer = check_delimiter(L, CLOSER);
  ll1_NestedSearch search = ll1_nested_start(&delimiters, &source, (size_t)from - 1, (size_t)to);
  if (ll1_nested_search(&search, &delimiters, &source) == LL1_NESTED_CLOSED) {
    lua_pushinteger(L, (lua_Integer)search.at);
  } else {
    lua_pushnil(L);
  }
  return 1;
}

void ll1_open_text(lua_State *L) {
  static const luaL_Reg functions[] = {
      {"position", position}, {"decode", decode}, {"nested_end", nested_end}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
