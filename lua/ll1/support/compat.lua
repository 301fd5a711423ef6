--- What differs between the versions of Lua. The rest of ll1 uses only what all of them have, and
--- takes the remainder from here.
local core = require "ll1.core"

local compat = {}

---@param name string
---@return any
local function read_global(name)
  return _G[name]
end

--- One of Lua's own libraries, or nil if the host has left it out. A strict host raises an error
--- for a global that does not exist.
---@param name "io"|"os"|"coroutine"
---@return table?
function compat.library(name)
  local succeeded, library = pcall(read_global, name)
  if succeeded then
    return library
  end
  return nil
end

--- 501 for Lua 5.1 and LuaJIT, 504 for Lua 5.4. The core knows, even if a host hides `_VERSION`.
local VERSION = core.LUA_VERSION

compat.unpack = table.unpack or unpack

--- Whether the fourth value of a `for` is closed when the loop ends.
compat.for_closes_its_value = VERSION >= 504

--- `pcall`, through which the function may yield. It is to be used only inside a coroutine.
compat.yielding_pcall = pcall

--- A function of the core in a form that lets the user's code yield; see csrc/lua/run/call.h.
---@param core_function function
---@return function
function compat.yielding(core_function)
  return core_function
end

if VERSION >= 503 then
  compat.pack = table.pack
  compat.move = table.move
  compat.maxinteger = math.maxinteger
  compat.mininteger = math.mininteger
  compat.tointeger = math.tointeger

  ---@param value any
  ---@return boolean
  function compat.is_integer(value)
    return math.type(value) == "integer"
  end
else
  for name, replacement in pairs((require "ll1.support.older_lua")) do
    compat[name] = replacement
  end
end

-- The library of 5.3 takes surrogates for characters, and before that a global `utf8` is the host's.
if VERSION >= 504 and rawget(_G, "utf8") then
  compat.utf8 = utf8
else
  compat.utf8 = require "ll1.support.utf8"
end

--- How far each small letter of ASCII is from its capital.
local CASE_DISTANCE = 32

---@param capital string
---@return string
local function small_letter(capital)
  return string.char(capital:byte() + CASE_DISTANCE)
end

---@param small string
---@return string
local function capital_letter(small)
  return string.char(small:byte() - CASE_DISTANCE)
end

--- `string.lower` as it is in the C locale. In a Turkish one, that does not take "I" to "i".
---@param text string
---@return string
function compat.lower(text)
  return (text:gsub("[A-Z]", small_letter))
end

--- `string.upper` as it is in the C locale.
---@param text string
---@return string
function compat.upper(text)
  return (text:gsub("[a-z]", capital_letter))
end

--- Compiles source text, and refuses a binary chunk.
---@param text string
---@param name string?
---@param environment table? by default the globals
---@return function?
---@return string? message
function compat.load(text, name, environment)
  if VERSION > 501 then
    return load(text, name, "t", environment or _G)
  elseif text:sub(1, 1) == "\27" then
    return nil, "attempt to load a binary chunk (mode is 't')"
  end
  local chunk, message = loadstring(text, name)
  if chunk and environment then
    setfenv(chunk, environment)
  end
  return chunk, message
end

--- Whether a string in source text may have an escape such as `\xFF`. Plain 5.1 reads it as letters.
compat.reads_hex_escapes = VERSION > 501 or rawget(_G, "jit") ~= nil

--- Runs a shell command.
---@param line string
---@return boolean succeeded
function compat.execute(line)
  local result = os.execute(line)
  return result == true or result == 0
end

--- A table from objects to what each keeps to itself, which keeps no object alive. Add to it with
--- `compat.set_private`.
---@param on_missing function the table's `__index`
---@return table
function compat.private_table(on_missing)
  local mode = "k"
  if VERSION == 501 then
    mode = "kv"
  end
  return setmetatable({}, { __mode = mode, __index = on_missing })
end

--- Gives an object a private value, which may refer to the object: a Parser has actions, and an
--- action may use its Parser.
---
--- Lua 5.1 marks the values of a table with weak keys even if the keys are dead, so there such a
--- pair would never be collected. Its values are weak too, then, and the object holds its value in
--- a metatable of its own. `pairs` does not see that, and `getmetatable` still gives the shared one.
---@param private table from `compat.private_table`
---@param object table it has its metatable
---@param value table
function compat.set_private(private, object, value)
  private[object] = value
  if VERSION > 501 then
    return
  end
  local shared = getmetatable(object)
  local own = { __metatable = shared, private_value = value }
  for event, handler in pairs(shared) do
    own[event] = handler
  end
  setmetatable(object, own)
end

return compat
