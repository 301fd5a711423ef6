local compat = require "ll1.support.compat"
local helpers = require("spec.support.helpers")
local ll1 = require("ll1")

local contains = helpers.contains

describe("g:warnings", function()
  local function warnings(rules, fields)
    return ll1.grammar(helpers.definition(rules, fields)):warnings()
  end

  it("names a token that is wanted only outside its mode", function()
    local list = warnings("OPEN ID CLOSE", {
      tokens = { OPEN = { "<", push = "code" }, CLOSE = { ">", mode = "code" }, ID = "%a+" },
    })
    assert.equal(1, #list)
    contains(list[1], "token 'ID'", "mode 'code'")
  end)

  it("names a group that is written as in a regular expression", function()
    local list = warnings("A B", { tokens = { A = "(?:a)+", B = "b%(?:[(?!]" } })
    assert.equal(1, #list)
    contains(list[1], "token 'A'", "'(?:'")
  end)

  it("names a literal that is wanted in the default and in another mode", function()
    local list =
      warnings("(ID | 'if' | OPEN (CHARS | 'if' | ENTER LEAVE)* CLOSE)*", helpers.interpolation)
    assert.equal(1, #list)
    contains(list[1], "literal 'if'", "mode 'text'")
  end)

  it("names a line end that is written with a backslash, or that is skipped too", function()
    contains(warnings("NL", { tokens = { NL = [[\r?\n]] } })[1], "token 'NL'", "backslash")
    contains(
      warnings("ID ++ '\n'", { tokens = { ID = "%a+" } })[1],
      "default skip",
      "after a space"
    )
    assert.same({}, warnings("ID ++ '\n'", { tokens = { ID = "%a+" }, skip = { " +" } }))
  end)

  it("has nothing to say of the examples", function()
    for _, name in ipairs({ "json", "calc", "lua54", "sql", "ini", "script" }) do
      assert.same({}, dofile("examples/" .. name .. ".lua").grammar:warnings())
    end
  end)
end)

describe("a Parser's report", function()
  it("has the warnings of the grammar and those of its table", function()
    local p = helpers.parser(
      { s = { "e '.' ID '=' e", "e" }, e = { "e '+' e", "e '.' ID", "ID" }, spare = "NUM" },
      { precedence = { { left = "'+'" }, { postfix = "'.'" } } },
      { method = "lr" }
    )
    local of_the_grammar = p.grammar:warnings()
    assert.equal(3, #of_the_grammar)
    assert.same(of_the_grammar, { compat.unpack(p.report.warnings, 1, 3) })
    assert.equal(4, #p.report.warnings)
    contains(p.report.warnings[4], "is always the operator")
  end)

  it("warns where precedence loses sentences under shift-reduce", function()
    local rules = { s = { "e '.' ID '=' e", "e" }, e = { "e '+' e", "e '.' ID", "ID" } }
    local fields =
      { tokens = { ID = "%a+" }, precedence = { { left = "'+'" }, { postfix = "'.'" } } }
    local p = helpers.parser(rules, fields, { method = "lr" })
    assert.is_true(p:check("a.b = c + d.e"))
    assert.is_nil((p:check("a + b.c = d")))
    assert.equal(1, #p.report.warnings)
    contains(p.report.warnings[1], "e '.' ID '=' e", "e '+' e")
    assert.same({}, helpers.parser(rules, fields).report.warnings)
    rules.s = "e"
    assert.same({}, helpers.parser(rules, fields, { method = "lr" }).report.warnings)
  end)

  it("warns of a dead end, and an error there says why", function()
    local p = helpers.parser(
      { s = "t ID", t = "t t '<' t | ID ID" },
      { tokens = { ID = "%a+" }, precedence = { { left = "ID" }, { nonassoc = "'<'" } } },
      { method = "lr" }
    )
    assert.equal(1, #p.report.warnings)
    contains(helpers.failure(p, "a a a a < a a a").message, "precedence or `greedy` leaves no way")
  end)
end)
