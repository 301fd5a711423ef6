-- Which inputs a Parser accepts, and what it expects where it stops.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local failure = helpers.failure
local set = helpers.set

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("a Parser (" .. method .. ")", function()
    for name, example, input in lectures.with("input") do
      it("accepts the lecture's input for " .. name, function()
        assert.is_true(ll1.parser(ll1.bnf(example.bnf), { method = method }):check(input))
      end)
    end

    it("accepts empty input through a rule", function()
      assert.is_true(parser({ s = "m", m = { "'pub'", "" } }):check(""))
    end)

    it("allows one trailing comma", function()
      local p = parser("'{' ID (',' ID)* ','? '}'")
      assert.is_true(p:check("{a,}"))
      assert.equal(4, failure(p, "{a,,}").column)
    end)

    it("wants an item before a trailing separator", function()
      assert.equal(1, failure(parser("NUM **? ','"), ",").offset)
    end)

    it("does not ignore what follows a loop", function()
      local err = failure(parser("('go' NUM)+"), "go 1 2")
      assert.equal(6, err.column)
      assert.same(set("$ 'go'"), err.expected)
    end)

    it("still expects an option that it passed over", function()
      assert.same(set("'mut' ID"), failure(parser("'let' 'mut'? ID"), "let 5").expected)
    end)

    it("gives the error in a prefix that it is asked to complete", function()
      assert.equal(3, outcomes.input_error(parser("ID '=' NUM"):complete("a b")).offset)
    end)
  end)
end

describe("a shift-reduce Parser", function()
  -- After "a e" and after "b e" the items are the same. Merged, as LALR would, they conflict.
  it("keeps apart states that differ only in their lookaheads", function()
    local p = helpers.parser({
      s = "'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd'",
      x = { "'e'", tag = "X" },
      y = { "'e'", tag = "Y" },
    }, nil, { method = "lr" })
    for input, tag in pairs({ ["a e c"] = "X", ["a e d"] = "Y", ["b e c"] = "Y", ["b e d"] = "X" }) do
      assert.equal(tag, p:parse(input).tag, input)
    end
  end)
end)

describe("a call that is misused gives a Lua error:", function()
  local json = dofile "examples/json.lua"

  it("a method with no colon, or of another type", function()
    assert.error_matches(function()
      json.parse("1")
    end, "colon")
    assert.error_matches(function()
      json.grammar.first(json, "value")
    end, "method of a Grammar")
  end)

  it("an argument of the wrong type, or an unknown option", function()
    helpers.contains(outcomes.refusal(json.parse, json, 1), "the input must be")
    helpers.contains(outcomes.refusal(json.parse, json, "1", { nmae = "x" }), "did you mean 'name'")
  end)
end)
