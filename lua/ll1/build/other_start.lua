--- The table of a Parser for another start than its own.
local build = require "ll1.build"
local problems = require "ll1.problems"
local with_start = require "ll1.model.with_start"

local other_start = {}

--- Raises if there is no such rule, or if the grammar is refused with it as the start.
---@param main ll1.Build
---@param start string
---@return ll1.Build
function other_start.build(main, start)
  local found = {}
  local started = problems.insist(function()
    return with_start(found, main.written, start)
  end)
  local written = build.as_parsed(found, started, main.options)
  local built = build.run(found, written, main.options)
  problems.raise(found, start)
  built.written = written
  return built
end

return other_start
