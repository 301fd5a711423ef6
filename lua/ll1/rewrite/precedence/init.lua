--- Applies `precedence` to the rules that have operators. With '+' looser than '*', LL gets
---
---     e -> e '+' e {add}           e    -> {base} e''
---        | e '*' e {mul}           e'   -> x {one}
---        | x {one}                 e''  -> e' e'''
---                                  e''' -> {apply 1} '+' {defer 1 add} e''
---                                        | {apply 2} '*' {defer 2 mul} e''
---                                        | {apply 0}
---
--- LR keeps the productions on the left, and gives each its level, so that the table can settle
--- their conflicts as yacc does.
local flatten = require "ll1.rewrite.precedence.flatten"
local lists = require "ll1.support.lists"
local operators = require "ll1.rewrite.precedence.operators"
local Production = require "ll1.model.production"
local rivals = require "ll1.rewrite.precedence.rivals"

local precedence = {}

--- The core's numbers for what LR does between two operators of one level: reduce, shift, or fail.
local ASSOCIATIVITY = { left = 0, right = 1, prefix = 1, postfix = 1, nonassoc = 2 }

--- A level above all of the author's.
local TIGHTEST = 0x7FFF

--- The author's alternative that a production was last made from.
---@param production ll1.Production
---@return ll1.Alternative?
local function innermost_alternative(production)
  if production.trail and production.trail.production.alternative then
    return production.trail.production.alternative
  end
  return production.alternative
end

--- Makes an operator that has no level bind tightest. For a greedy one that is its meaning. Any
--- other is a mistake, which goes to `unranked`; the level only lets the rest be checked.
---@param form ll1.Form
---@param unranked ll1.Alternative[]
local function bind_tightest(form, unranked)
  if form.production.greedy then
    form.level = { number = TIGHTEST, kind = "right" }
  else
    form.level = { number = TIGHTEST, kind = "left" }
    unranked[#unranked + 1] = innermost_alternative(form.production)
  end
end

--- The forms that are no operators, and then the others. Under LL their order decides nothing, and
--- this one gives all operands one rule.
---@param forms ll1.Form[]
---@return ll1.Form[]
local function operands_first(forms)
  local operands = {}
  local others = {}
  for _, form in ipairs(forms) do
    if form.level then
      others[#others + 1] = form
    else
      operands[#operands + 1] = form
    end
  end
  return lists.append(operands, others)
end

--- Flattens the rules of operators in a copy of a model. Returns those rules, and the alternatives
--- that start with an operand but have no level.
---@param model ll1.Model
---@return integer[] rules
---@return ll1.Alternative[] unranked
function precedence.for_ll(model)
  local rules, forms_of = operators.find(model)
  local unranked = {}
  for _, rule in ipairs(rules) do
    for _, form in ipairs(forms_of[rule]) do
      if form.open_left and not form.level then
        bind_tightest(form, unranked)
      end
    end
    flatten(model, rule, operands_first(forms_of[rule]), {})
  end
  return rules, unranked
end

--- Gives each operator of a rule a level of its own, the earlier ones tighter, all to the left.
---@param forms ll1.Form[]
local function rank_by_order(forms)
  for position, form in ipairs(forms) do
    if form.open_left or form.open_right then
      form.level = { number = math.max(1, TIGHTEST - position), kind = "left" }
    end
  end
end

--- Flattens the rules of operators in a copy of a model, whether or not they have levels. Returns
--- those rules. Where some operators have a level, one that has none binds tightest.
---@param model ll1.Model
---@param analysis ll1.Analysis of the model that was copied
---@return integer[]
function precedence.for_adaptive(model, analysis)
  local rules, forms_of = operators.find(model)
  local unranked_rules, unranked_forms_of = operators.find_unranked(model, forms_of)
  for _, rule in ipairs(rules) do
    for _, form in ipairs(forms_of[rule]) do
      if form.open_left and not form.level then
        form.level = { number = TIGHTEST, kind = "left" }
      end
    end
    flatten(model, rule, forms_of[rule], rivals.bands(analysis, model, forms_of[rule]))
  end
  for _, rule in ipairs(unranked_rules) do
    rank_by_order(unranked_forms_of[rule])
    flatten(model, rule, unranked_forms_of[rule], {})
    rules[#rules + 1] = rule
  end
  return rules
end

--- Gives levels to the productions of operators in a copy of a model. Returns their rules.
---@param model ll1.Model
---@return integer[]
function precedence.for_lr(model)
  local rules, forms_of = operators.find(model)
  for _, rule in ipairs(rules) do
    local productions = {}
    for i, form in ipairs(forms_of[rule]) do
      productions[i] = Production.copy(form.production)
      if form.level then
        productions[i].level = form.level.number
        productions[i].associativity = ASSOCIATIVITY[form.level.kind]
      end
    end
    model.rules[rule] = productions
  end
  return rules
end

return precedence
