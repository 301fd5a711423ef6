-- The values that right sides give, and what becomes of them without an action.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local function nothing() end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("values (" .. method .. "):", function()
    for _, case in ipairs({
      { rule = "ID '=' NUM", input = "x = 1", arguments = { "x", 1, n = 2 } },
      { rule = "'is' 'not'", input = "is   not", arguments = { "is not", n = 1 } },
      { rule = "", input = "", arguments = { n = 0 } },
      { rule = "ID '' NUM", input = "x 1", arguments = { "x", 1, n = 2 } },
      { rule = "'mut'? ID", input = "mut x", arguments = { "mut", "x", n = 2 } },
      { rule = "ID NUM?", input = "x", arguments = { "x", n = 2 } },
      { rule = "ID ('+' | '-')? NUM", input = "x 1", arguments = { "x", nil, 1, n = 3 } },
      { rule = "ID* NUM+", input = "1 2", arguments = { {}, { 1, 2 }, n = 2 } },
      { rule = "NUM ** ID", input = "1 x 2", arguments = { { 1, 2 }, n = 1 } },
      { rule = "NUM ++? ','", input = "1, 2,", arguments = { { 1, 2 }, n = 1 } },
      { rule = "NUM **? ','", input = "", arguments = { {}, n = 1 } },
      { rule = "('(' NUM ')') (ID NUM)", input = "(1) x 2", arguments = { 1, { "x", 2 }, n = 2 } },
      {
        rule = "(ID NUM? ';')*",
        input = "x; y 1;",
        arguments = { { { "x", false }, { "y", 1 } }, n = 1 },
      },
      { rule = "ID | NUM NUM", input = "1 2", arguments = { 1, 2, n = 2 } },
      { rule = [["'" ID "'"]], input = "'x'", arguments = { "x", n = 1 } },
    }) do
      it(("%q passes the right arguments for %q"):format(case.rule, case.input), function()
        local p = parser({ s = { case.rule, compat.pack } })
        assert.same(case.arguments, p:parse(case.input))
      end)
    end

    it("an alternative with no action gives nil, its value or a node", function()
      local p = parser({ s = { "", "'(' NUM ')'", "ID NUM? ID" } })
      local value, err = p:parse("")
      assert.is_nil(value)
      assert.is_nil(err)
      assert.equal(1, p:parse("(1)"))
      assert.same({ tag = "s", from = 2, to = 4, "x", false, "y" }, p:parse(" x y "))
    end)

    it("a span has no skipped text at either end", function()
      local p = parser({ s = { { "o ID o", tag = "S" } }, o = { { "NUM?", tag = "O" } } })
      assert.equal("S@3-3(O(false) x O(false))", helpers.show_with_spans(p:parse("  x  ")))
    end)

    it("false is a value", function()
      local function no()
        return false
      end
      local value, err = parser({ s = { "ID", no } }):parse("x")
      assert.is_false(value)
      assert.is_nil(err)
    end)

    it("nil keeps its place in a list", function()
      local p = parser({ s = "'[' v ** ',' ']'", v = { "NUM", { "'null'", nothing } } })
      assert.same({ false, 7, false }, p:parse("[null,7,null]"))
    end)

    it("nil is stored as false, wherever it comes from", function()
      local p = parser({
        s = "item*",
        item = { "NUM", { "'c'", ll1.const(nil) }, { "'f'", nothing }, "'(' s ')'" },
      }, { tokens = { NUM = { "%d[%dx]*", ll1.number } } })
      assert.same(
        { false, 1, { 2 }, false, { false, 3 }, false, 4 },
        p:parse("1x 1 (2) c (f 3) f 4")
      )
    end)
  end)
end
