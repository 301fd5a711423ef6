--- Measures a calculator whose actions are all closures, beside the same in LPeg.
local lpeg = require "lpeg"
local measure = require "bench.measure"

local C, Cf, Cg, P, R, S, V = lpeg.C, lpeg.Cf, lpeg.Cg, lpeg.P, lpeg.R, lpeg.S, lpeg.V

---@param left number
---@param operator string
---@param right number
---@return number
local function apply(left, operator, right)
  if operator == "+" then
    return left + right
  elseif operator == "-" then
    return left - right
  elseif operator == "*" then
    return left * right
  elseif operator == "/" then
    return left / right
  end
  return left ^ right
end

---@param operand number
---@return number
local function negate(operand)
  return -operand
end

local space = S " \t\r\n" ^ 0
local digits = R "09" ^ 1
local number = digits * ("." * digits) ^ -1 / tonumber
local grammar = P {
  "sum",
  sum = Cf(V "product" * Cg(C(S "+-") * space * V "product") ^ 0, apply),
  product = Cf(V "unary" * Cg(C(S "*/") * space * V "unary") ^ 0, apply),
  unary = "-" * space * V "unary" / negate
    + Cf(V "atom" * Cg(C "^" * space * V "unary") ^ -1, apply),
  atom = (number + "(" * space * V "sum" * ")") * space,
}
local lpeg_calculator = space * grammar * -1

local OPERATORS = { " + ", " - ", " * ", " + -" }

---@return string
local function random_number()
  if math.random(4) == 1 then
    return ("%.2f"):format(math.random() + 1)
  end
  return tostring(math.random(99))
end

--- An expression of 2 to the power of `depth` random numbers.
---@param depth integer
---@return string
local function random_expression(depth)
  if depth == 0 then
    return random_number()
  end
  local left = random_expression(depth - 1)
  local operator = OPERATORS[math.random(#OPERATORS)]
  local right = random_expression(depth - 1)
  if math.random(3) == 1 then
    return "(" .. left .. operator .. right .. ") / 7"
  end
  return left .. operator .. right
end

math.randomseed(1)
local terms = {}
for i = 1, 50 do
  terms[i] = random_expression(4)
end

local ours = measure.method(dofile "examples/calc.lua", "parse")
local peer = measure.method(lpeg_calculator, "match")
for _, term in ipairs(terms) do
  assert(ours(term) == peer(term))
end

local inputs = { terms[1], table.concat(terms, " + ", 1, 10), table.concat(terms, " + ") }
measure.ratio {
  label = "calculator / LPeg",
  inputs = inputs,
  calls = 200,
  ours = ours,
  peer = peer,
}

-- A server runs its code in coroutines, where a Lua before 5.3 calls each action in a slower way.
coroutine.wrap(measure.ratio) {
  label = "calculator in a coroutine / LPeg",
  inputs = inputs,
  calls = 200,
  ours = ours,
  peer = peer,
}
