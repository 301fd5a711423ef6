-- Inputs on which a careless parser takes quadratic time.
local helpers = require "spec.support.helpers"

-- The least CPU time of a few calls, which other work on the machine disturbs least.
local function seconds_to_check(p, input)
  local least = math.huge
  for _ = 1, 3 do
    local start = os.clock()
    local accepted = p:check(input)
    least = math.min(least, os.clock() - start)
    assert.is_true(accepted)
  end
  return least
end

describe("the lexer takes linear time", function()
  -- Each opener starts a comment that is never closed. To search from each to the end of the input
  -- would take thousands of times as long as to read the same tokens with no opener among them.
  it("on unclosed comments whose openers are made of tokens", function()
    local p = helpers.parser("('/' | '*')*", { skip = { " ", "/%*.-%*/" } })
    local with_openers = seconds_to_check(p, ("/* "):rep(10000))
    local with_none = seconds_to_check(p, ("/ *"):rep(10000))
    assert.is_true(
      with_openers < 200 * with_none + 0.05,
      with_openers .. " s against " .. with_none
    )
  end)
end)
