--- Turns a lexer rule that ends in itself into a loop, which the automaton can match alone.
---
---     N : D N? ;             N : (D)+ ;
---     N : D N | '.' ;        N : (D)* ('.') ;
---
--- Where a way ranks matters to a lazy loop. So the rounds must be the first alternatives, as they
--- come first in a loop.
local lists = require "ll1.support.lists"

local tails = {}

---@param alternatives ll1.g4.Alternative[]
---@param sign string?
---@return ll1.g4.Element
local function block(alternatives, sign)
  return { atom = { tag = "Block", alternatives = alternatives }, suffix = sign and { sign = sign } }
end

---@param rule ll1.g4.Rule
function tails.make_loop(rule)
  local rounds = {}
  local exits = {}
  for _, alternative in ipairs(rule.alternatives) do
    local list = lists.shallow_copy(alternative.elements)
    local last = table.remove(list)
    local suffix = last and last.suffix
    if not last or last.atom.name ~= rule.name then
      table.insert(exits, alternative)
    elseif #rule.alternatives == 1 and suffix and suffix.sign == "?" and not suffix.lazy then
      alternative.elements = { block({ { elements = list } }, "+") }
      return
    elseif suffix or #exits > 0 then
      return
    else
      table.insert(rounds, { elements = list })
    end
    if alternative.commands then
      return
    end
  end
  if #rounds > 0 and #exits > 0 then
    rule.alternatives = { { elements = { block(rounds, "*"), block(exits) } } }
  end
end

return tails
