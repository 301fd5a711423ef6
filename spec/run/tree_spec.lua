-- The concrete tree, and the picture that ll1.dump makes of it and of other values.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

for _, method in ipairs(helpers.methods) do
  describe("p:tree (" .. method .. ")", function()
    it("has the author's rules, and every byte in a leaf", function()
      local p = helpers.parser({
        s = "stat*",
        stat = "'let' ID '=' sum ';'",
        sum = "sum '+' atom | atom",
        atom = "ID | NUM",
      }, { skip = { "%s+", "/%*.-%*/" } }, { method = method })
      local input = " let a = 1 /* c */+ b; "
      local tree = p:tree(input)
      assert.equal("s(stat(let a = sum(sum(atom(1)) + atom(b)) ;))", helpers.show(tree))
      assert.same({ 1, #input }, { tree.from, tree.to })
      assert.equal(input, helpers.source(tree))
      local leaves = helpers.leaves(tree)
      assert.same({ type = "skip", text = " ", from = 1, to = 1 }, leaves[1])
      assert.same({ type = "'let'", text = "let", from = 2, to = 4 }, leaves[2])
    end)
  end)
end

describe("ll1.dump", function()
  it("pictures a tree with a line for each node", function()
    local picture = ll1.dump(helpers.parser({ s = "pair", pair = "ID '=' NUM" }):tree("key=12"))
    assert.matches("^s[^\n]*\n +pair[^\n]*\n[^\n]*key[^\n]*\n[^\n]*=[^\n]*\n[^\n]*12", picture)
  end)

  it("lists a table's items, and then its fields in order", function()
    assert.equal('table\n  7\n  "a": true\n  "b": {}', ll1.dump({ 7, b = {}, a = true }))
  end)

  it("stops at a cycle, but shows twice what is only shared", function()
    local shared = { 1 }
    local value = { shared, shared }
    value[3] = value
    assert.equal("list\n  list\n    1\n  list\n    1\n  (cycle)", ll1.dump(value))
  end)
end)
