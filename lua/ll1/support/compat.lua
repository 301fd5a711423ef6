--- What differs between the versions of Lua. The rest of ll1 uses only what all of them have, and
--- takes the remainder from here.
local core = require "ll1.core"

local compat = {}

compat.unpack = table.unpack or unpack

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
if coroutine and core.DEFERRED and not yields_through_pcall() then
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
