-- The functions and constants of the module, and the options of `ll1.parser`.
local common = require("spec.released.common")
local ll1 = require("ll1")

local definition, failed, like, refused =
  common.definition, common.failed, common.like, common.refused

describe("released: the module", function()
  it("has its constants", function()
    assert.equal("$", ll1.EOF)
    assert.equal("ε", ll1.EPSILON)
    assert.matches("^%d+%.%d+%.%d+", ll1.VERSION)
  end)

  it("tells its objects from other values", function()
    local p = ll1.parser(definition("name"))
    assert.equal("parser", ll1.type(p))
    assert.equal("grammar", ll1.type(ll1.grammar(definition("name"))))
    assert.equal("grammar", ll1.type(ll1.bnf("S -> a")))
    assert.equal("error", ll1.type(select(2, p:parse("1"))))
    for _, other in ipairs({ {}, definition("name"), "parser", 1, true, print }) do
      assert.is_nil(ll1.type(other))
    end
    assert.is_nil(ll1.type(nil))
  end)

  it("gives the line and the column in characters of an offset in bytes", function()
    assert.same({ 1, 1 }, { ll1.position("abc", 1) })
    assert.same({ 1, 4 }, { ll1.position("abc", 4) })
    assert.same({ 1, 3 }, { ll1.position("é€x", 6) })
    assert.same({ 4, 2 }, { ll1.position("a\nb\r\nc\rde", 9) })
  end)

  it("dumps a tree with each child further in than its parent", function()
    local picture = "\n" .. ll1.dump({ tag = "Outer", { tag = "Inner", "leaf" }, key = 42 })
    local function depth(word)
      return #assert(picture:match("\n( *)[^\n]*" .. word), picture)
    end
    assert.is_true(depth("Outer") < depth("Inner"))
    assert.is_true(depth("Inner") < depth("leaf"))
    assert.matches("key[^\n]*42", picture)
  end)

  it("dumps any value", function()
    local cycle = { "inside" }
    cycle[2] = cycle
    common.contains(ll1.dump(cycle), "inside")
    common.contains(ll1.dump(12), "12")
    common.contains(ll1.dump("text"), "text")
    common.contains(ll1.dump(false), "false")
    common.contains(ll1.dump(nil), "nil")
  end)
end)

describe("released: ll1.parser", function()
  it("takes a definition or a Grammar", function()
    assert.equal(7, ll1.parser(definition("number")):parse("7"))
    assert.equal(7, ll1.parser(ll1.grammar(definition("number"))):parse("7"))
    assert.equal("a", ll1.parser(ll1.bnf("S -> a")):parse("a"))
  end)

  it("needs `start` only when there are several rules", function()
    assert.equal("x", ll1.parser({ rules = { only = "'x'" } }):parse("x"))
    local p = ll1.parser({ start = "b", rules = { a = "'x'", b = "a 'y'" } })
    assert.is_true(p:check("x y"))
    failed(p:check("x"))
    refused(ll1.parser, { rules = { a = "'x' b?", b = "'y' a?" } })
  end)

  it("raises one error for all the problems", function()
    local message = refused(ll1.parser, definition({ s = "zebra t", t = "walrus" }))
    common.contains(message, "zebra")
    common.contains(message, "walrus")
  end)

  it("refuses a malformed definition", function()
    refused(ll1.parser, 42)
    refused(ll1.parser, {})
    refused(ll1.parser, definition("name", { start = "absent" }))
    refused(ll1.parser, definition("(name"))
    refused(ll1.parser, definition("'name"))
    refused(ll1.parser, definition("word", { tokens = { word = "[a" } }))
    refused(ll1.grammar, definition("absent"))
  end)

  it("refuses options that make no sense", function()
    refused(ll1.parser, definition("name"), { method = "no such method" })
    refused(ll1.parser, definition("name"), { k = "many" })
    refused(ll1.parser, definition("name"), { max_depth = -1 })
  end)

  it("has the default options", function()
    local report = ll1.parser(definition("name")).report
    like({ method = "ll", options = { method = "ll", k = 4, transform = true } }, report)
    assert.is_number(report.options.max_depth)
  end)

  it("reports the options that it was given", function()
    local options = { method = "lr", k = 2, transform = false, max_depth = 500 }
    like({ method = "lr", options = options }, ll1.parser(definition("name"), options).report)
  end)

  it("looks at most `k` tokens ahead", function()
    local three = definition({ s = { "name name '!'", "name name '?'" } })
    assert.is_true(ll1.parser(three, { k = 3, transform = false }):check("a b ?"))
    refused(ll1.parser, three, { k = 2, transform = false })
  end)

  it("rewrites nothing with `transform = false`", function()
    local recursive = definition({ s = { "s '+' name", "name" } })
    assert.is_true(ll1.parser(recursive, { k = 1, transform = true }):check("a + b"))
    refused(ll1.parser, recursive, { transform = false })
  end)

  it("is strict LL(1) with both", function()
    assert.is_true(ll1.parser(ll1.bnf("S -> a S | b"), common.strict):check("a a b"))
    refused(ll1.parser, ll1.bnf("S -> a b | a c"), common.strict)
  end)

  it("sees a definition as it stands at each call", function()
    local growing = definition({ s = { "name" } })
    local before = ll1.parser(growing)
    table.insert(growing.rules.s, "number")
    assert.equal(1, ll1.parser(growing):parse("1"))
    failed(before:parse("1"))
  end)
end)
