--- Finds the rules that precedence has a conflict to settle in, and lists their productions as
--- forms. A production that only wraps operators is written out first:
---
---     e      -> binary | x                 e -> e '+' e | e '*' e | x
---     binary -> e '+' e | e '*' e
---
---     e -> e ('+' e | '*' e) | x           e -> e '+' e | e '*' e | x
local classify = require "ll1.rewrite.precedence.classify"
local edits = require "ll1.rewrite.edits"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local Production = require "ll1.model.production"

local operators = {}

--- How many rules deep an operator, or an alternative that is one, is looked for.
local MAX_DEPTH = limits.max_operator_depth

--- The position of the rule that a production wraps, if it is only that rule, or the left operand
--- and a group.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@return integer?
local function wrapped_position(model, rule, production)
  local last = Production.last_symbol(production)
  if not last or production.guard or production[last] == rule then
    return nil
  end
  -- What its author calls postfix has no right operand, whatever its group may end with.
  local level = production.alternative and production.alternative.level
  if level and level.kind == "postfix" then
    return nil
  end
  local wrapped = model.symbols[production[last]]
  if not wrapped or wrapped.is_continuation then
    return nil
  elseif last == 1 or (last == 2 and production[1] == rule and wrapped.part) then
    return last
  end
  return nil
end

--- Whether writing out a wrapped rule has shown an operator that could not be seen before. A
--- group after the left operand is looked into anyway, so there only a right operand is news.
---@param forms ll1.Form[]
---@param position integer of the wrapped rule
---@param is_operator fun(form: ll1.Form): boolean
---@return boolean
local function shows_an_operator(forms, position, is_operator)
  for _, form in ipairs(forms) do
    if is_operator(form) and (position == 1 or form.open_right) then
      return true
    end
  end
  return false
end

--- The forms of a production, or of what it wraps if that holds an operator.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@param depth integer how many more rules may be written out
---@param is_operator fun(form: ll1.Form): boolean
---@return ll1.Form[]
local function unwrapped_forms(model, rule, production, depth, is_operator)
  local at = wrapped_position(model, rule, production)
  if at and depth > 0 then
    local next_number = model.next_number
    local forms = {}
    for _, inner in ipairs(model.rules[production[at]]) do
      local written_out = Production.substitute(production, at, inner)
      lists.append(forms, unwrapped_forms(model, rule, written_out, depth - 1, is_operator))
    end
    if shows_an_operator(forms, at, is_operator) then
      return forms
    end
    edits.truncate(model, next_number)
  end
  return classify.forms(model, rule, production, MAX_DEPTH)
end

--- Whether two operators can compete for an operand, and any of the forms counts as an operator.
---@param forms ll1.Form[]
---@param is_operator fun(form: ll1.Form): boolean
---@return boolean
local function needs_precedence(forms, is_operator)
  local any_open_left = false
  local any_open_right = false
  local any_operator = false
  for _, form in ipairs(forms) do
    any_open_left = any_open_left or form.open_left
    any_open_right = any_open_right or form.open_right
    any_operator = any_operator or is_operator(form)
  end
  return any_open_left and any_open_right and any_operator
end

--- The author's rules that could be a left operand, since some production starts with them and
--- goes on. No other is worth searching.
---@param model ll1.Model
---@return integer[]
local function possible_operands(model)
  local starts_one = {}
  for rule = model.first_rule, model.next_number - 1 do
    for _, production in ipairs(model.rules[rule]) do
      if Production.next_symbol(production, 2) then
        starts_one[production[1]] = true
      end
    end
  end
  local operands = {}
  for rule = model.first_rule, model.next_number - 1 do
    if starts_one[rule] and model.symbols[rule].authored then
      operands[#operands + 1] = rule
    end
  end
  return operands
end

--- This changes no rule, but adds the parts of those that it splits.
---@param model ll1.Model
---@param is_operator fun(form: ll1.Form): boolean
---@param passed_over table<integer, any> rules not to look at
---@return integer[] rules
---@return table<integer, ll1.Form[]> forms_of
local function find_rules(model, is_operator, passed_over)
  local rules = {}
  local forms_of = {}
  for _, rule in ipairs(possible_operands(model)) do
    if not passed_over[rule] then
      local next_number = model.next_number
      local forms = {}
      for _, production in ipairs(model.rules[rule]) do
        lists.append(forms, unwrapped_forms(model, rule, production, MAX_DEPTH, is_operator))
      end
      if needs_precedence(forms, is_operator) then
        rules[#rules + 1] = rule
        forms_of[rule] = forms
      else
        edits.truncate(model, next_number)
      end
    end
  end
  return rules, forms_of
end

---@param form ll1.Form
---@return boolean
local function has_level(form)
  return form.level ~= nil
end

---@param form ll1.Form
---@return boolean
local function is_open(form)
  return form.open_left or form.open_right
end

--- The author's rules whose operators compete and have some level, and the forms of each.
---@param model ll1.Model
---@return integer[] rules
---@return table<integer, ll1.Form[]> forms_of
function operators.find(model)
  if not model.syntax.levels then
    return {}, {}
  end
  return find_rules(model, has_level, {})
end

--- The same for the rules whose operators compete and have no level, nor any alternative a `level`.
---@param model ll1.Model
---@param ranked table<integer, any> the rules that `operators.find` has found
---@return integer[] rules
---@return table<integer, ll1.Form[]> forms_of
function operators.find_unranked(model, ranked)
  local passed_over = lists.shallow_copy(ranked)
  for _, rule in ipairs(model.syntax.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.level then
        passed_over[model.rule_numbers[rule.name]] = true
      end
    end
  end
  return find_rules(model, is_open, passed_over)
end

return operators
