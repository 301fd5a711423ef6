--- Operators. A rule such as `e: e '+' e | '-' e | x` becomes operands between operators, whatever
--- the number of levels; the driver's operator stack then runs their marks in the order of precedence.
local limits = require("ll1.core").limits
local model = require "ll1.model.model"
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
---@param m ll1.Model
---@param operand integer
---@param symbol integer
---@param shape string
---@param depth integer
---@return { symbol: integer, level: ll1.Level|false }[]
local function split(m, operand, symbol, shape, depth)
  local levels, name = m.source.levels, model.name(m, symbol)
  local level = levels[shape][name] or levels.infix[name]
  if
    level
    or symbol < m.terminals
    or symbol == operand
    or depth == 0
    or m.symbols[symbol].partial
  then
    return { { symbol = symbol, level = level or false } }
  end
  local parts, by_level = {}, {}
  for _, production in ipairs(m.rules[symbol]) do
    local at = model.next_symbol(production, 1)
    local inners = at and split(m, operand, production[at], shape, depth - 1)
      or { { level = false } }
    for _, inner in ipairs(inners) do
      if not by_level[inner.level] then
        by_level[inner.level] = { level = inner.level }
        parts[#parts + 1] = by_level[inner.level]
      end
      local variant = model.slice(production, 1)
      variant[at or #variant + 1] = inner.symbol
      table.insert(by_level[inner.level], variant)
    end
  end
  for _, part in ipairs(parts) do
    part.symbol = #parts == 1 and symbol or model.derive(m, symbol)
    if #parts > 1 then
      model.append(m.rules[part.symbol], part)
    end
  end
  return parts
end

--- Appends a production to `out`, once for each level that its first operator can have.
---@param m ll1.Model
---@param rule integer
---@param production ll1.Production
---@param out ll1.Operator[]
---@param from integer? where to go on looking for the operator
---@param depth integer?
local function classify(m, rule, production, out, from, depth)
  local last = model.next_symbol(production, #production, -1)
  local several = last and model.next_symbol(production, 1) < last
  local left = several and production[1] == rule
  local right = several and production[last] == rule and last or nil
  local at = (left or right) and model.next_symbol(production, from or left and 2 or 1)
  if not at or at == right and from then
    out[#out + 1] = { production = production, left = left, right = right }
    return
  end
  depth = depth or MAX_DEPTH
  local shape = left and right and "infix" or left and "postfix" or "prefix"
  local parts = split(m, rule, production[at], shape, depth)
  for _, part in ipairs(parts) do
    local variant = #parts > 1 and model.slice(production, 1) or production
    variant[at] = part.symbol
    if part.level then
      out[#out + 1] = { production = variant, left = left, right = right, level = part.level }
    else
      local helper = m.symbols[production[at]]
      classify(m, rule, variant, out, at + 1, helper and helper.part and depth or 0)
    end
  end
end

--- Classifies a production, looking through one that only names a rule of operators
--- (`expr: binary`) or ends in a group of them (`e ('+' e | '*' e)`).
---@param m ll1.Model
---@param rule integer
---@param production ll1.Production
---@param out ll1.Operator[]
---@param depth integer
local function unwrap(m, rule, production, out, depth)
  local last = model.next_symbol(production, #production, -1)
  local inner = last and production[last] ~= rule and m.symbols[production[last]]
  local wraps = inner and (last == 1 or last == 2 and production[1] == rule and inner.part)
  if wraps and depth > 0 and not inner.partial and not production.guard then
    local found, count = {}, m.count
    for _, each in ipairs(m.rules[production[last]]) do
      unwrap(m, rule, model.substitute(production, last, each), found, depth - 1)
    end
    for _, operator in ipairs(found) do
      if operator.level and (operator.right or last == 1) then
        model.append(out, found)
        return
      end
    end
    model.truncate(m, count)
  end
  classify(m, rule, production, out)
end

--- The alternatives of a rule as operators and operands, if precedence has a conflict to settle.
---@param m ll1.Model
---@param rule integer
---@return ll1.Operator[]?
local function operators_of(m, rule)
  local operators, count = {}, m.count
  for _, production in ipairs(m.rules[rule]) do
    unwrap(m, rule, production, operators, MAX_DEPTH)
  end
  local left, right, ranked
  for _, operator in ipairs(operators) do
    left, right, ranked = left or operator.left, right or operator.right, ranked or operator.level
  end
  if left and right and ranked then
    return operators
  end
  model.truncate(m, count)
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
---@param m ll1.Model
---@param rule integer
---@param operators ll1.Operator[]
local function flatten(m, rule, operators)
  local primary, states, work = model.derive(m, rule), {}, {}
  local function state(closed)
    local key = table.concat(closed, " ")
    if not states[key] then
      if #work * #operators * 4 > limits.max_growth then
        problems.raise {
          ("rule '%s': its nonassoc levels go past the limit of %d symbols of rewriting growth"):format(
            model.name(m, rule),
            limits.max_growth
          ),
        }
      end
      states[key] = {
        closed = closed,
        operand = model.derive(m, rule, true),
        tail = model.derive(m, rule, true),
      }
      work[#work + 1] = states[key]
    end
    return states[key]
  end
  local impure = false
  for _, operator in ipairs(operators) do
    for _, item in ipairs(operator.level and operator.production or {}) do
      impure = impure or item < 0 and m.marks[-item].impure
    end
    if not operator.level then
      table.insert(m.rules[primary], operator.production)
    elseif operator.right then
      local marks = table.move(operator.production, operator.right + 1, #operator.production, 1, {})
      operator.defer =
        model.mark(m, { op = "defer", number = operator.level.number, marks = marks })
    end
  end
  local function apply(number)
    return model.mark(
      m,
      { op = "apply", number = number, impure = impure },
      "apply" .. number .. "," .. rule
    )
  end

  m.rules[rule] = { { model.mark(m, { op = "base" }, "base"), state({}).operand } }
  for _, each in ipairs(work) do
    local is_closed = {}
    for _, number in ipairs(each.closed) do
      is_closed[number] = true
    end
    table.insert(m.rules[each.operand], { primary, each.tail })
    for _, operator in ipairs(operators) do
      local level, source = operator.level, operator.production
      if level and not (operator.left and level.kind == "nonassoc" and is_closed[level.number]) then
        local production = model.slice(source, 1, operator.right and operator.right - 1)
        local after = state(closed_after(each.closed, operator))
        production[1] = operator.left and apply(level.number + (level.kind == "left" and 0 or 1))
          or production[1]
        model.append(
          production,
          operator.right and { operator.defer, after.operand } or { after.tail }
        )
        table.insert(m.rules[operator.left and each.tail or each.operand], production)
      end
    end
    table.insert(m.rules[each.tail], { apply(0) })
  end
end

--- Rewrites the operator rules of a model in place, for LL or else for LR, where it only gives
--- productions their levels. Returns those rules, and the alternatives that lack a level.
---@param m ll1.Model
---@param lr boolean
---@return integer[] rules
---@return ll1.Alternative[] unranked
function precedence.apply(m, lr)
  local rules, unranked, found = {}, {}, {}
  for rule = m.terminals, m.source.levels and m.terminals + #m.source.rules - 1 or 0 do
    found[rule] = operators_of(m, rule)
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
        productions[i] = model.slice(operator.production, 1)
        productions[i].level = operator.level and operator.level.number
        productions[i].associativity = operator.level and ASSOCIATIVITY[operator.level.kind]
      end
    end
    if lr then
      m.rules[rule] = productions
    else
      flatten(m, rule, found[rule])
    end
  end
  return rules, unranked
end

return precedence
