--- Finds the prefix that some productions share. Where they start with the same symbol but have
--- different marks before it, those marks are delayed until just after it:
---
---     {f} a x                      a {hide} {f} {show} x
---     {g} a y                      a {hide} {g} {show} y
---
--- Between {hide} and {show} the entry of `a` is set aside, so {f} finds the stack as it would
--- have. Only the order in which code runs has changed. A delay is therefore refused if both the
--- mark and the symbol run the author's code, which could tell.
local closures = require "ll1.rewrite.factoring.closures"
local compat = require "ll1.support.compat"
local Item = require "ll1.model.item"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local Production = require "ll1.model.production"

local canonical = Model.canonical

local prefix = {}

--- Whether all the productions have the same item at a position.
---@param model ll1.Model
---@param productions ll1.Production[]
---@param at integer
---@return boolean
local function agree_at(model, productions, at)
  local item = productions[1][at]
  if not item then
    return false
  end
  for i = 2, #productions do
    local other = productions[i][at]
    if other ~= item and (not other or canonical(model, other) ~= canonical(model, item)) then
      return false
    end
  end
  return true
end

--- How many items all the productions start with. It never ends between a {hide} and its {show}.
---@param model ll1.Model
---@param productions ll1.Production[]
---@return integer
local function common_length(model, productions)
  local length = 0
  local hidden = 0
  local at = 1
  while agree_at(model, productions, at) do
    local mark = Item.mark(model, productions[1][at])
    if mark and mark.op == "hide" then
      hidden = hidden + 1
    elseif mark and mark.op == "show" then
      hidden = hidden - 1
    end
    if hidden == 0 then
      length = at
    end
    at = at + 1
  end
  return length
end

---@param pass ll1.FactoringPass
---@param symbol integer
---@return boolean
local function runs_closure(pass, symbol)
  pass.runs_closure = pass.runs_closure or closures.symbols_that_run_one(pass.analysis)
  return pass.runs_closure[symbol] == true
end

--- Why the marks from `from` on cannot be delayed past the symbol at `at`, if they cannot.
---@param pass ll1.FactoringPass
---@param production ll1.Production
---@param from integer
---@param at integer
---@return "closures"|"continuation"|nil
local function find_obstacle(pass, production, from, at)
  local symbol = production[at]
  for i = from, at - 1 do
    local mark = Item.mark(pass.model, production[i])
    if mark.runs_closure and runs_closure(pass, symbol) then
      return "closures"
    elseif not marks.is_bracket(mark) and Model.is_continuation(pass.model, symbol) then
      return "continuation"
    end
  end
  return nil
end

--- Whether any of the marks from one position to another works on the value stack.
---@param model ll1.Model
---@param production ll1.Production
---@param from integer
---@param to integer
---@return boolean
local function uses_value_stack(model, production, from, to)
  for i = from, to do
    if not marks.is_bracket(Item.mark(model, production[i])) then
      return true
    end
  end
  return false
end

--- A new production in which the marks from `from` on come just after the symbol at `at`.
---@param model ll1.Model
---@param production ll1.Production
---@param from integer
---@param at integer
---@return ll1.Production
local function delay(model, production, from, at)
  local symbol = production[at]
  local result = Production.slice(production, 1, from - 1)
  result[#result + 1] = symbol
  if uses_value_stack(model, production, from, at - 1) then
    local values = Model.value_count(model, symbol)
    result[#result + 1] = marks.plain(model, "hide", values, 1)
    compat.move(production, from, at - 1, #result + 1, result)
    result[#result + 1] = marks.plain(model, "show", values, 1)
  else
    compat.move(production, from, at - 1, #result + 1, result)
  end
  return compat.move(production, at + 1, #production, #result + 1, result)
end

--- A new production in which the bracket marks from `from` up to the next symbol come after the other
--- marks there. Those may then agree with a rival's that has no such brackets, and need no delay.
---
---     {open} {f} a x               {f} {open} a x
---@param model ll1.Model
---@param production ll1.Production
---@param from integer
---@return ll1.Production
local function with_brackets_last(model, production, from)
  local at = Production.next_symbol(production, 1)
  local result = Production.slice(production, 1, from - 1)
  local bracket_marks = {}
  for i = from, at - 1 do
    if marks.is_bracket(Item.mark(model, production[i])) then
      bracket_marks[#bracket_marks + 1] = production[i]
    else
      result[#result + 1] = production[i]
    end
  end
  compat.move(bracket_marks, 1, #bracket_marks, #result + 1, result)
  return compat.move(production, at, #production, #result + 1, result)
end

--- A prefix with at least one symbol in it.
---@class ll1.Prefix
---@field productions ll1.Production[] those that were given, or new ones with their marks delayed
---@field length integer

--- The longest prefix of several productions that each have a symbol. If they share none, it
--- returns nil, and also the obstacle if that was marks.
---@param pass ll1.FactoringPass
---@param productions ll1.Production[]
---@return ll1.Prefix?
---@return "closures"|"continuation"|nil obstacle
function prefix.find(pass, productions)
  local model = pass.model
  local length = common_length(model, productions)
  if Production.next_symbol(productions[1], 1) <= length then
    return { productions = productions, length = length }
  end

  local reordered = {}
  for i, production in ipairs(productions) do
    reordered[i] = with_brackets_last(model, production, length + 1)
  end
  length = common_length(model, reordered)
  if Production.next_symbol(reordered[1], 1) <= length then
    return { productions = reordered, length = length }
  end

  local head = canonical(model, Production.head(productions[1]))
  local delayed = {}
  for i, production in ipairs(reordered) do
    local at = Production.next_symbol(production, 1)
    if canonical(model, production[at]) ~= head then
      return nil
    end
    local obstacle = find_obstacle(pass, production, length + 1, at)
    if obstacle then
      return nil, obstacle
    end
    delayed[i] = delay(model, production, length + 1, at)
  end
  return { productions = delayed, length = common_length(model, delayed) }
end

return prefix
