--- Finds how a left-recursive rule comes to start with itself, for the message that reports it.
---
---     A -> B x | a         B -> O A y          O -> o | ε
---
--- has the cycle A, B, A. Its steps are `B x` at position 1, and `O A y` at position 2.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"

local cycle = {}

---@class ll1.CycleStep
---@field rule integer
---@field production ll1.Production
---@field at integer the position of the next step's rule

--- The steps from a rule to each rule that it can start with.
---@param analysis ll1.Analysis
---@param rule integer
---@return ll1.CycleStep[]
function cycle.steps_from(analysis, rule)
  local steps = {}
  for _, production in ipairs(analysis.model.rules[rule] or {}) do
    for at, item in ipairs(production) do
      if Item.is_rule(analysis.model, item) then
        steps[#steps + 1] = { rule = rule, production = production, at = at }
      end
      if not Analysis.is_nullable(analysis, item) then
        break
      end
    end
  end
  return steps
end

--- A shortest cycle through a rule, or no steps if it has none. One whose last step passes over
--- something is preferred, since no rewriting removes that.
---@param analysis ll1.Analysis
---@param rule integer
---@return ll1.CycleStep[]
function cycle.shortest(analysis, rule)
  local step_to = {}
  local closing = nil
  local queue = { rule }
  for _, from in ipairs(queue) do
    for _, step in ipairs(cycle.steps_from(analysis, from)) do
      local target = step.production[step.at]
      if target == rule then
        if not closing or (closing.at == 1 and step.at > 1) then
          closing = step
        end
      elseif not step_to[target] and analysis.rank[target] == analysis.rank[rule] then
        step_to[target] = step
        queue[#queue + 1] = target
      end
    end
  end

  local last_first = {}
  local step = closing
  while step do
    last_first[#last_first + 1] = step
    step = step_to[step.rule]
  end
  return lists.reversed(last_first)
end

return cycle
