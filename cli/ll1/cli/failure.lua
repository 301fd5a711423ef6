--- Ends a command early, by raising a message together with an exit status.
local terminal = require "ll1.cli.terminal"

local failure = { REFUSED = 1, USAGE = 2 }

--- The metatable of what this file raises.
local Failure = {
  __tostring = function(self)
    return self.message
  end,
}

--- Ends the command because of its grammar or input.
---@param reason string|ll1.Error
function failure.refuse(reason)
  error(setmetatable({ message = tostring(reason), status = failure.REFUSED }, Failure))
end

--- Ends the command because of its arguments.
---@param message string
function failure.usage(message)
  error(setmetatable({ message = message, status = failure.USAGE }, Failure))
end

--- The exit status for whatever has been raised.
---@param raised any
---@return integer
function failure.status(raised)
  if getmetatable(raised) == Failure then
    return raised.status
  end
  return failure.REFUSED
end

--- Writes a reason to standard error, with its first line in colour.
---@param reason any
function failure.report(reason)
  local first_line, rest = tostring(reason):match "^([^\n]*)(.*)$"
  terminal.print_error(terminal.paint(io.stderr, "bad", first_line) .. rest)
end

--- Returns the result of `work`. If that ends early, reports why and returns nil, so that the
--- command can go on to its next input.
---@generic T
---@param work fun(...): T
---@param ... any
---@return T?
function failure.attempt(work, ...)
  local finished, result = pcall(work, ...)
  if not finished then
    failure.report(result)
    return nil
  end
  return result
end

return failure
