--- Moves each mark that stands before a symbol into a marker: an empty rule that only runs it. LR
--- runs marks when it reduces, so they must end their production.
---
---     s -> a b {pack} c {node}             s  -> a b s' c {node}
---                                          s' -> {pack}
---
--- Lowering for LR leaves no such marks, but a Grammar that has been rewritten can have them.
--- Bracket marks stay, since LR keeps those in its states.
local edits = require "ll1.rewrite.edits"
local Item = require "ll1.model.item"
local marks = require "ll1.model.marks"
local Production = require "ll1.model.production"

local markers = {}

--- The production itself if it needs no marker, and otherwise a new one with the same level.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@return ll1.Production
local function with_markers(model, rule, production)
  local result = production
  for at = 1, Production.last_symbol(production) or 0 do
    local mark = Item.mark(model, production[at])
    if mark and not marks.is_bracket(mark) then
      local marker = edits.derive(model, rule)
      model.rules[marker] = { { production[at], alternative = production.alternative } }
      result = Production.replace(result, at, marker)
      result.level = production.level
      result.associativity = production.associativity
    end
  end
  return result
end

--- Adds the markers to a copy of a model.
---@param model ll1.Model
function markers.insert(model)
  for rule = model.first_rule, model.next_number - 1 do
    local productions = {}
    for i, production in ipairs(model.rules[rule]) do
      productions[i] = with_markers(model, rule, production)
    end
    model.rules[rule] = productions
  end
end

return markers
