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

---@return { n: integer, [integer]: any }
local function pack(...)
  return { n = select("#", ...), ... }
end

compat.pack = table.pack or pack

---@generic T
---@param source T[]
---@param from integer
---@param to integer
---@param at integer where the first item goes
---@param target T[]? by default the source
---@return T[] target
local function move(source, from, to, at, target)
  local result = target or source
  local shift = at - from
  if shift > 0 and rawequal(result, source) then
    for i = to, from, -1 do
      result[i + shift] = source[i]
    end
  else
    for i = from, to do
      result[i + shift] = source[i]
    end
  end
  return result
end

compat.move = table.move or move

-- Before 5.3 every number is a float, and an integer is a whole one that is small enough to be exact.
if VERSION >= 503 then
  compat.maxinteger = math.maxinteger
  compat.mininteger = math.mininteger
  compat.tointeger = math.tointeger

  ---@param value any
  ---@return boolean
  function compat.is_integer(value)
    return math.type(value) == "integer"
  end
else
  compat.maxinteger = 2 ^ 53
  compat.mininteger = -compat.maxinteger

  function compat.is_integer(value)
    return type(value) == "number" and value % 1 == 0 and math.abs(value) <= compat.maxinteger
  end

  ---@param value any
  ---@return integer?
  function compat.tointeger(value)
    local number = tonumber(value)
    if number == 0 then
      return 0 -- and never the float -0
    elseif compat.is_integer(number) then
      return number
    end
    return nil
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

--- An iterator that has one round.
---@param _ nil
---@param previous true?
---@return true?
local function once(_, previous)
  if previous then
    return nil
  end
  return true
end

--- Closes a file, and then ends as a protected call has.
---@param file file*
---@param succeeded boolean
---@return ... the call's results
local function close_after(file, succeeded, ...)
  file:close()
  if not succeeded then
    error((...), 0)
  end
  return ...
end

--- Calls `work`, which may yield, and closes the file when it returns or raises.
---@param file file*
---@param work fun(): any, any
---@return any
---@return any
function compat.closing(file, work)
  if VERSION >= 504 then
    -- The fourth value of a `for` is to be closed, as a `<close>` variable is. So an error keeps its
    -- traceback, and the file is closed also when a suspended coroutine is.
    local first, second
    for _ in once, nil, nil, file do
      first, second = work()
    end
    return first, second
  elseif compat.yielding_pcall ~= pcall and coroutine.running() then
    return close_after(file, compat.yielding_pcall(work))
  end
  return close_after(file, pcall(work))
end

--- Whether a function that `pcall` runs may yield. It may in every Lua but plain 5.1.
---@return boolean
local function yields_through_pcall()
  local probe = coroutine.create(function()
    pcall(coroutine.yield)
  end)
  coroutine.resume(probe)
  return coroutine.status(probe) == "suspended"
end

--- Takes what resuming a coroutine gave, and passes on its yields until it ends.
---@param thread thread
---@param succeeded boolean
---@return boolean succeeded
---@return ... its results, or its error
local function pass_on_yields(thread, succeeded, ...)
  if coroutine.status(thread) == "dead" then
    return succeeded, ...
  end
  return pass_on_yields(thread, coroutine.resume(thread, coroutine.yield(...)))
end

--- `pcall` for a function that may yield, by way of a coroutine of its own.
---@param work function
---@return boolean succeeded
---@return ... its results, or its error
local function pcall_in_coroutine(work, ...)
  local thread = coroutine.create(function(...)
    return work(...)
  end)
  return pass_on_yields(thread, coroutine.resume(thread, ...))
end

--- `pcall`, through which the function may yield. It is to be used only inside a coroutine.
compat.yielding_pcall = pcall
if core.DEFERRED and compat.library "coroutine" and not yields_through_pcall() then
  compat.yielding_pcall = pcall_in_coroutine
end

local DEFERRED = core.DEFERRED
local resume = core.resume
local yielding_pcall = compat.yielding_pcall

local finish

---@param saved userdata
---@param is_protected boolean
---@param work function
---@return ... what the core's function gives next
local function make_deferred_call(saved, is_protected, work, ...)
  if is_protected then
    return resume(saved, yielding_pcall(work, ...))
  end
  return resume(saved, true, work(...))
end

--- Takes what a function of the core gave, and makes the calls that it defers until it has ended.
---@param first any
---@return ... its results
function finish(first, ...)
  if not rawequal(first, DEFERRED) then
    return first, ...
  end
  return finish(make_deferred_call(...))
end

--- A function of the core in a form that lets the user's code yield; see csrc/lua/run/call.h.
---@param core_function function
---@return function
function compat.yielding(core_function)
  if not DEFERRED then
    return core_function
  end
  return function(...)
    return finish(core_function(...))
  end
end

return compat
