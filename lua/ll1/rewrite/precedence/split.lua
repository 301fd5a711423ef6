--- Splits a rule that stands for operators of several levels, so that each part has one level.
--- With '+' and '-' on one level and '*' on another:
---
---     op -> '+' | '*' | '-' | '?'          op'   -> '+' | '-'
---                                          op''  -> '*'
---                                          op''' -> '?'           which has no level
---
--- A production goes by its first symbol, which is split in the same way if it is a rule.
local edits = require "ll1.rewrite.edits"
local Item = require "ll1.model.item"
local Model = require "ll1.model.model"
local Production = require "ll1.model.production"

local split = {}

--- The key of the part that has no level.
local NO_LEVEL = {}

---@class ll1.Part
---@field symbol integer?
---@field level ll1.Level?

--- Where an operator is looked for.
---@class ll1.OperatorPlace
---@field model ll1.Model
---@field operand integer the rule that it is an operator of
---@field position "infix"|"prefix"|"postfix"

--- The level that lists a symbol. An infix level also serves in the other positions.
---@param where ll1.OperatorPlace
---@param symbol integer
---@return ll1.Level?
local function listed_level(where, symbol)
  local levels = where.model.syntax.levels
  local name = Model.name(where.model, symbol)
  return levels[where.position][name] or levels.infix[name]
end

--- Whether a symbol with no level of its own takes those of the symbols that it starts with.
---@param where ll1.OperatorPlace
---@param symbol integer
---@return boolean
local function can_look_into(where, symbol)
  return Item.is_rule(where.model, symbol)
    and symbol ~= where.operand
    and not Model.is_continuation(where.model, symbol)
end

--- Sorts the productions of a rule by level. One whose first symbol has several parts becomes one
--- production for each.
---@param where ll1.OperatorPlace
---@param rule integer
---@param depth integer
---@return { level: ll1.Level?, productions: ll1.Production[] }[]
local function sort_by_level(where, rule, depth)
  local sorted = {}
  local by_level = {}
  local function add(level, production)
    local key = level or NO_LEVEL
    if not by_level[key] then
      by_level[key] = { level = level, productions = {} }
      sorted[#sorted + 1] = by_level[key]
    end
    table.insert(by_level[key].productions, production)
  end
  for _, production in ipairs(where.model.rules[rule]) do
    local at = Production.next_symbol(production, 1)
    if at then
      for _, part in ipairs(split.by_level(where, production[at], depth - 1)) do
        add(part.level, Production.replace(production, at, part.symbol))
      end
    else
      add(nil, Production.copy(production))
    end
  end
  return sorted
end

--- The parts of a symbol. If it has only one, that is the symbol itself, and no rule is added.
---@param where ll1.OperatorPlace
---@param symbol integer
---@param depth integer how many rules deep to look
---@return ll1.Part[]
function split.by_level(where, symbol, depth)
  local level = listed_level(where, symbol)
  if level or depth == 0 or not can_look_into(where, symbol) then
    return { { symbol = symbol, level = level } }
  end
  local sorted = sort_by_level(where, symbol, depth)
  if #sorted == 1 then
    return { { symbol = symbol, level = sorted[1].level } }
  end
  local parts = {}
  for i, each in ipairs(sorted) do
    parts[i] = { symbol = edits.derive(where.model, symbol), level = each.level }
    where.model.rules[parts[i].symbol] = each.productions
  end
  return parts
end

return split
