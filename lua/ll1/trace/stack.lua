--- The stack of symbols that a trace shows. It is a linked list that is never changed, so every
--- step can keep its own at no cost. The empty stack is nil.
local Item = require "ll1.model.item"
local TERMINAL = require "ll1.support.terminal"

local Stack = {}

---@class ll1.Stack
---@field symbol integer the one on top
---@field below ll1.Stack?

---@param stack ll1.Stack?
---@param symbol integer
---@return ll1.Stack
function Stack.push(stack, symbol)
  return { symbol = symbol, below = stack }
end

--- What a top-down parse starts with: the start rule, over the end of the input.
---@param model ll1.Model
---@return ll1.Stack
function Stack.goal(model)
  return Stack.push(Stack.push(nil, TERMINAL.END), model.start)
end

--- Replaces the rule on top by the symbols of one of its productions, the first on top.
---@param stack ll1.Stack
---@param production ll1.Production
---@return ll1.Stack
function Stack.expand(stack, production)
  local result = stack.below
  for i = #production, 1, -1 do
    local is_mark = production[i] < 0
    if not is_mark then
      result = Stack.push(result, production[i])
    end
  end
  return result
end

--- Replaces the symbols of a production, the last of which is on top, by its rule.
---@param stack ll1.Stack?
---@param production ll1.Production
---@param rule integer
---@return ll1.Stack
function Stack.reduce(stack, production, rule)
  local rest = stack
  for _, item in ipairs(production) do
    local is_mark = Item.is_mark(item)
    if not is_mark then
      rest = rest.below
    end
  end
  return Stack.push(rest, rule)
end

return Stack
