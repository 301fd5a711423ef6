--- The plain top-down search, which tries productions in order and retreats when one fails.
local limits = require("ll1.core").limits
local Model = require "ll1.model.model"

--- Calls `record` with each step. Returns whether the input is a sentence, or nil if the steps ran
--- out; and how many tokens it took at most, with the terminals that it wanted next.
---@param analysis ll1.Analysis
---@param types integer[] the input's terminals, ending with the end
---@param push fun(production: ll1.Production, stack: ll1.Stack): ll1.Stack
---@param record fun(action: string, stack: ll1.Stack, at: integer, production: integer?)
---@return boolean?
---@return integer furthest
---@return table<integer, true> wanted
return function(analysis, types, push, record)
  local model, numbers, choices = analysis.model, {}, {}
  for number, rule in ipairs(analysis.left_sides) do
    numbers[rule] = Model.append(numbers[rule] or {}, { number })
  end
  local stack, at, try = { symbol = model.first_rule, below = { symbol = 1 } }, 1, 1
  local furthest, wanted = 1, {}
  for _ = 1, limits.max_backtrack_steps do
    local symbol = stack.symbol
    local number = numbers[symbol] and numbers[symbol][try]
    if number then
      record("predict", stack, at, number)
      choices[#choices + 1] = numbers[symbol][try + 1] and { stack, at, try + 1 } or nil
      stack, try = push(analysis.productions[number], stack.below), 1
    elseif symbol == types[at] and not stack.below then
      record("accept", stack, at)
      return true, at, wanted
    elseif symbol == types[at] then
      record("match", stack, at)
      stack, at = stack.below, math.min(at + 1, #types)
    else
      if at > furthest then
        furthest, wanted = at, {}
      end
      wanted[symbol] = wanted[symbol] or at == furthest and symbol < model.first_rule or nil
      if #choices == 0 then
        return false, furthest, wanted
      end
      record("backtrack", stack, at)
      stack, at, try = table.unpack(table.remove(choices))
    end
  end
  return nil, furthest, wanted
end
