-- The bracket that an error blames when several readings are still possible.
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"

-- The message for a text, which every call must give alike.
local function message_for(alternatives, text)
  local p = helpers.parser({ s = alternatives }, { method = "adaptive" })
  local message = helpers.failure(p, text).message
  assert.equal(message, outcomes.input_error(p:check(text)).message)
  assert.equal(message, outcomes.input_error(p:tree(text)).message)
  return message
end

describe("an error with several readings", function()
  it("blames a bracket that is open in all of them", function()
    local rules = { "'(' s ')'", "'(' s ')' '!'", "'x'" }
    helpers.contains(message_for(rules, "(x"), "'(' at line 1")
  end)

  it("blames none that only some of them have open", function()
    local rules = { "'(' s ')'", "'(' 'c'", "'x'", "'(' '(' 'd'" }
    assert.equal(
      "expected '(', 'c' or 'x', but found the end of the input",
      message_for(rules, "(")
    )
  end)
end)
