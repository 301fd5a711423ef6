-- The options of `ll1.parser` as fields of a definition.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local AMBIGUOUS = { s = { "ID", "ID '!'?" } }
local NEEDS_THREE = { s = { "ID ID '!'", "ID ID '?'" } }
local NESTED = { s = "'(' s? ')'" }

describe("an option in a definition", function()
  it("chooses the method, also through a Grammar", function()
    local definition = helpers.definition(AMBIGUOUS, { method = "adaptive" })
    assert.is_true(ll1.parser(definition):check "a")
    assert.is_true(ll1.parser(ll1.grammar(definition)):check "a")
  end)

  it("sets `k`, `transform` and `max_depth`", function()
    helpers.contains(helpers.refusal(NEEDS_THREE, { k = 2, transform = false }), "conflict")
    assert.is_true(helpers.parser(NEEDS_THREE, { k = 3, transform = false }):check "a b ?")
    assert.is_true(helpers.parser(NEEDS_THREE, { k = 2 }):check "a b ?")
    local shallow = helpers.parser(NESTED, { max_depth = 5 })
    helpers.contains(helpers.failure(shallow, ("("):rep(9) .. (")"):rep(9)).message, "deep")
  end)

  it("loses to the argument, and stays where the argument is silent", function()
    helpers.contains(
      helpers.refusal(AMBIGUOUS, { method = "adaptive" }, { method = "ll" }),
      "conflict"
    )
    assert.is_true(helpers.parser(AMBIGUOUS, { method = "adaptive" }, { k = 1 }):check "a")
    assert.is_true(
      helpers.parser(NEEDS_THREE, { k = 2, transform = false }, { k = 3 }):check "a b !"
    )
    local refusal = helpers.refusal(NEEDS_THREE, { k = 2, transform = true }, { transform = false })
    helpers.contains(refusal, "conflict")
  end)

  it("is refused if it is wrong", function()
    helpers.contains(helpers.refusal(NESTED, { method = "adaptiv" }), "method", "adaptive")
    helpers.contains(helpers.refusal(NESTED, { k = 0 }), "k")
    helpers.contains(helpers.refusal(NESTED, { transform = "no" }), "transform")
  end)
end)
