-- A Grammar that has been rewritten can have marks in the middle of a production, which LR moves
-- into empty rules of their own.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

describe("an operator with a group in it, in a rewritten Grammar", function()
  it("keeps its level under LR", function()
    local rules = {
      s = { { "s '+' s", tag = "Add" }, { "'-' (NUM NUM) s", tag = "Neg" }, "ID" },
    }
    local precedence = { { left = "'+'" }, { prefix = "'-'" } }
    local written = ll1.grammar(helpers.definition(rules, { precedence = precedence }))
    local p = ll1.parser(written:left_factor(), { method = "lr" })
    assert.equal("Add(Neg([1 2] a) b)", helpers.show(p:parse "- 1 2 a + b"))
  end)

  it("keeps its associativity under LR", function()
    local rules = { s = { { "s '[' (NUM NUM) ']' s", tag = "Join" }, "ID" } }
    local trees = {
      left = "Join(Join(a [1 2] b) [3 4] c)",
      right = "Join(a [1 2] Join(b [3 4] c))",
    }
    for kind, tree in pairs(trees) do
      local written =
        ll1.grammar(helpers.definition(rules, { precedence = { { [kind] = "'['" } } }))
      local p = ll1.parser(written:left_factor(), { method = "lr" })
      assert.equal(tree, helpers.show(p:parse "a [1 2] b [3 4] c"))
    end
  end)
end)
