--- Lowers `&name` to a helper that takes nothing, and that a parse can pass only if the predicate holds.
---
---     s: a &p b            s  -> a &p b {node}
---                          &p -> {join}          if p holds
---                              | {join}          never
---
--- A guard is asked only where its production has a rival. The second production is that rival.
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local Lowering = require "ll1.model.lower.lowering"
local marks = require "ll1.model.marks"

local predicate = {}

local PREDICATE = { name = "predicate" }

--- No predicate of an author has this name.
local NAME_OF_RIVAL = ""

local function never()
  return false
end

--- Adds an empty production with a guard, which all that have the same name share.
---@param self ll1.Lowering
---@param helper integer
---@param name string
---@param test function
---@return integer guard
local function add_guarded(self, helper, name, test)
  local production = Lowering.new_production(self)
  production[1] = marks.join(self.model, 0)
  local mark = { op = "guard", constant = test, predicate = name, alternative = self.alternative }
  production.guard = Item.mark_number(marks.shared(self.model, "&" .. name, mark))
  table.insert(self.model.rules[helper], production)
  return production.guard
end

--- Adds the helper for a predicate.
---@param self ll1.Lowering
---@param tree ll1.Tree
---@return integer
function predicate.helper(self, tree)
  local helper = Lowering.add_helper(self, tree, PREDICATE)
  -- An unknown name has been reported.
  local test = (self.model.syntax.predicates or {})[tree.name] or never
  self.model.symbols[helper].guard = add_guarded(self, helper, tree.name, test)
  add_guarded(self, helper, NAME_OF_RIVAL, never)
  return helper
end

--- The items of a branch of a rule, with the left operand moved before any predicates that it
--- follows. So `&p e '+' e` is `e &p '+' e`, which is an operator and has a level.
---@param items ll1.Tree
---@param rule string
---@return ll1.Tree
function predicate.after_left_operand(items, rule)
  local at = 1
  while items[at] and items[at].kind == "predicate" do
    at = at + 1
  end
  local operand = items[at]
  if at == 1 or not operand or operand.kind ~= "name" or operand.name ~= rule then
    return items
  end
  local moved = lists.shallow_copy(items)
  table.insert(moved, 1, table.remove(moved, at))
  return moved
end

return predicate
