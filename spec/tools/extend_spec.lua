-- `ll1.extend`.
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local function extended(base, more)
  return ll1.parser(ll1.extend(base, more))
end

local function shown(parser, text)
  return helpers.show(assert(parser:parse(text)))
end

local function refusal(base, more)
  return outcomes.refusal(ll1.extend, base, more)
end

local function arithmetic()
  return helpers.definition({ s = { "s ('+' | '-' | '*') s", "('-') s", "ID" } }, {
    precedence = { { left = "'+' '-'" }, { left = "'*'" }, { prefix = "'-'" } },
  })
end

describe("the base of ll1.extend", function()
  it("may be a definition, a Grammar or a Parser, and shares nothing with the result", function()
    local more = { rules = { s = "s ('%') s" }, precedence = { { left = "'%'", above = "'+'" } } }
    for _, make in ipairs { assert, ll1.grammar, ll1.parser } do
      local given = arithmetic()
      local base = make(given)
      for _ = 1, 2 do
        local result = ll1.extend(base, more)
        assert.equal("s(a + s(b % s(c * d)))", shown(ll1.parser(result), "a + b % c * d"))
        result.tokens.NUM[1] = "("
        result.precedence[1].left = "("
        result.rules.s[1] = "("
      end
      assert.same(arithmetic(), given)
    end
    assert.equal("'+'", more.precedence[1].above)
  end)

  it("is a Parser as it was built, whatever became of its definition", function()
    local given = helpers.definition { s = { { "ID", tag = "Old" } } }
    local base = ll1.parser(given)
    given.rules.s[1].tag = "New"
    given.tokens.ID = "x"
    assert.equal("Old(a)", shown(extended(base, {}), "a"))
  end)

  it("brings its options, and the extension's win", function()
    local base = helpers.parser("ID", { k = 2 }, { method = "lr", lexer = "contextual" })
    assert.same(base.report.options, extended(base, {}).report.options)
    local options = extended(base, { method = "adaptive", transform = false }).report.options
    assert.same({ "adaptive", false, 2 }, { options.method, options.transform, options.k })
  end)

  it("need not name its only rule as the start, nor be complete", function()
    local base = { rules = { s = "'go' place" } }
    local result = ll1.extend(base, { rules = { place = "'home'" } })
    assert.equal("home", shown(ll1.parser(result), "go home"))
    assert.equal("home", shown(extended(result, { start = "place" }), "home"))
  end)

  it("is the grammar as written, if it has been rewritten", function()
    local written = ll1.grammar(helpers.definition { s = { "s '+' ID", "ID" } })
    local strict = ll1.parser(written:remove_left_recursion(), { k = 1, transform = false })
    for _, base in ipairs { strict, strict.grammar, ll1.parser(written):rewritten() } do
      assert.equal("s(s(a b) 1)", shown(extended(base, { rules = { s = "s '-' NUM" } }), "a+b-1"))
    end
  end)

  it("may be in textbook notation", function()
    local base = ll1.bnf "E -> T E' \n E' -> + T E' | ε \n T -> id | ( E )"
    local parser = extended(base, { rules = { E_ = { "'-' T E_", tag = "Minus" } } })
    assert.equal("E(id E'(+ id Minus(id false)))", shown(parser, "id + id - id"))
    helpers.contains(refusal(ll1.bnf { { "S", [[a'"]] } }, {}), "both kinds of quote")
  end)

  it("brings no conflict into a textbook grammar, and keeps its $", function()
    local base = ll1.parser(ll1.bnf "S -> b d e | b d | c $", { method = "lr" })
    for _, text in ipairs { "b d e", "b d", "c" } do
      assert.same(assert(base:parse(text)), extended(base, {}):parse(text))
    end
  end)

  it("keeps the values of a random textbook grammar, under every method", function()
    local compared = 0
    for rng in random.seeds(60) do
      local productions = {}
      for i, name in ipairs { "S", "S'", "S_", "S", "S'", "S_" } do
        productions[i] = rng:list(0, 3, function()
          return rng:pick { "S", "S'", "S_", "a", "b", "+", "'", "c", "d" }
        end)
        table.insert(productions[i], 1, name)
      end
      local grammar = ll1.bnf(productions)
      local options = { method = rng:pick { "ll", "lr", "adaptive" } }
      local first_problem = grammar:problems(options)[1]
      if not first_problem or first_problem.severity == "warning" then
        local base = ll1.parser(grammar, options)
        local parser = extended(base, {})
        for _, sentence in ipairs(grammar:sentences(5)) do
          local text = table.concat(sentence, " ")
          assert.same({ base:parse(text) }, { parser:parse(text) })
          compared = compared + 1
        end
      end
    end
    assert.is_true(compared >= random.scaled(30))
  end)
end)

describe("ll1.extend", function()
  it("appends alternatives, in every form", function()
    local function forms(word)
      local text = ("'%s'"):format(word)
      return {
        { text, word },
        { { text }, word },
        { { text, ll1.const(1) }, "1" },
        { { text, tag = "T" }, ("T(%s)"):format(word) },
        { { "'other' " .. text, text }, word },
        { { { text, tag = "T" } }, ("T(%s)"):format(word) },
        { { "'other' " .. text, { text, ll1.const(2) } }, "2" },
      }
    end
    for _, old in ipairs(forms "old") do
      for _, new in ipairs(forms "new") do
        local parser = extended({ rules = { s = old[1] } }, { rules = { s = new[1] } })
        assert.same({ old[2], new[2] }, { shown(parser, "old"), shown(parser, "new") })
      end
    end
  end)

  it("replaces a rule before it appends to it", function()
    local parser = extended(helpers.parser "ID", { replace = { s = "NUM" }, rules = { s = "'!'" } })
    assert.same({ "'!'", "NUM" }, helpers.failure(parser, "a").expected)
  end)

  it("forgets the keywords and levels that only a replaced rule had", function()
    local base = helpers.parser({ s = { "'a' 'b' 'c'", { "'-' s", level = "minus" } } }, {
      soft = "'a' 'b'",
      reserved = "'c'",
      precedence = { { prefix = "minus" } },
    })
    assert.equal("a", shown(extended(base, { replace = { s = "'a' ID" } }), "a a"))
  end)

  it("adds tokens and skip patterns, to the default too", function()
    local more = { rules = { s = "sign" }, tokens = { sign = "[+-]" }, skip = { "#[^\n]*" } }
    local first = ll1.extend({ rules = { s = "'x'" } }, more)
    assert.equal("+", shown(ll1.parser(first), " + # note"))
    local comments = {}
    local function note(text)
      table.insert(comments, text)
    end
    extended(first, { skip = { { "#[^\n]*", note } } }):parse "x #a"
    assert.same({ "#a" }, comments)
    assert.same({ "_" }, ll1.extend({ skip = {} }, { skip = { "_" } }).skip)
  end)

  it("adds soft and reserved keywords", function()
    for _, case in ipairs {
      { { soft = "'a'" }, { soft = "'b'" }, { soft = "'a' 'b'" } },
      { { soft = true }, { soft = "'b'" }, { soft = true } },
      { { soft = "'a'" }, { soft = true }, { soft = true } },
      { { soft = "'a'" }, { soft = false }, { soft = "'a'" } },
      { { soft = true }, { reserved = "'b'" }, { soft = true, reserved = "'b'" } },
      { { soft = "'a' 'b'" }, { reserved = "'b'" }, { soft = "'a'", reserved = "'b'" } },
      { { soft = true, reserved = "'b'" }, { soft = "'b'" }, { soft = true } },
    } do
      local result = ll1.extend(case[1], case[2])
      assert.same(case[3], { soft = result.soft, reserved = result.reserved })
    end
  end)

  it("puts each level in its place", function()
    local result = ll1.extend(arithmetic(), {
      precedence = {
        { left = "'a'", above = "-" },
        { left = "'b'", above = '"+"' },
        { left = "'c'", below = "'+'" },
        { left = "'d'", below = "'+'" },
        { prefix = "'e'", below = "'-'" },
        { right = "'f'" },
        { left = "'g'", below = "'f'" },
      },
    })
    local order = {}
    for i, level in ipairs(result.precedence) do
      order[i] = (level.left or level.right or level.prefix):gsub("[' ]", "")
    end
    assert.equal("c d +- a b * e - g f", table.concat(order, " "))
  end)

  it("reports the mistakes of an extension", function()
    for _, case in ipairs {
      { { rule = {} }, "the extension: unknown field 'rule'; did you mean 'rules'?" },
      { { rules = "s" }, "'rules' must be a table" },
      { { rules = { "s" } }, "the extension's rules: unexpected value at position 1" },
      { { rules = { s = { "ID", "NUM", tag = "T" } } }, "rule 's': unknown field 'tag'" },
      { { replace = { S = "ID" } }, "`replace`: undefined rule 'S'; did you mean 's'?" },
      { { tokens = { ID = "x" } }, "has the token 'ID' already", "set `tokens.ID`" },
      { { replace = { ID = "x" } }, "has the token 'ID' already" },
      { { skip = { comment = "#" } }, "it is a list of patterns" },
      { { precedence = { left = "'%'" } }, "it is a list of levels" },
      { { precedence = { "'%'" } }, "level 1: must be a table" },
      { { precedence = { { above = "'/'" } } }, "level 1: no level of `precedence` lists" },
      { { precedence = { { above = "'+'", below = "'*'" } } }, "both `above` and `below`" },
      { "s", "the extension: must be a table, not a string" },
    } do
      helpers.contains(refusal(arithmetic(), case[1]), case[2], case[3])
    end
    helpers.contains(refusal("S -> a", {}), "the base: must be a table", "ll1.bnf")
  end)
end)
