--- A grammar with another of its rules as the start, and the table for that.
local Analysis = require "ll1.model.analysis"
local build = require "ll1.build"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"

local other_start = {}

--- The build of a Parser for another start. Raises if there is no such rule, or it is refused.
---@param main ll1.Build
---@param name string
---@return ll1.Build
function other_start.build(main, name)
  local model = lists.shallow_copy(main.written.model)
  if not model.syntax.rule_named[name] then
    error(("ll1: `start` names no rule: '%s'"):format(name), 0)
  end
  model.syntax = lists.shallow_copy(model.syntax)
  model.syntax.other_start = name
  model.start = model.rule_numbers[name]
  return problems.insist(function(found)
    local written = Analysis.new(model)
    local built = build.run(found, written, main.options)
    if built then
      built.written = written
    end
    return built
  end)
end

return other_start
