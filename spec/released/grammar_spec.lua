-- Textbook notation, and the calls of a Grammar.
local common = require("spec.released.common")
local ll1 = require("ll1")

local definition, failed, like, set, words =
  common.definition, common.failed, common.like, common.set, common.words

local function stored(name)
  return ll1.bnf(common.read(common.grammar(name)))
end

local function right_sides(grammar, rule)
  local list = {}
  for _, production in ipairs(grammar.productions) do
    if production.lhs == rule then
      list[#list + 1] = table.concat(production.rhs, " ")
    end
  end
  return list
end

describe("released: textbook notation", function()
  local PRODUCTIONS = { { lhs = "S", rhs = { "a", "S" } }, { lhs = "S", rhs = {} } }

  it("has three arrows, ε, and lines that continue a rule", function()
    for _, text in ipairs({
      "S -> a S | ε",
      "S → a S | ε",
      "S ::= a S | ε",
      "S -> a S\n  | ε",
    }) do
      like(PRODUCTIONS, ll1.bnf(text).productions)
    end
  end)

  it("may be a list of productions", function()
    like(PRODUCTIONS, ll1.bnf({ { "S", "a", "S" }, { "S" } }).productions)
  end)

  it("matches a terminal's spelling or what is in its quotes, and gives that text", function()
    local p = ll1.parser(ll1.bnf([[S -> word '|' 'a\032b']]))
    assert.same({ tag = "S", from = 1, to = 10, "word", "|", "a b" }, p:parse("word | a b"))
  end)

  it("has $ as the end", function()
    local p = ll1.parser(stored("notation.bnf"))
    assert.is_true(p:check("word | a b word"))
    assert.is_true(p:check(""))
    failed(p:check("word $"))
    assert.same({ "$" }, p.grammar:follow("List'"))
  end)

  it("is what a Grammar prints as", function()
    for _, name in ipairs({ "factored.bnf", "notation.bnf" }) do
      like(stored(name).productions, ll1.bnf(tostring(stored(name))).productions)
    end
  end)

  it("is refused if it is malformed", function()
    common.refused(ll1.bnf, "no arrow here")
    common.refused(ll1.bnf, "")
  end)
end)

describe("released: a Grammar", function()
  local g

  setup(function()
    g = stored("factored.bnf")
  end)

  it("has its symbols and productions", function()
    assert.equal("E", g.start)
    assert.same({ "E", "X", "T", "Y" }, g.nonterminals)
    assert.same(words("( ) * + int"), g.terminals)
    like({
      { lhs = "E", rhs = { "T", "X" } },
      { lhs = "X", rhs = { "+", "E" } },
      { lhs = "X", rhs = {} },
      { lhs = "T", rhs = { "int", "Y" } },
      { lhs = "T", rhs = { "(", "E", ")" } },
      { lhs = "Y", rhs = { "*", "T" } },
      { lhs = "Y", rhs = {} },
    }, g.productions)
  end)

  it("has NULLABLE, of a symbol or a list", function()
    assert.is_true(g:nullable("X"))
    assert.is_false(g:nullable("E"))
    assert.is_false(g:nullable("int"))
    assert.is_true(g:nullable({ "Y", "X" }))
    assert.is_false(g:nullable({ "Y", "T" }))
  end)

  it("has FIRST, of a symbol or a list", function()
    assert.same(words("( int"), g:first("E"))
    assert.same(words("+ ε"), g:first("X"))
    assert.same(words("int"), g:first("int"))
    assert.same(words("* + ε"), g:first({ "Y", "X" }))
    assert.same(words("( * int"), g:first({ "Y", "T" }))
  end)

  it("has FOLLOW", function()
    assert.same(words("$ )"), g:follow("E"))
    assert.same(words("$ ) +"), g:follow("Y"))
    assert.same(words("$ ) * +"), g:follow("int"))
  end)

  it("has FIRST⁺ of each production", function()
    assert.same(words("( int"), g:predict(1))
    assert.same(words("$ )"), g:predict(3))
  end)

  it("refuses a symbol or a production that it does not have", function()
    common.refused(g.first, g, "absent")
    common.refused(g.predict, g, 99)
  end)

  it("has its table", function()
    assert.same({
      E = { ["("] = { 1 }, int = { 1 } },
      X = { ["+"] = { 2 }, [")"] = { 3 }, ["$"] = { 3 } },
      T = { int = { 4 }, ["("] = { 5 } },
      Y = { ["*"] = { 6 }, ["+"] = { 7 }, [")"] = { 7 }, ["$"] = { 7 } },
    }, g:table())
    assert.same({ S = { id = { 1, 2 } } }, stored("two_tokens.bnf"):table())
  end)

  it("says whether it is LL(1)", function()
    assert.is_true(g:is_ll1())
    assert.same({}, g:conflicts())
    assert.is_false(stored("unfactored.bnf"):is_ll1())
  end)

  it("lists its conflicts, each with the terminals before it", function()
    like({
      {
        rule = "A",
        terminal = "a",
        kind = "FIRST/FIRST",
        productions = { 2, 3 },
        example = { "x" },
      },
    }, ll1.bnf("S -> x A \n A -> a b | a c"):conflicts())
    like({
      { rule = "A", terminal = "a", kind = "FIRST/FOLLOW", productions = { 2, 3 }, example = {} },
    }, ll1.bnf("S -> A a \n A -> a | ε"):conflicts())
  end)

  it("gives sentences, which a seed repeats", function()
    local sentences = g:sentences(20, 7)
    assert.equal(20, #sentences)
    assert.same(sentences, g:sentences(20, 7))
    assert.are_not.same(sentences, g:sentences(20, 8))
    local p = ll1.parser(g)
    for _, sentence in ipairs(sentences) do
      assert.is_true(p:check(sentence))
    end
    assert.same({ { "name", "'!'" } }, ll1.grammar(definition("name '!'")):sentences(1))
  end)
end)

describe("released: the Grammar of a definition", function()
  it("has its conflicts and all", function()
    local g = ll1.grammar(definition({ s = { "s '+' s", "name" } }))
    assert.is_false(g:is_ll1())
    common.includes({ rule = "s", terminal = "name", kind = "left recursion" }, g:conflicts())
  end)

  it("has the sets of its rules, with literals in quotes", function()
    local g = ll1.grammar(definition({ s = "t* (';' | number)", t = "'-'? name" }))
    assert.equal("s", g.start)
    assert.same(words("'-' ';' name number"), g.terminals)
    assert.same(words("'-' name"), g:first("t"))
    assert.same(words("'-' ';' name number"), g:follow("t"))
    assert.is_true(set(g.nonterminals).t)
  end)

  it("lists the rules and the tokens that the start does not reach", function()
    local rules, tokens = ll1.grammar(definition({ s = "name", spare = "number" })):unused()
    assert.same({ "spare" }, rules)
    assert.same({ "number" }, tokens)
    assert.same({ {}, {} }, { ll1.grammar(definition("name number")):unused() })
  end)

  it("has an outline of the author's rules", function()
    local outline = ll1.grammar(definition({ s = { "t* '!'", "number" }, t = "name" })):outline()
    assert.equal(2, #outline)
    common.includes({ name = "t", alternatives = { { text = "name" } } }, outline)
    local rule = common.includes({ name = "s" }, outline)
    like({ { text = "t* '!'" }, { text = "number" } }, rule.alternatives)
    assert.is_table(rule.alternatives[1].tree)
  end)

  local function one_token(pattern, skip)
    return definition("t", { tokens = { t = pattern }, skip = skip })
  end

  local function moded(right_side)
    return definition(right_side, {
      tokens = {
        open = { "<", push = "code" },
        word = { "%a+", mode = "code" },
        close = { ">", mode = "code", pop = true },
      },
    })
  end

  for slip, case in pairs({
    ["an unused rule"] = {
      with = definition({ s = "name number", spare = "'!'" }),
      without = definition("name number"),
    },
    ["an unused token"] = { with = definition("name"), without = definition("name number") },
    ["a token outside its mode"] = {
      with = moded("open close word"),
      without = moded("open word close"),
    },
    ["a line end that is also skipped"] = {
      with = one_token({ "\n", priority = 1 }),
      without = one_token({ "\n", priority = 1 }, { " +" }),
    },
    ["(?: in a pattern"] = { with = one_token("(?:a)"), without = one_token("(a)") },
    ["a bare \\n in a pattern"] = { with = one_token("\\n"), without = one_token("n") },
  }) do
    it("warns of " .. slip, function()
      local warnings = ll1.grammar(case.with):warnings()
      assert.is_true(#warnings > #ll1.grammar(case.without):warnings())
      assert.is_string(warnings[1])
    end)
  end
end)

describe("released: a textbook rewrite", function()
  it("removes left recursion, in a new Grammar", function()
    local g = stored("left_recursive.bnf")
    local rewritten = g:remove_left_recursion()
    assert.is_true(ll1.parser(rewritten, common.strict):check("id + id + id"))
    assert.same({ "E + T", "T" }, right_sides(g, "E"))
  end)

  it("removes it in the order given", function()
    local g = ll1.bnf("A -> B a | x \n B -> A b | y")
    local a_first = g:remove_left_recursion({ order = { "A", "B" } })
    assert.same({ "B a", "x" }, right_sides(a_first, "A"))
    assert.are_not.same({ "A b", "y" }, right_sides(a_first, "B"))
    local b_first = g:remove_left_recursion({ order = { "B", "A" } })
    assert.same({ "A b", "y" }, right_sides(b_first, "B"))
    assert.are_not.same({ "B a", "x" }, right_sides(b_first, "A"))
  end)

  it("factors common prefixes, in a new Grammar", function()
    local g = stored("unfactored.bnf")
    assert.is_true(ll1.parser(g:left_factor(), common.strict):check("int * (int + int)"))
    assert.same({ "T + E", "T" }, right_sides(g, "E"))
  end)

  it("keeps the actions", function()
    local sum = ll1.grammar(dofile(common.grammar("sum.lua"))):remove_left_recursion()
    assert.equal(6, ll1.parser(sum, common.strict):parse("1 + 2 + 3"))
    local cases = definition({ s = { { "name '!'", string.upper }, { "name '?'", string.lower } } })
    local p = ll1.parser(ll1.grammar(cases):left_factor(), common.strict)
    assert.equal("AB", p:parse("aB!"))
    assert.equal("ab", p:parse("aB?"))
  end)
end)

describe("released: a trace", function()
  local function step(action, stack, input, production)
    return { action = action, stack = words(stack), input = words(input), production = production }
  end

  it("predicts and matches, with the top of the stack first", function()
    local g = stored("factored.bnf")
    for _, options in ipairs({ {}, { method = "ll" } }) do
      local steps, err = g:trace("int", options)
      assert.is_nil(err)
      like({
        step("predict", "E $", "int $", 1),
        step("predict", "T X $", "int $", 4),
        step("match", "int Y X $", "int $"),
        step("predict", "Y X $", "$", 7),
        step("predict", "X $", "$", 3),
        step("accept", "$", "$"),
      }, steps)
      assert.is_nil(steps[3].production)
      like(g.productions, steps.grammar.productions)
    end
  end)

  it("shifts and reduces, with the bottom of the stack first", function()
    like({
      step("shift", "", "id + id $"),
      step("reduce", "id", "+ id $", 3),
      step("reduce", "T", "+ id $", 2),
      step("shift", "E", "+ id $"),
      step("shift", "E +", "id $"),
      step("reduce", "E + id", "$", 3),
      step("reduce", "E + T", "$", 1),
      step("accept", "E", "$"),
    }, stored("left_recursive.bnf"):trace("id + id", { method = "lr" }))
  end)

  it("backtracks", function()
    like({
      step("predict", "S $", "id $", 1),
      step("match", "id = id $", "id $"),
      { action = "backtrack" },
      step("predict", "S $", "id $", 2),
      step("match", "id $", "id $"),
      step("accept", "$", "$"),
    }, stored("two_tokens.bnf"):trace("id", { method = "backtrack" }))
  end)

  it("has the steps up to an error, and the error", function()
    for _, method in ipairs({ "ll", "lr", "backtrack" }) do
      local steps, err = stored("factored.bnf"):trace("int + )", { method = method })
      like({ offset = 7, found = ")", expected = { "(", "int" } }, failed(nil, err))
      assert.is_true(#steps > 2)
      assert.are_not.equal("accept", steps[#steps].action)
    end
  end)

  it("takes a list of tokens", function()
    local steps = stored("factored.bnf"):trace({ "int" })
    like(step("predict", "E $", "int $", 1), steps[1])
    assert.equal("accept", steps[#steps].action)
  end)

  it("numbers the productions of the rewritten Grammar, if it needs one", function()
    local steps = stored("left_recursive.bnf"):trace("id + id")
    assert.is_true(steps.grammar:is_ll1())
    assert.equal("accept", steps[#steps].action)
    for _, each in ipairs(steps) do
      if each.action == "predict" then
        assert.equal(each.stack[1], steps.grammar.productions[each.production].lhs)
      end
    end
  end)
end)
