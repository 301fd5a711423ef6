--- A calculator. The grammar is the natural, ambiguous one, and a precedence settles it.
local ll1 = require "ll1"

---@alias calc.Operation fun(a: number, b: number): number

---@type calc.Operation
local function add(a, b)
  return a + b
end

---@type calc.Operation
local function subtract(a, b)
  return a - b
end

---@type calc.Operation
local function multiply(a, b)
  return a * b
end

---@type calc.Operation
local function divide(a, b)
  return a / b
end

---@type calc.Operation
local function raise(a, b)
  return a ^ b
end

---@type fun(a: number): number
local function negate(a)
  return -a
end

return ll1.parser {
  start = "expr",
  tokens = { number = { "%d+(%.%d+)?", ll1.number } },
  -- The loosest level comes first. So -2^2 is -(2^2), and -2*3 is (-2)*3.
  precedence = {
    { left = "'+' '-'" },
    { left = "'*' '/'" },
    { prefix = "'-'" },
    { right = "'^'" },
  },
  rules = {
    expr = {
      { "expr '+' expr", add },
      { "expr '-' expr", subtract },
      { "expr '*' expr", multiply },
      { "expr '/' expr", divide },
      { "expr '^' expr", raise },
      { "'-' expr", negate },
      "'(' expr ')'",
      "number",
    },
  },
}
