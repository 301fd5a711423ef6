-- Grammars that cannot be built for what they mean, and what a Grammar says of its conflicts.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local sets = require "spec.support.oracles.sets"

local contains = helpers.contains
local refusal = helpers.refusal

describe("a refusal", function()
  it("names a loop over nothing", function()
    contains(refusal({ block = "('x'?)* 'end'" }, { start = "block" }), "block", "('x'?)*")
  end)

  it("names a rule with no way out", function()
    contains(refusal({ names = "names ',' ID" }, { start = "names" }), "names", "derive")
  end)

  it("says that nothing may follow the end marker", function()
    contains(outcomes.refusal(ll1.parser, ll1.bnf("S -> a $ b")), "after the end")
  end)

  it("asks for a precedence for an ambiguous operator", function()
    contains(refusal("s '/' s | NUM"), "precedence", "s '/' s")
  end)

  it("shows hidden left recursion", function()
    local message = refusal({ s = "p s '!' | 'x'", p = "'~'?" })
    contains(message, "p s '!'")
    assert.matches("left.recurs", message)
  end)

  it("sends a grammar that no lookahead suffices for to shift-reduce, which builds it", function()
    local g = ll1.bnf(lectures.examples.no_lookahead_suffices.bnf)
    contains(outcomes.refusal(ll1.parser, g), 'method = "lr"')
    local p = ll1.parser(g, { method = "lr" })
    assert.is_true(p:check("a a 1 b b b b"))
    assert.equal(11, outcomes.input_error(p:check("a a 0 b b b b")).offset)
  end)

  it("does not say that shift-reduce builds a grammar that has a `when`", function()
    local rules = { s = { "a", "b" }, a = "'(' a ')' | '0'", b = "'(' b ']' | '1'" }
    contains(refusal(rules), "is LR(1)")
    table.insert(rules.s, { "ID", when = next })
    assert.not_matches("is LR(1)", refusal(rules), 1, true)
  end)

  it("counts the conflicts that it has no room to explain", function()
    local rules = { s = {} }
    for i = 1, 100 do
      rules.s[i] = ("'%d' r%d"):format(i, i)
      rules["r" .. i] = { "ID", "ID" }
    end
    assert.matches("%d+ more conflicts", refusal(rules))
  end)
end)

describe("g:conflicts", function()
  for name, example, answer in lectures.with("conflicts") do
    it("gives the lecture's cells for " .. name, function()
      local g = ll1.bnf(example.bnf)
      local cells = {}
      for _, conflict in ipairs(g:conflicts()) do
        cells[conflict.rule .. " " .. conflict.terminal] = true
        assert.same(g:table()[conflict.rule][conflict.terminal], conflict.productions)
      end
      assert.same(answer, sets.sorted(cells))
    end)
  end

  it("names the kind of each conflict, with an input that reaches it", function()
    for text, kind in pairs({
      ["S -> x A\nA -> a b | a c"] = "FIRST/FIRST",
      ["S -> x A a\nA -> a | ε"] = "FIRST/FOLLOW",
      ["S -> x A\nA -> A b | a"] = "left recursion",
    }) do
      local expected =
        { rule = "A", terminal = "a", kind = kind, productions = { 2, 3 }, example = { "x" } }
      for field, value in pairs(expected) do
        assert.same(value, ll1.bnf(text):conflicts()[1][field])
      end
    end
  end)
end)
