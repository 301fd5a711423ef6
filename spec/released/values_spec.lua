-- Right sides, the values that they give, and the built-in actions.
local common = require("spec.released.common")
local ll1 = require("ll1")

local arguments, failed = common.arguments, common.failed

for _, method in ipairs(common.methods) do
  local parser = common.builder(method)

  -- The arguments that an action on a right side gets for an input.
  local function passed(right_side, input)
    return assert(parser({ s = { right_side, arguments } }):parse(input))
  end

  describe("released: a right side (" .. method .. ")", function()
    it("gives a token's text, its converted text, or a rule's value", function()
      local p = parser({ s = { "name number t", arguments }, t = { "'!'", ll1.const("rule") } })
      assert.same({ n = 3, "a", 12, "rule" }, p:parse("a 12 !"))
    end)

    it("gives nothing for a literal beside other items", function()
      assert.same({ n = 1, "a" }, passed("'(' name ')'", "(a)"))
    end)

    it("gives the texts of literals alone, joined by spaces", function()
      assert.equal("is not", parser("'is' 'not'"):parse("is\n  not"))
      assert.same({ n = 2, "not in", "a" }, passed("('in' | 'not' 'in') name", "not in a"))
    end)

    it("has no escapes in a literal", function()
      assert.equal("'", parser([["'"]]):parse("'"))
      assert.equal("\\", parser([['\']]):parse("\\"))
    end)

    it("has choice, and the empty sequence", function()
      local p = parser({ s = { "name | number", "" } })
      assert.equal("a", p:parse("a"))
      assert.equal(1, p:parse("1"))
      local value, err = p:parse("")
      assert.is_nil(value)
      assert.is_nil(err)
    end)

    it("gives a group's one value, or a list of several", function()
      assert.same({ n = 2, "a", { "b", 1 } }, passed("(name ':') (name '=' number)", "a: b = 1"))
    end)

    it("gives an option's value or nil", function()
      assert.same({ n = 2, "a", 1 }, passed("name? number", "a 1"))
      assert.same({ n = 2, nil, 1 }, passed("name? number", "1"))
      assert.same({ n = 2, "-", 1 }, passed("'-'? number", "-1"))
    end)

    it("gives a list for a loop", function()
      assert.same({}, parser("name*"):parse(""))
      assert.same({ "a", "b" }, parser("name*"):parse("a b"))
      assert.same({ "a" }, parser("name+"):parse("a"))
      assert.same({ { "a", 1 }, { "b", 2 } }, parser("(name number)+"):parse("a 1 b 2"))
      failed(parser("name+"):parse(""))
    end)

    for sign, allows in pairs({
      ["**"] = { none = true, last = false },
      ["++"] = { none = false, last = false },
      ["**?"] = { none = true, last = true },
      ["++?"] = { none = false, last = true },
    }) do
      it("gives a list without separators for " .. sign, function()
        local p = parser("name " .. sign .. " ','")
        assert.same({ "a" }, p:parse("a"))
        assert.same({ "a", "b", "c" }, p:parse("a, b, c"))
        if allows.none then
          assert.same({}, p:parse(""))
        else
          failed(p:parse(""))
        end
        if allows.last then
          assert.same({ "a", "b" }, p:parse("a, b,"))
        else
          failed(p:parse("a, b,"))
        end
        failed(p:parse(","))
        failed(p:parse("a,,"))
      end)
    end

    it("takes a token or a group as a separator", function()
      assert.same({ "a", "b" }, parser("name ++ number"):parse("a 1 b"))
      assert.same({ "a", "b", "c" }, parser("name ++ (',' | ';')"):parse("a, b; c"))
    end)
  end)

  describe("released: an alternative's value (" .. method .. ")", function()
    it("is what its action returns, even false", function()
      assert.equal("AB", parser({ s = { "name", string.upper } }):parse("ab"))
      local value, err = parser({
        s = {
          "name",
          function()
            return false
          end,
        },
      }):parse("a")
      assert.is_false(value)
      assert.is_nil(err)
    end)

    it("is a node with a span if it has a tag", function()
      local p = parser({ s = { "'let' name '=' number ';'", tag = "Let" } })
      assert.same({ tag = "Let", from = 3, to = 12, "a", 1 }, p:parse("  let a = 1; "))
    end)

    it("is otherwise its one value, or a node tagged with the rule's name", function()
      local p = parser({ s = { "'(' name ')'", "name number" } })
      assert.equal("a", p:parse("(a)"))
      assert.same({ tag = "s", from = 1, to = 3, "a", 1 }, p:parse("a 1"))
    end)

    it("is stored as false in lists and nodes if it is nil", function()
      local node = parser({ s = { "name? number", tag = "N" } }):parse("1")
      assert.same({ tag = "N", from = 1, to = 1, false, 1 }, node)
      assert.same({ "a", false, "b" }, parser("(name?) ++ ','"):parse("a,,b"))
    end)
  end)

  describe("released: a built-in (" .. method .. ")", function()
    it("ll1.number is tonumber", function()
      local p = parser("numeral", { tokens = { numeral = { "%S+", ll1.number } } })
      for _, text in ipairs({ "0", "-12", "1.0", "2.5e3", "0x1F", ".5", "9007199254740993", "1x" }) do
        local value, err = p:parse(text)
        assert.is_nil(err)
        assert.equal(tonumber(text), value)
        assert.equal(tostring(tonumber(text)), tostring(value))
      end
    end)

    it("ll1.unquote drops the ends and decodes escapes", function()
      local p = parser("quoted", { tokens = { quoted = { "%S+", ll1.unquote } } })
      assert.equal("", p:parse('""'))
      assert.equal("any", p:parse("<any>"))
      assert.equal('"\\/\b\f\n\r\t', p:parse([["\"\\\/\b\f\n\r\t"]]))
      assert.equal("é😀", p:parse([["\u00e9\ud83d\ude00"]]))
      assert.equal("\a\v'A", p:parse([["\a\v\'\x41"]]))
      assert.equal("\\q", p:parse([["\q"]]))
    end)

    it("ll1.const gives its value", function()
      local object = {}
      local p =
        parser({ s = { { "'o'", ll1.const(object) }, { "'no' number", ll1.const(false) } } })
      assert.equal(object, p:parse("o"))
      assert.is_false(p:parse("no 1"))
    end)

    it("ll1.map makes a table of pairs, in which the last duplicate wins", function()
      local p = parser({ s = { "(name '=' number) ** ','", ll1.map } })
      assert.same({ a = 3, b = 2 }, p:parse("a = 1, b = 2, a = 3"))
      assert.same({}, p:parse(""))
    end)
  end)
end
