local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local failure = helpers.failure
local show = helpers.show

local STATEMENTS = {
  s = "statement*",
  statement = { { "ID (';' | $)", tag = "S" }, { "'{' s '}'", tag = "B" } },
}

for _, method in ipairs { "ll", "lr", "adaptive" } do
  local parser = helpers.builder(method)

  describe("$ in a right side, under " .. method, function()
    it("ends a last statement, and is at the edge of no span", function()
      local p = parser(STATEMENTS)
      assert.equal("[S@1-2(a ;) S@4-4(b false)]", show(p:parse "a; b  ", true))
      assert.equal("[S(a ;) S(b false)]", show(p:parse(helpers.reader("a; b", 1))))
      assert.equal("[S(ID false)]", show(p:parse { "ID" }))
      assert.equal("a; b  ", helpers.source(p:tree "a; b  "))
    end)

    it("has no value", function()
      assert.equal("a", parser("ID $"):parse "a")
      assert.equal("x y", parser("'x' 'y' $"):parse "x y")
    end)

    it("can be taken by each rule that is open", function()
      assert.is_true(parser({ s = "'(' s? (')' | $)" }):check(("("):rep(5000)))
    end)

    it("is expected and completed", function()
      local p = parser(STATEMENTS)
      assert.same({ "$", "';'" }, failure(p, "a b").expected)
      assert.same({ "$", "';'" }, p:complete "a")
    end)

    it("leaves an error at the end with what could have stood there", function()
      local err = failure(parser(STATEMENTS), "{ a")
      assert.same({ { "';'" }, true, 4 }, { err.expected, err.incomplete, err.offset })
    end)

    it("may start what needs more text", function()
      local p = parser { s = "ID more*", more = "stop ID", stop = "';' | '.' $ | '!' (';' | $)" }
      assert.is_true(p:check "a; b!; c")
    end)

    it("is refused where it could be taken for ever", function()
      for _, rules in ipairs {
        { s = "(ID* (';' | $))*" },
        { s = { "line s", "'.'" }, line = "ID | $" },
        { s = { "s line", "'.'" }, line = "ID | $" },
      } do
        local found = ll1.problems(helpers.definition(rules), { method = method })
        assert.same({ "loop_at_end", "s" }, { found[1].code, found[1].rule })
      end
      assert.is_true(parser("(ID+ (';' | $) | ';')*"):check "; a b; c")
    end)
  end)
end

describe("$ in a right side", function()
  it("is recovered around", function()
    local tree, errors = helpers.parser(STATEMENTS):recover "a b { c"
    assert.equal("a b { c", helpers.source(tree))
    assert.equal(3, errors[1].offset)
  end)

  it("is emitted", function()
    local p = helpers.parser(STATEMENTS)
    for _, input in ipairs { "a; b", "a;", "a b", "{ a; } b" } do
      emitted.assert_agrees(p, emitted.load(p), input)
    end
    local _, err = emitted.load(p):parse "{ a"
    assert.same({ 4, true }, { err.offset, err.incomplete })
  end)
end)
