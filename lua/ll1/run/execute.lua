--- Runs a program on an input that has been opened.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local program = require "ll1.run.program"

local execute = {}

-- The functions of the core that call the user's code where it may yield.
execute.next_token = compat.yielding(core.next_token)
local parse_recovering = compat.yielding(core.parse_recovering)
local match = compat.yielding(core.match)
local complete = compat.yielding(core.complete)

-- A failure is the core's record of an error in an input; csrc/lua/run/failure.h lists its fields.

--- The value of an input; or nil and a failure.
---@param compiled userdata
---@param opened ll1.Input
---@return any value
---@return table? failure
function execute.run(compiled, opened)
  return program.parse(compiled, opened.source, opened.state, opened.token_list)
end

--- The value of any input that is all read, and its failures.
---@param compiled userdata a program for the job `repaired_values`
---@param opened ll1.Input
---@return any value
---@return userdata failures for `errors.list`
function execute.run_recovering(compiled, opened)
  return parse_recovering(
    compiled,
    opened.source,
    opened.state,
    opened.token_list,
    opened.max_errors
  )
end

--- The value of the longest sentence that starts an input, and the position after it; or nil and a
--- failure. It gives nothing if the option `from` is not a place in the input.
---@param compiled userdata
---@param opened ll1.Input all read
---@return any value
---@return integer|table|nil position_or_failure
function execute.match(compiled, opened)
  return match(compiled, opened.source, opened.state, opened.token_list, opened.from or 1)
end

--- The terminals that can come after a prefix; or nil and a failure inside the prefix.
---@param compiled userdata
---@param opened ll1.Input
---@return integer[]? terminals
---@return table? failure
function execute.complete(compiled, opened)
  local _, failure =
    complete(compiled, opened.source, opened.state, opened.token_list, opened.recover)
  if failure.kind == "open_end" then
    return failure.expected
  end
  return nil, failure
end

--- The concrete tree of an input that is all read; or nil and a failure.
---@param compiled userdata a program for the tree job
---@param opened ll1.Input
---@return table? tree
---@return table? failure
function execute.tree(compiled, opened)
  return core.tree(compiled, opened.source, opened.state, opened.token_list, opened.compact)
end

--- The concrete tree of any input that is all read, and its failures.
---@param compiled userdata an LL program for the tree job
---@param opened ll1.Input
---@return table tree
---@return userdata? failures for `errors.list`, unless there are none
function execute.recover(compiled, opened)
  return core.recover(
    compiled,
    opened.source,
    opened.state,
    opened.token_list,
    opened.max_errors,
    opened.compact
  )
end

--- The tokens of an input, for `execute.next_token` to read one at a time.
---@param compiled userdata
---@param opened ll1.Input
---@return userdata
function execute.tokens(compiled, opened)
  return core.tokens(compiled, opened.source, opened.state, opened.token_list)
end

return execute
