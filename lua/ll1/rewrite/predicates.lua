--- What the methods that cannot try several ways do with `&name`. LR refuses it. Under LL, one that
--- starts a production becomes its guard as well, and so decides as a `when` does:
---
---     s -> &p id | id            s -> &p id        if p holds
---                                   | id
---
--- The predicate stays in its place, since a guard with no rival is not asked.
local Analysis = require "ll1.model.analysis"
local lazy = require "ll1.support.lazy"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local Production = lazy "ll1.model.production"

local predicates = {}

--- The guard of the predicate that comes first in a production, or right after its left operand.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@return integer?
local function leading_guard(model, rule, production)
  local first = production[1]
  if first == rule then
    first = production[2]
  end
  local helper = model.symbols[first]
  if helper and not production.guard then
    return helper.guard
  end
  return nil
end

--- A predicate that starts several productions cannot choose between them, so those get no guard.
---@param model ll1.Model
---@param rule integer
---@return ll1.Production[]
local function with_guards(model, rule)
  local uses = {}
  for _, production in ipairs(model.rules[rule]) do
    local guard = leading_guard(model, rule, production)
    if guard then
      uses[guard] = (uses[guard] or 0) + 1
    end
  end
  local productions = {}
  for i, production in ipairs(model.rules[rule]) do
    local guard = leading_guard(model, rule, production)
    productions[i] = production
    if guard and uses[guard] == 1 then
      productions[i] = Production.copy(production)
      productions[i].guard = guard
    end
  end
  return productions
end

--- The helper of the first predicate that the start reaches.
---@param model ll1.Model
---@return ll1.Nonterminal?
function predicates.first(model)
  if not model.syntax.predicates then
    return nil
  end
  for rule = model.first_rule, model.next_number - 1 do
    local symbol = model.symbols[rule]
    if symbol.guard and not model.syntax.rule_named[symbol.owner].unused then
      return symbol
    end
  end
  return nil
end

--- The grammar in which the predicates that start productions are their guards.
---@param written ll1.Analysis
---@return ll1.Analysis
function predicates.for_ll(written)
  if not predicates.first(written.model) then
    return written
  end
  local model = Model.copy(written.model)
  for rule = model.first_rule, model.next_number - 1 do
    model.rules[rule] = with_guards(model, rule)
  end
  return Analysis.new(model)
end

--- Stops with a problem if the grammar has a predicate.
---@param model ll1.Model
function predicates.refuse_for_lr(model)
  local helper = predicates.first(model)
  if helper then
    problems.stop("predicate_under_lr", place.alternative(helper.home), { part = helper.part })
  end
end

return predicates
