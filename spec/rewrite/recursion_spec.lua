-- The removal of left recursion, for a Parser and as the textbook's operation on a Grammar.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains

describe("a left-recursive grammar", function()
  for name, case in pairs({
    ["indirect left recursion"] = {
      rules = { s = "call | field | ID", call = "s '(' ID ')'", field = "s '.' ID" },
      input = "a.b(c).d",
      value = "field@1-8(call@1-6(field@1-3(a b) c) d)",
    },
    ["left recursion in a group"] = {
      rules = "(s '+' | s '-') NUM | ID",
      input = "a+1-2",
      value = "s@1-5(s@1-3(a 1) 2)",
    },
    ["left recursion in an option"] = {
      rules = "(s ',')? ID",
      input = "a,b",
      value = "s@1-3(s@1-1(false a) b)",
    },
  }) do
    it("keeps its values and spans with " .. name, function()
      local p = helpers.parser(case.rules, nil, { k = 1 })
      assert.equal(case.value, helpers.show_with_spans(p:parse(case.input)))
    end)
  end

  for _, method in ipairs(helpers.methods) do
    it("associates to the left (" .. method .. ")", function()
      local function divide(a, b)
        return a / b
      end
      local p = helpers.parser({ s = { { "s '/' NUM", divide }, "NUM" } }, nil, { method = method })
      assert.equal(4, p:parse("64/8/2"))
    end)
  end
end)

describe("g:remove_left_recursion", function()
  for name, example, answer in lectures.with("without_left_recursion") do
    it("gives the lecture's answer for " .. name, function()
      local rewritten = ll1.bnf(example.bnf):remove_left_recursion()
      assert.same(helpers.productions(ll1.bnf(answer)), helpers.productions(rewritten))
    end)
  end

  it("works in the order given", function()
    local g = ll1.bnf("A -> B a | x\nB -> A b | y")
    local actual = helpers.productions(g:remove_left_recursion({ order = { "B", "A" } }))
    local expected = helpers.productions(ll1.bnf("A -> y a A' | x A'\nA' -> b a A' | ε"))
    assert.same(expected, { compat.unpack(actual, 1, #expected) })
  end)

  it("refuses an order that names a terminal", function()
    local g = ll1.bnf("A -> A a | x")
    contains(outcomes.refusal(g.remove_left_recursion, g, { order = { "x" } }), "not a rule")
  end)

  it("keeps the actions of a definition", function()
    local g = ll1.grammar(helpers.definition({ s = { { "s '-' NUM", tag = "Minus" }, "NUM" } }))
    local p = ll1.parser(g:remove_left_recursion(), { k = 1, transform = false })
    assert.equal("Minus(Minus(1 2) 3)", helpers.show(p:parse("1 - 2 - 3")))
  end)
end)
