--- What Lua 5.1, 5.2 and LuaJIT need in place of that which came with 5.3. Use it through
--- ll1.support.compat, which has each of these under the same name.
local core = require "ll1.core"

local older_lua = {}

---@return { n: integer, [integer]: any }
local function pack(...)
  return { n = select("#", ...), ... }
end

older_lua.pack = table.pack or pack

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

older_lua.move = table.move or move

-- Every number is a float, and an integer is a whole one that is small enough to be exact.
older_lua.maxinteger = 2 ^ 53
older_lua.mininteger = -older_lua.maxinteger

---@param value any
---@return boolean
function older_lua.is_integer(value)
  return type(value) == "number" and value % 1 == 0 and math.abs(value) <= older_lua.maxinteger
end

---@param value any
---@return integer?
function older_lua.tointeger(value)
  local number = tonumber(value)
  if number == 0 then
    return 0 -- and never the float -0
  elseif older_lua.is_integer(number) then
    return number
  end
  return nil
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

-- A strict host raises an error for a global that does not exist.
local has_coroutines = pcall(function()
  return coroutine.create
end)

local yielding_pcall = pcall
if has_coroutines and not yields_through_pcall() then
  yielding_pcall = pcall_in_coroutine
end
older_lua.yielding_pcall = yielding_pcall

local DEFERRED = core.DEFERRED
local resume = core.resume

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
function older_lua.yielding(core_function)
  return function(...)
    return finish(core_function(...))
  end
end

return older_lua
