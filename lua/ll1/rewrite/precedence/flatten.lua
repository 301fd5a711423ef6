--- Rewrites a rule of operators for LL, as operands between operators, whatever the number of
--- levels. The marks of an operator that waits for its right operand go on the driver's operator
--- stack, and run when a looser operator or the end comes.
---
---     e -> e '+' e {add}           e       -> {base} operand
---        | '-' e {neg}             operand -> primary tail
---        | e '!' {fact}                     | '-' {defer 2 neg} operand
---        | x {one}                 primary -> x {one}
---                                  tail    -> {apply 1} '+' {defer 1 add} operand
---                                           | {apply 4} '!' {fact} tail
---                                           | {apply 0}
---
--- Here '+' is left at level 1, '-' prefix at 2, and '!' postfix at 3. On `- x + x` the marks run
--- as: one, neg (at the '+'), one, add (at the end).
---
--- The productions of `operand` keep the order of the forms, since the adaptive method prefers the
--- earlier. So where a prefix operator stands between forms that are no operators, each run of those
--- gets a `primary` of its own.
---
--- While a nonassoc operator waits, its level is barred: no other of that level may come. So that
--- the table knows this, there is an `operand` and a `tail` for each set of barred levels. Under
--- the adaptive method they are also told apart by the bands of ll1.rewrite.precedence.rivals.
local edits = require "ll1.rewrite.edits"
local Item = require "ll1.model.item"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local marks = require "ll1.model.marks"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"
local rivals = require "ll1.rewrite.precedence.rivals"

--- The level at which `apply` ends an expression.
local END_OF_EXPRESSION = 0

--- About how many items each form adds to each state.
local ITEMS_PER_FORM = 4

--- The two rules for one set of barred levels and waiting bands.
---@class ll1.OperatorState
---@field barred integer[] the numbers of the levels, from the loosest
---@field waiting integer[] the bands in which an operator waits, from the loosest
---@field operand integer
---@field tail integer

---@class ll1.Flattening
---@field model ll1.Model
---@field rule integer
---@field forms ll1.Form[]
---@field bands ll1.Bands
---@field primaries table<ll1.Form, integer> the rule for each run of operands, by its first form
---@field defer_marks table<ll1.Form, integer> for the operators that are open on the right
---@field runs_closure boolean some operator does, and so any `apply` may
---@field states ll1.OperatorState[]
---@field state_by_key table<string, ll1.OperatorState>

