-- The `precedence` that a refusal suggests ranks every operator, and in the order that is meant.
local ll1 = require "ll1"

local function suggested(method, alternatives)
  local definition = { method = method, rules = { e = alternatives } }
  definition.precedence = ll1.problems(definition)[1].change.value
  assert.same({}, ll1.problems(definition))
  return definition.precedence
end

describe("the suggested precedence", function()
  for _, method in ipairs { "ll", "lr" } do
    it("has a product tighter than a sum, whichever is written first (" .. method .. ")", function()
      local levels = { { left = "'<'" }, { left = "'+' '-'" }, { left = "'*'" } }
      assert.same(levels, suggested(method, { "e '<' e", "e ('+' | '-') e", "e '*' e", "'x'" }))
      assert.same(levels, suggested(method, { "e '*' e", "e ('+' | '-') e", "e '<' e", "'x'" }))
    end)
  end

  it("lists an operator, and not the option before it", function()
    assert.same(
      { { left = "'in'" }, { left = "'+'" } },
      suggested("ll", { "e 'not'? 'in' e", "e '+' e", "'x'" })
    )
  end)
end)
