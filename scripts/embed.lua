--- Writes a C file that holds the Lua files given, which are paths under lua/. Its one function,
--- `ll1_preload`, puts a loader for each of them, and for the core, in `package.preload`.

local HEAD = [[
/* Written by scripts/embed.lua. */
#include <lauxlib.h>
#include <lua.h>

int luaopen_ll1_core(lua_State *L);
void ll1_preload(lua_State *L);

typedef struct {
  const char *name;
  const char *chunk_name;
  const unsigned char *source;
  size_t size;
} Module;
]]

local TAIL = [[
/* Compiles and runs the module whose index is the upvalue. */
static int load_module(lua_State *L) {
  const Module *module = &modules[lua_tointeger(L, lua_upvalueindex(1))];
  if (luaL_loadbuffer(L, (const char *)module->source, module->size, module->chunk_name) != 0) {
    return lua_error(L);
  }
  lua_pushstring(L, module->name);
  lua_call(L, 1, 1);
  return 1;
}

void ll1_preload(lua_State *L) {
  lua_getglobal(L, "package");
  lua_getfield(L, -1, "preload");
  lua_pushcfunction(L, luaopen_ll1_core);
  lua_setfield(L, -2, "ll1.core");
  for (size_t index = 0; index < sizeof modules / sizeof modules[0]; index++) {
    lua_pushinteger(L, (lua_Integer)index);
    lua_pushcclosure(L, load_module, 1);
    lua_setfield(L, -2, modules[index].name);
  }
  lua_pop(L, 2);
}
]]

--- Writes a file as an array of numbers, since C compilers limit the length of a string.
---@param name string
---@param path string
local function write_array(name, path)
  local file = assert(io.open(path, "rb"))
  io.write("\nstatic const unsigned char ", name, "[] = {\n")
  local bytes = file:read(24)
  while bytes do
    io.write("  ", table.concat({ bytes:byte(1, -1) }, ","), ",\n")
    bytes = file:read(24)
  end
  io.write "};\n"
  file:close()
end

io.write(HEAD)
local rows = {}
for index, path in ipairs(arg) do
  local file = assert(path:match "^lua/(.*%.lua)$", "the path must be that of a Lua file in lua/")
  local module = file:gsub("%.lua$", ""):gsub("/init$", ""):gsub("/", ".")
  local array = "source_" .. index
  write_array(array, path)
  rows[index] = ('  {"%s", "@%s", %s, sizeof %s},\n'):format(module, file, array, array)
end
io.write("\nstatic const Module modules[] = {\n", table.concat(rows), "};\n\n", TAIL)
