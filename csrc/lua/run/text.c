/* `core.position`, `core.index_text`, `core.decode` and `core.nested_end`, which look at a text as
 * a parse would, with no parse. */
#include "../../text/nested.h"
#include "../../text/place_index.h"
#include "../../text/validity.h"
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

/* The object that the two functions from `index_text` have as their upvalue. */
typedef struct {
  ll1_Source source;
  ll1_PlaceIndex index;
} IndexedText;

/* Its user value for the string that its source borrows. */
enum { KEPT_TEXT = LL1_OBJECT_BLOCKS + 1 };

static const IndexedText *indexed_text(lua_State *L) {
  return lua_touserdata(L, lua_upvalueindex(1));
}

/* The only argument of those functions, as an offset from 0. */
static size_t read_offset(lua_State *L, const ll1_Source *source) {
  return (size_t)ll1_read_argument(L, 1, 1, (lua_Integer)source->length + 1) - 1;
}

/* locate(offset) -> line, column */
static int locate(lua_State *L) {
  const IndexedText *text = indexed_text(L);
  ll1_Place place = ll1_place_index_find(&text->index, read_offset(L, &text->source));
  lua_pushinteger(L, (lua_Integer)place.line);
  lua_pushinteger(L, (lua_Integer)place.column);
  return 2;
}

/* The offset after the character, or else the one byte, that stands at an offset. */
static size_t character_end(const ll1_Source *source, size_t offset) {
  if (offset == source->length) return offset;
  size_t width = ll1_valid_width(ll1_source_at(source, offset), source->length - offset);
  if (width == 0) return offset + 1;
  return offset + width;
}

static void set_text(lua_State *L, const char *key, const ll1_Source *source, size_t from,
                     size_t to) {
  lua_pushlstring(L, (const char *)ll1_source_at(source, from), to - from);
  lua_setfield(L, -2, key);
}

/* describe(offset) -> the place of an error about the character there, and the text around it */
static int describe(lua_State *L) {
  const IndexedText *text = indexed_text(L);
  const ll1_Source *source = &text->source;
  size_t offset = read_offset(L, source);
  ll1_Place place = ll1_place_index_find(&text->index, offset);
  size_t from;
  size_t to;
  ll1_source_excerpt(source, offset, &from, &to);

  lua_newtable(L);
  ll1_set_integer(L, "offset", (lua_Integer)offset + 1);
  ll1_set_integer(L, "to", (lua_Integer)character_end(source, offset));
  ll1_set_integer(L, "line", (lua_Integer)place.line);
  ll1_set_integer(L, "column", (lua_Integer)place.column);
  set_text(L, "before", source, from, place.offset);
  set_text(L, "after", source, place.offset, to);
  return 1;
}

/* index_text(text) -> locate, describe, the length of the text once it is decoded */
static int index_text(lua_State *L) {
  size_t length;
  const char *bytes = luaL_checklstring(L, TEXT, &length);
  ll1_LuaPool pool;
  IndexedText *text = ll1_object_new(L, sizeof *text, KEPT_TEXT, &pool);
  ll1_object_keep(L, pool.owner, KEPT_TEXT, TEXT);
  ll1_source_open(&text->source);
  ll1_source_borrow(&text->source, &pool.base, (const uint8_t *)bytes, length);
  ll1_place_index_build(&text->index, &pool.base, &text->source);

  lua_pushvalue(L, pool.owner);
  lua_pushcclosure(L, locate, 1);
  lua_pushvalue(L, pool.owner);
  lua_pushcclosure(L, describe, 1);
  lua_pushinteger(L, (lua_Integer)text->source.length);
  return 3;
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
  static const luaL_Reg functions[] = {{"position", position},
                                       {"index_text", index_text},
                                       {"decode", decode},
                                       {"nested_end", nested_end},
                                       {NULL, NULL}};
  luaL_setfuncs(L, functions, 0);
}
