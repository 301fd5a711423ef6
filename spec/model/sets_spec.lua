-- NULLABLE, FIRST, FOLLOW and the LL(1) property of a Grammar, against the lectures' answers.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains
local set = helpers.set

describe("the lecture example", function()
  for _, query in ipairs({ "first", "follow", "predict" }) do
    for name, example, answers in lectures.with(query) do
      it(name .. " has its known " .. query, function()
        local g = ll1.bnf(example.bnf)
        for argument, answer in pairs(answers) do
          assert.same(set(answer), g[query](g, argument), tostring(argument))
        end
      end)
    end
  end

  for name, example, is_ll1 in lectures.with("is_ll1") do
    it(name .. " is known to be LL(1) or not", function()
      local g = ll1.bnf(example.bnf)
      local strict_parser = outcomes.attempt(ll1.parser, g, { k = 1, transform = false })
      assert.equal(is_ll1, g:is_ll1())
      assert.equal(is_ll1, strict_parser ~= nil)
    end)
  end
end)

describe("a Grammar", function()
  it("gives the sets of a list of symbols", function()
    local g = ll1.bnf("S -> A B c\nA -> a | ε\nB -> b | ε")
    assert.same(set("a b ε"), g:first({ "A", "B" }))
    assert.same(set("a c"), g:first({ "A", "c" }))
    assert.is_true(g:nullable({ "A", "B" }))
    assert.is_false(g:nullable({ "A", "c" }))
  end)

  it("refuses a symbol or a production that it does not have", function()
    local g = ll1.bnf("Sum -> a")
    contains(outcomes.refusal(g.follow, g, "Sun"), "'Sun'", "did you mean 'Sum'")
    contains(outcomes.refusal(g.predict, g, 2), "from 1 to 1")
  end)
end)
