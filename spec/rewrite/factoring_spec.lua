-- Left factoring, for a Parser and as the textbook's operation on a Grammar.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"

local show = helpers.show

local parser = helpers.parser

describe("a grammar with common prefixes", function()
  for name, case in pairs({
    ["a prefix behind rules"] = {
      rules = {
        s = "set | call",
        set = "path '=' NUM",
        call = "path '(' ID ')'",
        path = "ID ++ '.'",
      },
      values = {
        ["a.b.c.d = 1"] = "set@1-11([a b c d] 1)",
        ["a.b.c.d(e)"] = "call@1-10([a b c d] e)",
      },
    },
    ["a prefix that is a loop"] = {
      rules = "ID* NUM | ID* STRING",
      values = { ["a b c d e 1"] = "s@1-11([a b c d e] 1)", ['""'] = 's@1-2([] "")' },
    },
    ["a recursive prefix after an option"] = {
      rules = { s = "e '=' e | 'return'? e", e = "e '+' ID | ID" },
      values = { ["a+b=c"] = "s@1-5(e@1-3(a b) c)", ["a"] = "s@1-1(false a)" },
    },
    ["a prefix behind an option"] = {
      rules = "ID? NUM | ID STRING",
      values = { ["a 1"] = "s@1-3(a 1)", ["1"] = "s@1-1(false 1)" },
    },
  }) do
    it("keeps its values and spans with " .. name, function()
      local p = parser(case.rules, nil, { k = 1 })
      for input, value in pairs(case.values) do
        assert.equal(value, helpers.show_with_spans(p:parse(input)))
      end
    end)
  end

  it("keeps leaves in order when factoring delays a rule's end", function()
    local p =
      parser({ s = "o ID t", o = { "e", "e ID" }, e = "", t = { "ID u NUM", "NUM o" }, u = "ID" })
    assert.equal("s(o(e() a) b t(c u(d) 1))", show(p:tree("a b c d 1")))
  end)

  it("stores as false a nil that factoring has set aside", function()
    local p = parser({
      s = { { "one NUM '!'", tag = "One" }, { "two NUM '?'", tag = "Two" } },
      one = { "ID", tag = "Id" },
      two = { "ID", tag = "Name" },
    }, { tokens = { ID = "%a+", NUM = { "%dx?", ll1.number } } }, { k = 1 })
    assert.same(
      { tag = "One", from = 1, to = 6, { tag = "Id", from = 1, to = 1, "a" }, false },
      p:parse("a 1x !")
    )
  end)

  it("never runs a converter before an action that is written first", function()
    local calls = {}
    local function note(name)
      return function()
        table.insert(calls, name)
      end
    end
    local p = parser({
      s = "one N '!' | two N '?'",
      one = { "ID", note("one") },
      two = { "ID", note("two") },
    }, { tokens = { ID = "%a+", N = { "%d", note("converter") } } })
    p:parse("a 1 ?")
    assert.same({ "two", "converter" }, calls)
  end)

  it("factors a choice of thousands of rules #slow", function()
    local rules = { s = {} }
    for i = 1, 4000 do
      local name = "r" .. i
      rules.s[i] = name
      rules[name] = { ("'create' ID 'k%d'"):format(i), tag = "T" .. i }
    end
    assert.equal("T77(x)", show(parser(rules):parse("create x k77")))
  end)
end)

describe("g:left_factor", function()
  for name, example, answer in lectures.with("left_factored") do
    it("gives the lecture's answer for " .. name, function()
      local factored = ll1.bnf(example.bnf):left_factor()
      assert.same(helpers.productions(ll1.bnf(answer)), helpers.productions(factored))
    end)
  end
end)