--- Finds a state. A new one joins `self.states`, with no productions yet.
---@param self ll1.Flattening
---@param barred integer[]
---@param waiting integer[]
---@return ll1.OperatorState
local function state_for(self, barred, waiting)
  local key = table.concat(barred, " ") .. "/" .. table.concat(waiting, " ")
  if self.state_by_key[key] then
    return self.state_by_key[key]
  end
  if #self.states * #self.forms * ITEMS_PER_FORM > limits.max_growth then
    local where = place.rule(Model.name(self.model, self.rule))
    problems.stop("limit", where, { limit = "max_growth", cause = "nonassoc" })
  end
  local state = { barred = barred, waiting = waiting }
  state.operand = edits.derive_continuation(self.model, self.rule)
  self.model.symbols[state.operand].is_operand = true
  state.tail = edits.derive_continuation(self.model, self.rule)
  self.states[#self.states + 1] = state
  self.state_by_key[key] = state
  return state
end

--- The levels that are barred once an operator has come. Looser operators still wait, so their
--- levels stay barred. Tighter ones have been applied, or lie outside the operand that comes next.
---@param barred integer[]
---@param operator ll1.Form
---@return integer[]
local function barred_after(barred, operator)
  local level = operator.level
  local result = {}
  for _, number in ipairs(barred) do
    if number < level.number or (number == level.number and not operator.open_right) then
      result[#result + 1] = number
    end
  end
  if level.kind == "nonassoc" and operator.open_left and operator.open_right then
    result[#result + 1] = level.number
  end
  return result
end

--- The mark that applies the waiting operators of a level and above.
---@param self ll1.Flattening
---@param lowest integer
---@return integer
local function apply_mark(self, lowest)
  local mark = { op = "apply", number = lowest, runs_closure = self.runs_closure }
  return marks.shared(self.model, "apply" .. lowest .. "," .. self.rule, mark)
end

--- Adds the production with which an operator comes in a state.
---@param self ll1.Flattening
---@param state ll1.OperatorState
---@param operator ll1.Form
local function add_operator(self, state, operator)
  local waiting = rivals.waiting_after(self.bands, state.waiting, operator)
  local after = state_for(self, barred_after(state.barred, operator), waiting)
  local production
  if operator.open_right then
    local right_operand = Production.last_symbol(operator.production)
    production = Production.slice(operator.production, 1, right_operand - 1)
    lists.append(production, { self.defer_marks[operator], after.operand })
  else
    production = Production.copy(operator.production)
    production[#production + 1] = after.tail
  end
  if operator.open_left then
    production[1] = apply_mark(self, rivals.lowest_ended(operator.level))
    table.insert(self.model.rules[state.tail], production)
  else
    table.insert(self.model.rules[state.operand], production)
  end
end

---@param self ll1.Flattening
---@param state ll1.OperatorState
local function fill_state(self, state)
  local rules = self.model.rules
  local is_barred = lists.to_set(state.barred)
  for _, form in ipairs(rivals.in_order(self.forms, state.waiting)) do
    local level = form.level
    if self.primaries[form] then
      table.insert(rules[state.operand], { self.primaries[form], state.tail })
    elseif
      level and not (form.open_left and level.kind == "nonassoc" and is_barred[level.number])
    then
      add_operator(self, state, form)
    end
  end
  table.insert(rules[state.tail], { apply_mark(self, END_OF_EXPRESSION) })
end

---@param model ll1.Model
---@param forms ll1.Form[]
---@return boolean
local function any_operator_runs_closure(model, forms)
  for _, form in ipairs(forms) do
    if form.level then
      for _, item in ipairs(form.production) do
        if Item.is_mark(item) and Item.mark(model, item).runs_closure then
          return true
        end
      end
    end
  end
  return false
end

--- The mark that stacks an operator, with the marks after its right operand as its work.
---@param model ll1.Model
---@param operator ll1.Form
---@return integer
local function defer_mark(model, operator)
  local work = lists.slice(operator.production, Production.last_symbol(operator.production) + 1)
  return marks.add(model, { op = "defer", number = operator.level.number, marks = work })
end

--- Makes a rule of each run of forms that are no operators. Only a prefix operator ends a run.
---@param model ll1.Model
---@param rule integer
---@param forms ll1.Form[]
---@return table<ll1.Form, integer> primaries by the first form of each
local function derive_primaries(model, rule, forms)
  local primaries = {}
  local primary
  for _, form in ipairs(forms) do
    if not form.level then
      if not primary then
        primary = edits.derive(model, rule)
        primaries[form] = primary
      end
      table.insert(model.rules[primary], form.production)
    elseif not form.open_left then
      primary = nil
    end
  end
  return primaries
end

---@param model ll1.Model
---@param rule integer
---@param forms ll1.Form[] each that is open on the left has a level
---@param bands ll1.Bands
return function(model, rule, forms, bands)
  local self = {
    model = model,
    rule = rule,
    forms = forms,
    bands = bands,
    primaries = derive_primaries(model, rule, forms),
    defer_marks = {},
    runs_closure = any_operator_runs_closure(model, forms),
    states = {},
    state_by_key = {},
  }
  for _, form in ipairs(forms) do
    if form.level and form.open_right then
      self.defer_marks[form] = defer_mark(model, form)
    end
  end
  local base = marks.shared(model, "base", { op = "base" })
  model.rules[rule] = { { base, state_for(self, {}, {}).operand } }
  -- Filling a state may add more to the list.
  for _, state in ipairs(self.states) do
    fill_state(self, state)
  end
end
