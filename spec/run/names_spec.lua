-- `name:x` and `_:x`, under every method and in emitted parsers.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local json = require "ll1.cli.format.json"
local ll1 = require "ll1"
local lua = require "ll1.cli.format.lua"
local outcomes = require "spec.support.outcomes"
local railroad = require "ll1.cli.report.railroad"
local ways = require "spec.support.ways"

local function without_spans(value)
  if type(value) == "table" then
    value.from = nil
    value.to = nil
    for _, child in pairs(value) do
      without_spans(child)
    end
  end
  return value
end

-- Checks the value of an input. `more` may have the definition's `fields`, the `methods` to try, and
-- the `actions` for an emitted parser.
local function gives(rules, input, expected, more)
  more = more or {}
  local parsers = {}
  for i, method in ipairs(more.methods or { "ll", "lr", "adaptive" }) do
    parsers[i] = helpers.parser(rules, more.fields, { method = method })
  end
  table.insert(parsers, ways.emitted(parsers[1], more.actions))
  for _, parser in ipairs(parsers) do
    local value, err = parser:parse(input)
    assert.is_nil(err)
    assert.same(expected, without_spans(value))
  end
end

describe("a name", function()
  it("makes a field that takes no index", function()
    gives("a:ID NUM b:ID NUM", "x 1 y 2", { tag = "s", a = "x", b = "y", 1, 2 })
    gives("only: ID", "x", { tag = "s", only = "x" })
    gives("end:ID größe:ID", "x y", { tag = "s", ["end"] = "x", ["größe"] = "y" })
  end)

  it("gives a literal's text", function()
    gives("op:'+'", "+", { tag = "s", op = "+" })
    gives("'(' op:('+' | '-') close:')'", "(-)", { tag = "s", op = "-", close = ")" })
    gives("word:'go'", "GO", { tag = "s", word = "go" }, { fields = { ignore_case = true } })
  end)

  it("covers a whole loop or option", function()
    gives("xs:ID* ns:NUM ++ ','", "1,2", { tag = "s", xs = {}, ns = { 1, 2 } })
    gives("ID? v:STRING? NUM? op:'!'", "!", { tag = "s", op = "!", false, false })
  end)

  it("keeps nil and false apart", function()
    local rules = { s = "a:none b:no none", none = "", no = { "'no'", ll1.const(false) } }
    gives(rules, "no", { tag = "s", b = false, false })
  end)

  it("takes a wildcard's text, and nothing from the end of the input", function()
    gives("a:. b:~ID n:NUM e:$", "1 2 3", { tag = "s", a = "1", b = "2", n = 3 })
    gives("ID e:$", "x", { tag = "s", "x" })
  end)

  it("makes a plain table in a group", function()
    gives("(k:ID '=' NUM)*", "a=1 b=2", { { k = "a", 1 }, { k = "b", 2 } })
    gives("k:(k:ID | n:NUM) (op:'!')?", "1!", { tag = "s", k = { n = 1 }, { op = "!" } })
  end)

  it("leaves an action's values in their order", function()
    local rules = { s = { "a:ID op:'+' _:ID '!' v:STRING? NUM e:$", compat.pack } }
    gives(rules, "x + y ! 1", { "x", "+", nil, 1, n = 4 }, { actions = { s = { compat.pack } } })
  end)

  it("works with the built-in actions", function()
    gives({ s = { "a:ID op:'+' _:ID", ll1.const(7) } }, "x + y", 7)
    gives({ s = { "_:NUM* all:(k:ID _:STRING v:NUM)*", ll1.map } }, '0 a "" 1', { a = 1 })
    gives({ s = { "(k:'on' NUM)*", ll1.map } }, "on 1", { on = 1 })
    gives({ s = { "_:NUM p*", ll1.map }, p = "ID NUM" }, "0 a 1", { a = 1 })
  end)

  it("leaves the ranks of operators as they are", function()
    local rules = { s = { "l:s op:('+' | '*') r:s", "l:s op:'^' r:s", "op:'-' r:s", "NUM" } }
    local levels = { { left = "'+'" }, { left = "'*'" }, { prefix = "'-'" }, { right = "'^'" } }
    local function node(left, op, right)
      return { tag = "s", l = left, op = op, r = right }
    end
    local power = node(nil, "-", node(3, "^", node(4, "^", 5)))
    local expected = node(node(1, "+", node(2, "*", power)), "+", 6)
    gives(rules, "1 + 2 * -3 ^ 4 ^ 5 + 6", expected, { fields = { precedence = levels } })
  end)

  it("does not keep alternatives from being factored", function()
    local predictive = { methods = { "ll", "adaptive" } }
    gives(
      { s = { "a:ID* op:'=' '!'", "_:ID* '=' b:'?'" } },
      "x = ?",
      { tag = "s", b = "?" },
      predictive
    )
    local rules = { s = { "(k:ID v:NUM?)* '!'", "(_:ID n:NUM?)* '?'", "(ID NUM?)+ ';'" } }
    gives(rules, "a 1 b !", { { k = "a", v = 1 }, { k = "b" } }, predictive)
    gives(rules, "a 1 b ?", { { n = 1 }, {} }, predictive)
    gives(rules, "a 1 b ;", { { "a", 1 }, { "b", false } }, predictive)
    rules = { s = { "(x:ID)? NUM+ '!'", "(y:ID)? NUM* '?'" } }
    gives(rules, "a 1 ?", { tag = "s", { y = "a" }, { 1 } }, predictive)
    gives(rules, "1 !", { tag = "s", false, { 1 } }, predictive)
  end)

  it("works in a very long sequence", function()
    local items = {}
    local expected = { tag = "s" }
    for i = 1, 500 do
      items[i] = ("n%d:NUM _:ID op%d:'+' ID"):format(i, i)
      expected["n" .. i] = 1
      expected["op" .. i] = "+"
      expected[i] = "b"
    end
    gives(table.concat(items, " "), ("1 a + b "):rep(#items), expected)
  end)

  it("works where values have overflowed", function()
    local depth = 70000
    local parser =
      helpers.parser("a:NUM _:NUM op:'(' inner:s? ')'", nil, { max_depth = 10 * depth })
    local node = parser:parse(("1 2 ("):rep(depth) .. (")"):rep(depth))
    local count = 0
    while node and node.a == 1 and node.op == "(" do
      count = count + 1
      node = node.inner
    end
    assert.equal(depth, count)
  end)
end)

describe("_:x", function()
  it("gives no value", function()
    gives("_:ID NUM _:ID*", "a 1 b c", 1)
    gives("_:ID", "a", nil)
    gives("'pass' _:ID _:'!'", "pass a !", "pass")
    gives("(_:ID NUM) ++ _:ID", "a 1 and b 2", { 1, 2 })
    gives("(_:ID)*", "a", { false })
  end)

  it("leaves _ free to be a rule", function()
    gives({ s = "_ _:_", _ = "ID" }, "a b", "a")
  end)
end)

describe("a mistake with a name", function()
  for text, message in pairs {
    ["tag:ID"] = "column 1: 'tag' cannot be a name",
    ["ID (from:ID)"] = "column 5: 'from' cannot be a name",
    ["to:ID"] = "choose another, such as to_",
    ["a:ID a:NUM"] = "column 6: the name 'a' is used twice",
    ["ID a:"] = "column 4: 'a:' needs a symbol",
    ["(a: | ID)"] = "'a:' needs a symbol",
    ["a:* ID"] = "'a:' needs a symbol",
    ["a:'' ID"] = "'a:' needs a symbol",
    ["a:b:ID"] = "'a:b:' gives one item two names",
    ["ID : NUM"] = "column 4: unexpected ':'; a literal is written in quotes",
    ["ID ++ sep:','"] = "column 7: a separator gives no value",
    ["~a:ID"] = "put it first",
    ["~(a:ID)"] = "can exclude only single tokens",
  } do
    it("is refused in " .. text, function()
      helpers.contains(outcomes.refusal(helpers.parser, text), message)
    end)
  end
end)

describe("names are shown", function()
  local rules = { s = "z:word op:'+' a:word* type:NUM children:NUM NUM", word = "type:ID text:ID" }
  local parser = helpers.parser(rules)
  local value = parser:parse "p q + r s 1 2 3"

  it("by ll1.dump, in the order of the source", function()
    local lines = {
      "s 1-15",
      "  3",
      '  "children": 2',
      '  "op": "+"',
      '  "type": 1',
      '  "z": word 1-3',
      '    "text": "q"',
      '    "type": "p"',
      '  "a": list',
      "    word 7-9",
      '      "text": "s"',
      '      "type": "r"',
    }
    assert.equal(table.concat(lines, "\n"), ll1.dump(value))
  end)

  it("in JSON and in Lua, in that order", function()
    assert.matches('"children": 2,.*"op":.*"z":.*"a":.*"_children": %[3%]', json.write(value))
    assert.matches("op =.*z =.* a =", lua.write(value))
    assert.same(value, compat.load("return " .. lua.write(value))())
  end)

  it("in the outline and in its diagram", function()
    local rule = parser.grammar:outline()[1]
    local item = rule.alternatives[1].tree[1][3]
    assert.same({ "list", "a" }, { item.kind, item.label })
    helpers.contains(railroad.draw(rule, {}), ">op:</text>")
  end)
end)
