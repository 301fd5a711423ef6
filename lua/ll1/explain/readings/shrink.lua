--- Makes a sentence shorter while it keeps some property. It leaves out runs of tokens, the longest
--- first, and then pairs of tokens, which may be brackets. If the property is to have two readings
--- under `e: e + e | ( e ) | x`:
---
---     ( x + x + x + x )
---     ( x + x + x )           without a run
---     x + x + x               without a pair
local lists = require "ll1.support.lists"

---@param tokens integer[]
---@param from integer
---@param count integer
---@return integer[]
local function without(tokens, from, count)
  return lists.append(lists.slice(tokens, 1, from - 1), lists.slice(tokens, from + count))
end

---@param tokens integer[]
---@param holds fun(tokens: integer[]): boolean
---@return integer[]?
local function one_step_shorter(tokens, holds)
  for count = #tokens, 1, -1 do
    for from = 1, #tokens - count + 1 do
      local shorter = without(tokens, from, count)
      if holds(shorter) then
        return shorter
      end
    end
  end
  for second = 3, #tokens do
    for first = 1, second - 2 do
      local shorter = without(without(tokens, second, 1), first, 1)
      if holds(shorter) then
        return shorter
      end
    end
  end
  return nil
end

---@param tokens integer[]
---@param holds fun(tokens: integer[]): boolean
---@return integer[]
return function(tokens, holds)
  local shortest = tokens
  while true do
    local shorter = one_step_shorter(shortest, holds)
    if not shorter then
      return shortest
    end
    shortest = shorter
  end
end
