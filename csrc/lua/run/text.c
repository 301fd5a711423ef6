/* `core.position` and `core.decode`, which look at a text as a parse would, with no parse. */
#include "../../text/source.h"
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

void ll1_open_text(lua_State *L) {
  static const luaL_Reg functions[] = {{"position", position}, {"decode", decode}, {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
