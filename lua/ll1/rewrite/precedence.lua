--- Operators. A rule such as `e: e '+' e | '-' e | x` becomes operands between operators, whatever
--- the number of levels; the driver's operator stack then runs their marks in the order of precedence.
local limits = require("ll1.core").limits
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local precedence = {}

---@class ll1.Operator
---@field production ll1.Production
---@field left boolean it starts with an operand
---@field right integer? the position of the operand that it ends with
---@field level ll1.Level?

--- How many rules deep an operator, or an alternative that is one, is looked for.
local MAX_DEPTH = 4

local ASSOCIATIVITY = { left = 0, right = 1, prefix = 1, postfix = 1, nonassoc = 2 }

--- Splits a symbol by the level of the operator that it starts with. A part with none has `false`.
---@param model ll1.Model
---@param operand integer
---@param symbol integer
---@param shape string
---@param depth integer
---@return { symbol: integer, level: ll1.Level|false }[]
local function split(model, operand, symbol, shape, depth)
  local levels, name = model.syntax.levels, Model.name(model, symbol)
  local level = levels[shape][name] or levels.infix[name]
  if
    level
    or symbol < model.first_rule
    or symbol == operand
    or depth == 0
    or model.symbols[symbol].partial
  then
    return { { symbol = symbol, level = level or false } }
  end
  local parts, by_level = {}, {}
  for _, production in ipairs(model.rules[symbol]) do
    local at = Model.next_symbol(production, 1)
    local inners = at and split(model, operand, production[at], shape, depth - 1)
      or { { level = false } }
    for _, inner in ipairs(inners) do
      if not by_level[inner.level] then
        by_level[inner.level] = { level = inner.level }
        parts[#parts + 1] = by_level[inner.level]
      end
      local variant = Model.slice(production, 1)
      variant[at or #variant + 1] = inner.symbol
      table.insert(by_level[inner.level], variant)
    end
  end
  for _, part in ipairs(parts) do
    part.symbol = #parts == 1 and symbol or Model.derive(model, symbol)
    if #parts > 1 then
      Model.append(model.rules[part.symbol], part)
    end
  end
  return parts
end

--- Appends a production to `out`, once for each level that its first operator can have.
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@param out ll1.Operator[]
---@param from integer? where to go on looking for the operator
---@param depth integer?
local function classify(model, rule, production, out, from, depth)
  local last = Model.next_symbol(production, #production, -1)
  local several = last and Model.next_symbol(production, 1) < last
  local left = several and production[1] == rule
  local right = several and production[last] == rule and last or nil
  local at = (left or right) and Model.next_symbol(production, from or left and 2 or 1)
  if not at or at == right and from then
    out[#out + 1] = { production = production, left = left, right = right }
    return
  end
  depth = depth or MAX_DEPTH
  local shape = left and right and "infix" or left and "postfix" or "prefix"
  local parts = split(model, rule, production[at], shape, depth)
  for _, part in ipairs(parts) do
    local variant = #parts > 1 and Model.slice(production, 1) or production
    variant[at] = part.symbol
    if part.level then
      out[#out + 1] = { production = variant, left = left, right = right, level = part.level }
    else
      local helper = model.symbols[production[at]]
      classify(model, rule, variant, out, at + 1, helper and helper.part and depth or 0)
    end
  end
end

--- Classifies a production, looking through one that only names a rule of operators
--- (`expr: binary`) or ends in a group of them (`e ('+' e | '*' e)`).
---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@param out ll1.Operator[]
---@param depth integer
local function unwrap(model, rule, production, out, depth)
  local last = Model.next_symbol(production, #production, -1)
  local inner = last and production[last] ~= rule and model.symbols[production[last]]
  local wraps = inner and (last == 1 or last == 2 and production[1] == rule and inner.part)
  if wraps and depth > 0 and not inner.partial and not production.guard then
    local found, count = {}, model.next_number
    for _, each in ipairs(model.rules[production[last]]) do
      unwrap(model, rule, Model.substitute(production, last, each), found, depth - 1)
    end
    for _, operator in ipairs(found) do
      if operator.level and (operator.right or last == 1) then
        Model.append(out, found)
        return
      end
    end
    Model.truncate(model, count)
  end
  classify(model, rule, production, out)
end

--- The alternatives of a rule as operators and operands, if precedence has a conflict to settle.
---@param model ll1.Model
---@param rule integer
---@return ll1.Operator[]?
local function operators_of(model, rule)
  local operators, count = {}, model.next_number
  for _, production in ipairs(model.rules[rule]) do
    unwrap(model, rule, production, operators, MAX_DEPTH)
  end
  local left, right, ranked
  for _, operator in ipairs(operators) do
    left, right, ranked = left or operator.left, right or operator.right, ranked or operator.level
  end
  if left and right and ranked then
    return operators
  end
  Model.truncate(model, count)
  return nil
end

--- The nonassoc levels that may not come next, once an operator has come.
---@param closed integer[]
---@param operator ll1.Operator
---@return integer[]
local function closed_after(closed, operator)
  local level, result = operator.level, {}
  for _, number in ipairs(closed) do
    local kept = number < level.number or number == level.number and not operator.right
    result[#result + 1] = kept and number or nil
  end
  result[#result + 1] = level.kind == "nonassoc"
      and operator.left
      and operator.right
      and level.number
    or nil
  return result
end

--- Writes `rule → operand`, with an `operand` and a `tail` for each set of closed nonassoc levels.
---@param model ll1.Model
---@param rule integer
---@param operators ll1.Operator[]
local function flatten(model, rule, operators)
  local primary, states, work = Model.derive(model, rule), {}, {}
  local function state(closed)
    local key = table.concat(closed, " ")
    if not states[key] then
      if #work * #operators * 4 > limits.max_growth then
        problems.stop(
          "limit",
          place.rule(Model.name(model, rule)),
          { limit = "max_growth", cause = "nonassoc" }
        )
      end
      states[key] = {
        closed = closed,
        operand = Model.derive(model, rule, true),
        tail = Model.derive(model, rule, true),
      }
      work[#work + 1] = states[key]
    end
    return states[key]
  end
  local impure = false
  for _, operator in ipairs(operators) do
    for _, item in ipairs(operator.level and operator.production or {}) do
      impure = impure or item < 0 and model.marks[-item].impure
    end
    if not operator.level then
      table.insert(model.rules[primary], operator.production)
    elseif operator.right then
      local marks = table.move(operator.production, operator.right + 1, #operator.production, 1, {})
      operator.defer =
        Model.mark(model, { op = "defer", number = operator.level.number, marks = marks })
    end
  end
  local function apply(number)
    return Model.mark(
      model,
      { op = "apply", number = number, impure = impure },
      "apply" .. number .. "," .. rule
    )
  end

  model.rules[rule] = { { Model.mark(model, { op = "base" }, "base"), state({}).operand } }
  for _, each in ipairs(work) do
    local is_closed = {}
    for _, number in ipairs(each.closed) do
      is_closed[number] = true
    end
    table.insert(model.rules[each.operand], { primary, each.tail })
    for _, operator in ipairs(operators) do
      local level, source = operator.level, operator.production
      if level and not (operator.left and level.kind == "nonassoc" and is_closed[level.number]) then
        local production = Model.slice(source, 1, operator.right and operator.right - 1)
        local after = state(closed_after(each.closed, operator))
        production[1] = operator.left and apply(level.number + (level.kind == "left" and 0 or 1))
          or production[1]
        Model.append(
          production,
          operator.right and { operator.defer, after.operand } or { after.tail }
        )
        table.insert(model.rules[operator.left and each.tail or each.operand], production)
      end
    end
    table.insert(model.rules[each.tail], { apply(0) })
  end
end

--- Rewrites the operator rules of a model in place, for LL or else for LR, where it only gives
--- productions their levels. Returns those rules, and the alternatives that lack a level.
---@param model ll1.Model
---@param lr boolean
---@return integer[] rules
---@return ll1.Alternative[] unranked
function precedence.apply(model, lr)
  local rules, unranked, found = {}, {}, {}
  for rule = model.first_rule, model.syntax.levels and model.first_rule + #model.syntax.rules - 1 or 0 do
    found[rule] = operators_of(model, rule)
    rules[#rules + 1] = found[rule] and rule
  end
  for _, rule in ipairs(rules) do
    local productions = {}
    for i, operator in ipairs(found[rule]) do
      if operator.left and not operator.level and not lr then
        -- It binds tightest, so that the rest of the grammar can still be checked.
        operator.level =
          { number = 0x7FFF, kind = operator.production.greedy and "right" or "left" }
        local trail = operator.production.trail
        local alternative = trail and trail.production.alternative
          or operator.production.alternative
        unranked[#unranked + 1] = not operator.production.greedy and alternative or nil
      end
      if lr then
        productions[i] = Model.slice(operator.production, 1)
        productions[i].level = operator.level and operator.level.number
        productions[i].associativity = operator.level and ASSOCIATIVITY[operator.level.kind]
      end
    end
    if lr then
      model.rules[rule] = productions
    else
      flatten(model, rule, found[rule])
    end
  end
  return rules, unranked
end

return precedence
