--- How a command ends early, and how problems reach standard error.
local terminal = require("ll1.cli.terminal")

local failure = { REFUSED = 1, USAGE = 2 }

local Failure = {
  __tostring = function(self)
    return self.message
  end,
}

--- Ends the command because of its grammar or input.
---@param problem any
function failure.refuse(problem)
  error(setmetatable({ message = tostring(problem), status = failure.REFUSED }, Failure))
end

--- Ends the command because of its arguments.
---@param message string
function failure.usage(message)
  error(setmetatable({ message = message, status = failure.USAGE }, Failure))
end

--- Prints a problem, after whatever standard output still holds.
---@param problem any
---@return integer status
function failure.report(problem)
  local first, rest = tostring(problem):match("^([^\n]*)(.*)$")
  io.stdout:flush()
  io.stderr:write(terminal.paint("bad", first, io.stderr), rest, "\n")
  return getmetatable(problem) == Failure and problem.status or failure.REFUSED
end

return failure
