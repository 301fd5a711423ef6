/* The Lua module `bench.tree_sitter`: tree-sitter's parser for Lua, as a peer for the section
 * `trees`. `make bench` links it with the library and with a grammar that it installs. */
#include <stdlib.h>
#include <tree_sitter/api.h>

#include "../csrc/lua/compat.h"

const TSLanguage *tree_sitter_lua(void);

/* An allocator that counts the bytes asked for, as `collectgarbage "count"` does. Each block has
 * its size before it. The library's hooks take no context, so the count is a global. */

typedef union {
  size_t size;
  max_align_t alignment;
} Header;

static size_t live_bytes;

static void *counted_realloc(void *block, size_t size) {
  Header *header = NULL;
  if (block) {
    header = (Header *)block - 1;
    live_bytes -= header->size;
  }
  header = realloc(header, sizeof(Header) + size);
  if (!header) abort(); /* as the library's own allocator does */
  header->size = size;
  live_bytes += size;
  return header + 1;
}

static void *counted_malloc(size_t size) { return counted_realloc(NULL, size); }

static void *counted_calloc(size_t count, size_t size) {
  return memset(counted_malloc(count * size), 0, count * size);
}

static void counted_free(void *block) {
  if (!block) return;
  Header *header = (Header *)block - 1;
  live_bytes -= header->size;
  free(header);
}

/* Returns NULL if the grammar was generated for another version of the library. */
static TSParser *new_parser(void) {
  TSParser *parser = ts_parser_new();
  if (ts_parser_set_language(parser, tree_sitter_lua())) return parser;
  ts_parser_delete(parser);
  return NULL;
}

/* parse(text) -> whether it has no error
 * It makes the tree and frees it. One parser, the upvalue, serves all calls. */
static int parse(lua_State *L) {
  size_t length;
  const char *text = luaL_checklstring(L, 1, &length);
  TSParser **parser = lua_touserdata(L, lua_upvalueindex(1));
  TSTree *tree = ts_parser_parse_string(*parser, NULL, text, (uint32_t)length);
  lua_pushboolean(L, !ts_node_has_error(ts_tree_root_node(tree)));
  ts_tree_delete(tree);
  return 1;
}

/* bytes_kept(text) -> the size of its tree, without the parser that made it */
static int bytes_kept(lua_State *L) {
  size_t length;
  const char *text = luaL_checklstring(L, 1, &length);
  ts_set_allocator(counted_malloc, counted_calloc, counted_realloc, counted_free);
  TSParser *parser = new_parser();
  TSTree *tree = ts_parser_parse_string(parser, NULL, text, (uint32_t)length);
  ts_parser_delete(parser);
  size_t kept = live_bytes;
  ts_tree_delete(tree);
  ts_set_allocator(NULL, NULL, NULL, NULL);
  lua_pushinteger(L, (lua_Integer)kept);
  return 1;
}

static int delete_parser(lua_State *L) {
  TSParser **parser = lua_touserdata(L, 1);
  ts_parser_delete(*parser);
  return 0;
}

static void push_parser(lua_State *L) {
  TSParser **parser = lua_newuserdatauv(L, sizeof(TSParser *), 0);
  *parser = NULL;
  lua_newtable(L);
  lua_pushcfunction(L, delete_parser);
  lua_setfield(L, -2, "__gc");
  lua_setmetatable(L, -2);
  *parser = new_parser();
  if (!*parser) luaL_error(L, "the grammar does not suit this version of tree-sitter");
}

LL1_EXPORTED int luaopen_bench_tree_sitter(lua_State *L) {
  static const luaL_Reg functions[] = {{"parse", parse}, {"bytes_kept", bytes_kept}, {NULL, NULL}};
  lua_newtable(L);
  push_parser(L);
  luaL_setfuncs(L, functions, 1);
  return 1;
}
