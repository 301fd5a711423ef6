-- Tells ll1's ways of saying no from a crash. A spec that expects a grammar or an input to be
-- turned down goes through here, because a bare `pcall` would take any Lua error for a pass.
--
-- A refusal is a raised string that starts with "ll1: ". An input error is an object of which
-- `ll1.type` says "error". Anything else that is raised is raised again, with its traceback.
local ll1 = require "ll1"
local compat = require "ll1.support.compat"

local outcomes = {}

local function is_refusal(raised)
  return type(raised) == "string"
    and raised:find("^ll1: ") ~= nil
    and compat.utf8.len(raised) ~= nil
end

local function is_input_error(raised)
  return ll1.type(raised) == "error"
end

-- Returns the call's first result; or nil and what it raised, provided that `is_expected` takes it.
local function call_expecting(is_expected, call, ...)
  local function add_traceback_to_crash(raised)
    if is_expected(raised) then
      return raised
    end
    return debug.traceback("crashed: " .. tostring(raised), 2)
  end

  local arguments = compat.pack(...)
  local returned, result = xpcall(function()
    return call(compat.unpack(arguments, 1, arguments.n))
  end, add_traceback_to_crash)
  if returned then
    return result
  end
  if is_expected(result) then
    return nil, result
  end
  error(result, 0)
end

-- Calls a function that builds something, such as `ll1.parser`. Returns what it built, or nil and
-- the refusal.
function outcomes.attempt(build, ...)
  return call_expecting(is_refusal, build, ...)
end

-- The refusal of a call that must be refused.
function outcomes.refusal(build, ...)
  local _, refusal = outcomes.attempt(build, ...)
  assert(refusal, "the call was not refused")
  return refusal
end

-- Calls a function that raises its input errors, as the iterator of `p:tokens` does. Returns its
-- first result, or nil and the error.
function outcomes.attempt_input(read, ...)
  return call_expecting(is_input_error, read, ...)
end

-- The error of a call that must turn its input down: `outcomes.input_error(p:check("@"))`.
function outcomes.input_error(value, err)
  assert(value == nil and err ~= nil, "the input was accepted")
  assert(is_input_error(err), "the second result is not an error of ll1")
  return err
end

return outcomes
