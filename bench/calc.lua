--- A calculator whose actions are all closures, beside the same in LPeg.
local lpeg = require "lpeg"
local measure = require "bench.measure"

local P, S, V, Cf, Cg, C = lpeg.P, lpeg.S, lpeg.V, lpeg.Cf, lpeg.Cg, lpeg.C
local space, digits = S " \t\r\n" ^ 0, lpeg.R "09" ^ 1

---@return number
local function fold(a, operator, b)
  if operator == "+" then
    return a + b
  elseif operator == "-" then
    return a - b
  elseif operator == "*" then
    return a * b
  end
  return operator == "/" and a / b or a ^ b
end

local peer = space
  * P {
    "sum",
    sum = Cf(V "product" * Cg(C(S "+-") * space * V "product") ^ 0, fold),
    product = Cf(V "unary" * Cg(C(S "*/") * space * V "unary") ^ 0, fold),
    unary = "-" * space * V "unary" / function(a)
      return -a
    end + Cf(V "atom" * Cg(C "^" * space * V "unary") ^ -1, fold),
    atom = (digits * ("." * digits) ^ -1 / tonumber + "(" * space * V "sum" * ")") * space,
  }
  * -1

---@param depth integer
---@return string
local function expression(depth)
  if depth == 0 then
    return math.random(4) == 1 and ("%.2f"):format(math.random() + 1) or tostring(math.random(99))
  end
  local text = expression(depth - 1)
    .. ({ " + ", " - ", " * ", " + -" })[math.random(4)]
    .. expression(depth - 1)
  return math.random(3) == 1 and "(" .. text .. ") / 7" or text
end

math.randomseed(1)
local terms = {}
for i = 1, 50 do
  terms[i] = expression(4)
end
local ours = measure.method(dofile "examples/calc.lua", "parse")
for _, term in ipairs(terms) do
  assert(ours(term) == peer:match(term))
end
local inputs = { terms[1], table.concat(terms, " + ", 1, 10), table.concat(terms, " + ") }
measure.ratio("calculator / LPeg", inputs, 200, ours, measure.method(peer, "match"))
