--- Makes a grammar what it would be if no alternative were `greedy`.
---
---     s -> 'if' s E (greedy)        s -> 'if' s E
---     E -> 'else' s (greedy)        E -> 'else' s
---        | ε        (greedy)           | ε
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"

local flags = {}

---@generic T: table
---@param items T[] productions or alternatives
---@return T[]
local function without_flags(items)
  local result = {}
  for i, item in ipairs(items) do
    result[i] = item
    if item.greedy then
      result[i] = lists.shallow_copy(item)
      result[i].greedy = nil
    end
  end
  return result
end

---@param syntax ll1.Syntax
---@return ll1.Model
local function lower_without_flags(syntax)
  local plain = lists.shallow_copy(syntax)
  plain.rules = {}
  for i, rule in ipairs(syntax.rules) do
    plain.rules[i] = lists.shallow_copy(rule)
    plain.rules[i].alternatives = without_flags(rule.alternatives)
  end
  return lower(plain)
end

--- Lowering keeps the helpers of greedy alternatives apart from others with the same text. This
--- gives them the aliases that they would otherwise have, if the model still has those helpers.
---@param model ll1.Model
local function restore_aliases(model)
  local plain = lower_without_flags(model.syntax)
  for rule, symbol in pairs(plain.symbols) do
    if not model.symbols[rule] or model.symbols[rule].name ~= symbol.name then
      return
    end
  end
  for rule, symbol in pairs(plain.symbols) do
    if model.symbols[rule].alias ~= symbol.alias then
      model.symbols[rule] = lists.shallow_copy(model.symbols[rule])
      model.symbols[rule].alias = symbol.alias
    end
  end
end

---@param analysis ll1.Analysis
---@return boolean
function flags.has_greedy(analysis)
  for _, production in ipairs(analysis.productions) do
    if production.greedy then
      return true
    end
  end
  return false
end

--- Takes the flags off a copy of a model.
---@param model ll1.Model
function flags.remove_greedy(model)
  for rule = model.first_rule, model.next_number - 1 do
    model.rules[rule] = without_flags(model.rules[rule])
  end
  restore_aliases(model)
end

return flags
