-- The values of one sequence are all on Lua's stack at once, and Lua 5.1 gives that 8,000 slots.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local limits = require("ll1.core").limits
local this_lua = require "spec.support.this_lua"

local function definition(right_side)
  return { start = "s", tokens = { a = "a", b = "b" }, rules = { s = "(b | t)*", t = right_side } }
end

-- The sequence comes twice, each time above many other values.
local function parse_sequence(right_side, length)
  local text = (("b "):rep(1000) .. ("a "):rep(length)):rep(2)
  return ll1.parser(definition(right_side)):parse(text)[2002]
end

local function named(length)
  return "first:a " .. ("a "):rep(length - 1)
end

describe("one sequence", function()
  it("may have 7,400 values on every Lua", function()
    assert.equal(7400, #parse_sequence(("a "):rep(7400), 7400))
  end)

  it("may have half as many with a name on every Lua", function()
    local node = parse_sequence(named(3700), 3700)
    assert.same({ "a", 3699 }, { node.first, #node })
  end)

  if this_lua.version == 501 then
    it("is refused with more, when it is built", function()
      for _, right_side in ipairs { ("a "):rep(7401), named(3701) } do
        local problem = ll1.problems(definition(right_side))[1]
        assert.same({ "limit", "t" }, { problem.code, problem.rule })
        helpers.contains(problem.message, "limit of 7400")
      end
    end)
  else
    it("may have as many values as a right side has symbols", function()
      local most = limits.max_right_side
      assert.equal(most, #parse_sequence(("a "):rep(most), most))
      assert.equal(most - 1, #parse_sequence(named(most), most))
    end)
  end
end)
