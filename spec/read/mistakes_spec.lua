local compat = require "ll1.support.compat"
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local contains, refusal = helpers.contains, helpers.refusal

describe("a mistake in a grammar", function()
  for name, case in pairs({
    ["an undefined name"] = {
      { s = "vaule", value = "ID" },
      says = { "vaule", "did you mean", "value" },
    },
    ["an unclosed group"] = { "ID (NUM", says = { "ID (NUM", "column" } },
    ["an unclosed literal"] = { "ID 'x", says = { "ID 'x", "column 4" } },
    ["a stray character"] = { "ID ; NUM", says = { "column 4" } },
    ["a missing separator"] = { "ID **", says = { "ID **", "column" } },
    ["a rule of the wrong type"] = { { s = "item", item = 7 }, says = { "item", "number" } },
    ["an action of the wrong type"] = {
      { s = { { "ID", 7 } } },
      says = { "alternative 1", "function", "number" },
    },
    ["an unknown field"] = { "ID", { skips = {} }, says = { "skips", "did you mean" } },
    ["an unknown field of an alternative"] = {
      { s = { { "ID", gredy = true } } },
      says = { "gredy", "greedy" },
    },
    ["an unknown field of a token"] = {
      "W",
      { tokens = { W = { "w", lable = "w" } } },
      says = { "lable", "label" },
    },
    ["an unknown option"] = { "ID", nil, { methd = "lr" }, says = { "methd", "method" } },
    ["an unknown method"] = { "ID", nil, { method = "peg" }, says = { "method", "lr" } },
    ["an unknown start"] = { "ID", { start = "main" }, says = { "main" } },
    ["an unknown mode"] = {
      "W",
      { tokens = { W = { "w", push = "nowhere" } } },
      says = { "nowhere" },
    },
    ["a name for a rule and a token"] = { { s = "ID", ID = "'x'" }, says = { "ID" } },
    ["two patterns that tie"] = {
      "LOW | HIGH",
      { tokens = { LOW = "x[a-m]", HIGH = "x[m-z]" } },
      says = { "LOW", "HIGH", "xm", "priority" },
    },
    ["a dangling else"] = {
      "'if' s ('else' s)? | ID",
      says = { "'else'", "FIRST/FOLLOW", "greedy" },
    },
    ["too little lookahead"] = {
      { s = "'go' pick", pick = { "ID ID NUM", "ID ID STRING" } },
      nil,
      { k = 2, transform = false },
      says = { "pick", "ID ID NUM", "ID ID STRING", "FIRST/FIRST", "go", "k = 3" },
    },
    ["a shift-reduce conflict"] = {
      "s '+' s | NUM",
      nil,
      { method = "lr" },
      says = { "shift", "s '+' s", "NUM '+' NUM" },
    },
    ["a reduce-reduce conflict"] = {
      { s = "one | two", one = "ID", two = "ID" },
      nil,
      { method = "lr" },
      says = { "reduce", "one", "two" },
    },
    ["a grammar that needs the other method"] = {
      "(ID ':')? ID",
      nil,
      { method = "lr" },
      says = { "shift-reduce", 'fix: use method = "ll"' },
    },
    ["an open-ended alternative beside an operator"] = {
      { s = { "'fun' ID '->' s", "s '+' s", "ID" } },
      { precedence = { { left = "'+'" } } },
      says = { "alternative 1", [[{ prefix = "'fun'" }]] },
    },
    ["a list of what can be empty"] = {
      { s = "line ** ';'", line = "ID?" },
      says = { "empty in two ways", "`++`" },
    },
    ["a line end that is skipped too"] = {
      "NL",
      { tokens = { NL = "\n" } },
      says = { "leave it out of `skip`" },
    },
    ["a token after the end of the input"] = { "ID $ ID", says = { "after the end" } },
    ["the end of the input as a name"] = { "ID EOF", says = { "is written $" } },
    ["an operator with a second use"] = {
      { s = { "s 'and' s", "s 'between' s 'and' s", "ID" } },
      { precedence = { { left = "'and'" }, { left = "'between'" } } },
      says = { "also used for something else", "a rule of its own" },
    },
    ["closures that keep a common part apart"] = {
      {
        s = "one e '!' | two e '?'",
        one = { "ID", string.upper },
        two = { "ID", string.lower },
        e = { "'(' e ')' | NUM", tostring },
      },
      says = { "FIRST/FIRST", "closures must run in order" },
    },
    ["soft keywords as a list"] = { "'a'", { soft = { "a" } }, says = { [["'type' 'match'"]] } },
    ["soft keywords with no quotes"] = {
      "'a'",
      { soft = "a" },
      says = { "lists literals", [["'a'"]] },
    },
    ["when under shift-reduce"] = {
      { s = { { "ID", when = next }, "ID" } },
      nil,
      { method = "lr" },
      says = { "when" },
    },
  }) do
    it("is explained: " .. name, function()
      contains(refusal(case[1], case[2], case[3]), compat.unpack(case.says))
    end)
  end

  it("in a pattern brings no others in its train", function()
    assert.not_matches("both match", refusal("ID", { skip = { "%s+", "--[^\n]*" } }))
  end)

  it("is listed with the others", function()
    contains(
      refusal({ s = { "first", "second", "other" }, other = "ID (" }),
      "first",
      "second",
      "ID ("
    )
  end)

  it("is never told in invented names", function()
    local message = refusal({ s = "sum", sum = "sum '+' ID | sum '+' ID | ID" })
    contains(message, "sum '+' ID")
    assert.not_matches("sum'", (message:gsub("rule 'sum'", "")))
  end)

  it("is told the same way in whatever order the rules were stored", function()
    local forward, backward = { s = "ID" }, { s = "ID" }
    for i = 1, 40 do
      forward["r" .. i], backward["r" .. 41 - i] = "missing" .. i, "missing" .. 41 - i
    end
    assert.equal(refusal(forward), refusal(backward))
  end)
end)

describe("a definition", function()
  it("needs no start for one rule, and needs one for two", function()
    assert.is_true(ll1.parser({ rules = { only = "'x'" } }):check("x"))
    assert.error_matches(function()
      ll1.parser({ rules = { a = "b", b = "'x'" } })
    end, "start")
  end)

  it("is not modified", function()
    local function make()
      return helpers.definition(
        { s = { { "s '+' s", tag = "Add" }, "ID*  '.'" } },
        { precedence = { { left = "'+'" } } }
      )
    end
    local definition = make()
    ll1.parser(definition)
    assert.same(make(), definition)
  end)

  it("may have conflicts in rules that the start cannot reach", function()
    local p = helpers.parser({ s = "ID", spare = "spare spare | NUM" })
    assert.equal("x", p:parse("x"))
    assert.same({ "spare" }, (p.grammar:unused()))
  end)

  it("gives a Grammar, conflicts and all, numbered by first mention", function()
    local g = ll1.grammar(helpers.definition({ s = "z a", z = "ID | ID NUM", a = "'+'" }))
    assert.equal("grammar", ll1.type(g))
    assert.same({ "s", "z", "a" }, g.nonterminals)
    assert.same({ "'+'" }, g.productions[4].rhs)
    assert.is_false(g:is_ll1())
    assert.equal("parser", ll1.type(ll1.parser(g)))
  end)
end)
