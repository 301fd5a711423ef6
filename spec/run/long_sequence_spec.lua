-- The values of one sequence are all on Lua's stack at once, and Lua 5.1 gives that 8,000 slots.
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local this_lua = require "spec.support.this_lua"

local function parse_sequence(length)
  local text = ("a "):rep(length)
  return ll1.parser({ tokens = { a = "a" }, rules = { s = text } }):parse(text)
end

describe("one sequence", function()
  it("may have 7,400 values on every Lua", function()
    assert.equal(7400, #parse_sequence(7400))
  end)

  if this_lua.version == 501 then
    it("is refused with more values than the stack has slots", function()
      assert.matches("too many values.*8,000", outcomes.refusal(parse_sequence, 8000))
    end)
  else
    it("may have as many values as a right side has symbols", function()
      local most = require("ll1.core").limits.max_right_side
      assert.equal(most, #parse_sequence(most))
    end)
  end
end)
