-- Every spec of a refusal rests on outcomes.lua, so it must not take a crash for one itself.
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

describe("the specs' outcomes", function()
  it("give what was built, or else the refusal", function()
    assert.equal("grammar", ll1.type(outcomes.attempt(ll1.bnf, "S -> a")))
    local grammar, refusal = outcomes.attempt(ll1.bnf, "")
    assert.is_nil(grammar)
    assert.matches("^ll1: ", refusal)
  end)

  it("raise a crash again", function()
    for _, raised in ipairs({ "attempt to index a nil value", "file.lua:1: ll1: late", {} }) do
      for _, expect in ipairs({ outcomes.attempt, outcomes.refusal, outcomes.attempt_input }) do
        local returned, message = pcall(expect, error, raised, 0)
        assert.is_false(returned)
        assert.matches("^crashed: ", message)
      end
    end
  end)

  it("raise on a success where none is expected", function()
    assert.error_matches(function()
      outcomes.refusal(ll1.bnf, "S -> a")
    end, "not refused")
    assert.error_matches(function()
      outcomes.input_error(true)
    end, "accepted")
  end)

  it("take no plain message for an input error", function()
    assert.error_matches(function()
      outcomes.input_error(nil, "message")
    end, "not an error of ll1")
  end)
end)
