--- Checks that each folder of the source uses only those above it, and that no two modules use
--- each other. Run it from the root of a checkout, or give it that root.

local ROOT = arg[1] or "."

--- The layers, in order. A file is in the one with the longest prefix of its path.
local C_LAYERS = {
  "csrc/base/",
  "csrc/text/",
  "csrc/grammar/",
  "csrc/pattern/",
  "csrc/lex/",
  "csrc/code/",
  "csrc/simulate/",
  "csrc/parse/",
  "csrc/recover/",
  "csrc/lua/",
  "csrc/lua/build/",
  "csrc/lua/run/",
  "csrc/lua/module.c",
}

local LUA_LAYERS = {
  "lua/ll1/support/",
  "lua/ll1/problems/",
  "lua/ll1/tokens/",
  "lua/ll1/read/",
  "lua/ll1/model/",
  "lua/ll1/rewrite/",
  "lua/ll1/explain/",
  "lua/ll1/run/",
  "lua/ll1/build/",
  "lua/ll1/trace/",
  "lua/ll1/emit/",
  "lua/ll1/calls/",
  "lua/ll1/grammar.lua",
  "lua/ll1/parser.lua",
  "lua/ll1/construct.lua",
  "lua/ll1/tools/",
  "lua/ll1/antlr/",
  "lua/ll1/init.lua",
  "cli/ll1/cli/",
}

local BINDING = "csrc/lua/"
local COMMAND = "cli/ll1/cli/"

--- What the command may use of the library: its interface, and the differences between Luas.
local OPEN_TO_COMMAND = { ["lua/ll1/init.lua"] = true, ["lua/ll1/support/compat.lua"] = true }

local complaints = {}

---@param format string
local function complain(format, ...)
  complaints[#complaints + 1] = format:format(...)
end

---@param text string
---@param prefix string
---@return boolean
local function starts_with(text, prefix)
  return text:sub(1, #prefix) == prefix
end

--- The text of each file under some folders whose name fits a shell pattern, and their sorted paths.
---@param folders string with spaces between them
---@param pattern string
---@return table<string, string> texts
---@return string[] paths
local function read_files(folders, pattern)
  local listing = assert(io.popen(("cd '%s' && find %s -name '%s'"):format(ROOT, folders, pattern)))
  local texts = {}
  local paths = {}
  for path in listing:lines() do
    local file = assert(io.open(ROOT .. "/" .. path, "rb"))
    texts[path] = file:read "*a"
    file:close()
    paths[#paths + 1] = path
  end
  listing:close()
  table.sort(paths)
  return texts, paths
end

---@param layers string[]
---@param path string
---@return integer?
local function layer_of(layers, path)
  local best
  for number, prefix in ipairs(layers) do
    if starts_with(path, prefix) and (not best or #prefix > #layers[best]) then
      best = number
    end
  end
  return best
end

--- The files that a C file includes in quotes.
---@param path string
---@param text string
---@return string[]
local function included_files(path, text)
  local files = {}
  for name in text:gmatch '#include "([^"]+)"' do
    local file = path:match "^.*/" .. name
    while file:find "/%.%./" do
      file = file:gsub("[^/]+/%.%./", "", 1)
    end
    files[#files + 1] = file
  end
  return files
end

--- The modules of the library that a Lua file loads, at once or when they are first used.
---@param text string
---@return string[]
local function module_names(text)
  local names = {}
  local code = text:gsub("\n%-%-[^\n]*", "\n")
  for loader, name in code:gmatch "([%w_]+)%s*%(?%s*[\"'](ll1[%w_.]*)[\"']" do
    if loader == "require" or loader == "lazy" then
      names[#names + 1] = name
    end
  end
  return names
end

--- The files of the library that a Lua file requires. The C core counts as its first layer.
---@param text string
---@param texts table<string, string>
---@return string[]
local function required_files(text, texts)
  local files = {}
  for _, name in ipairs(module_names(text)) do
    local stem = "lua/" .. name:gsub("%.", "/")
    if starts_with(name .. ".", "ll1.cli.") then
      stem = "cli/" .. name:gsub("%.", "/")
    end
    if name == "ll1.core" then
      files[#files + 1] = LUA_LAYERS[1] .. "core"
    elseif texts[stem .. "/init.lua"] then
      files[#files + 1] = stem .. "/init.lua"
    else
      files[#files + 1] = stem .. ".lua"
    end
  end
  return files
end

--- A .c file and its header are one module.
---@param path string
---@return string
local function module_of(path)
  return (path:gsub("%.[ch]$", ""))
end

--- Complains of each use that closes a cycle of modules, by a search in depth.
---@param paths string[]
---@param uses table<string, string[]>
local function check_cycles(paths, uses)
  local used_modules = {}
  for _, path in ipairs(paths) do
    local module = module_of(path)
    used_modules[module] = used_modules[module] or {}
    for _, used in ipairs(uses[path]) do
      table.insert(used_modules[module], module_of(used))
    end
  end
  local state = {}
  local function visit(module)
    state[module] = "open"
    for _, used in ipairs(used_modules[module] or {}) do
      if used ~= module and state[used] == "open" then
        complain("%s uses %s, which leads back to it", module, used)
      elseif not state[used] then
        visit(used)
      end
    end
    state[module] = "done"
  end
  for _, path in ipairs(paths) do
    if not state[module_of(path)] then
      visit(module_of(path))
    end
  end
end

---@param layers string[]
---@param paths string[]
---@param uses table<string, string[]>
local function check_order(layers, paths, uses)
  for _, path in ipairs(paths) do
    local own_layer = layer_of(layers, path)
    if not own_layer then
      complain("%s is in no layer; move it, or list its folder in scripts/layers.lua", path)
    else
      for _, used in ipairs(uses[path]) do
        if (layer_of(layers, used) or 0) > own_layer then
          complain("%s uses %s, which is in a later layer", path, used)
        end
      end
    end
  end
  check_cycles(paths, uses)
end

local function check_c()
  local texts, paths = read_files("csrc", "*.[ch]")
  local uses = {}
  for _, path in ipairs(paths) do
    uses[path] = included_files(path, texts[path])
    local includes_lua = texts[path]:find '#include [<"]lua%.h' or texts[path]:find "lauxlib%.h"
    if includes_lua and not starts_with(path, BINDING) then
      complain("%s includes a header of Lua, which only %s may", path, BINDING)
    end
  end
  check_order(C_LAYERS, paths, uses)
end

local function check_lua()
  local texts, paths = read_files("lua/ll1 cli/ll1", "*.lua")
  local uses = {}
  for _, path in ipairs(paths) do
    uses[path] = required_files(texts[path], texts)
    for _, used in ipairs(uses[path]) do
      local is_private = not OPEN_TO_COMMAND[used] and not starts_with(used, COMMAND)
      if starts_with(path, COMMAND) and is_private then
        complain("%s uses %s, but the command may use only the public interface", path, used)
      end
    end
  end
  check_order(LUA_LAYERS, paths, uses)
end

check_c()
check_lua()
for _, complaint in ipairs(complaints) do
  io.stderr:write(complaint, "\n")
end
if #complaints > 0 then
  os.exit(1)
end
