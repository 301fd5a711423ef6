local helpers = require("spec.support.helpers")
local ll1 = require("ll1")
local sets = require("spec.support.sets")
local textbook = require("spec.support.textbook")

local set = helpers.set

local function column(steps, field, action)
  local list = {}
  for _, step in ipairs(steps) do
    if not action or step.action == action then
      list[#list + 1] = step[field]
    end
  end
  return list
end

local function productions(g)
  local lines = {}
  for i, production in ipairs(g.productions) do
    lines[i] = production.lhs .. " -> " .. table.concat(production.rhs, " ")
  end
  table.sort(lines)
  return lines
end

-- One check for each kind of answer that an example can hold.
local checks = {}

function checks.bnf(g)
  assert.same(g.productions, ll1.bnf(tostring(g)).productions)
end

function checks.ll1(g, answer)
  assert.equal(answer, g:is_ll1())
  assert.equal(answer, (pcall(ll1.parser, g, { k = 1, transform = false })))
end

for _, name in ipairs({ "first", "follow", "predict" }) do
  checks[name] = function(g, answers)
    for key, answer in pairs(answers) do
      assert.same(set(answer), g[name](g, key), tostring(key))
    end
  end
end

function checks.builds(g, answer)
  assert.equal(answer, (pcall(ll1.parser, g)))
end

function checks.input(g, input)
  for _, method in ipairs(helpers.methods) do
    assert.is_true(ll1.parser(g, { method = method }):check(input))
  end
end

function checks.leftmost(g, answer, example)
  assert.same(answer, column(g:trace(example.input), "production", "predict"))
end

function checks.reductions(g, answer, example)
  assert.same(answer, column(g:trace(example.input, { method = "lr" }), "production", "reduce"))
end

function checks.conflicts(g, answer)
  local cells = {}
  for _, conflict in ipairs(g:conflicts()) do
    cells[conflict.rule .. " " .. conflict.terminal] = true
    assert.same(g:table()[conflict.rule][conflict.terminal], conflict.productions)
  end
  assert.same(answer, sets.sorted(cells))
end

function checks.without_left_recursion(g, answer)
  assert.same(productions(ll1.bnf(answer)), productions(g:remove_left_recursion()))
end

function checks.left_factored(g, answer)
  assert.same(productions(ll1.bnf(answer)), productions(g:left_factor()))
end

describe("the lecture example", function()
  for _, name in ipairs(sets.sorted(textbook)) do
    local example = textbook[name]
    for _, field in ipairs(sets.sorted(example)) do
      it(name .. " has its known " .. field, function()
        checks[field](ll1.bnf(example.bnf), example[field], example)
      end)
    end
  end

  it("two_tokens_ahead needs only k = 2", function()
    local p = ll1.parser(ll1.bnf(textbook.two_tokens_ahead.bnf), { transform = false, k = 2 })
    assert.is_true(p:check("i = i = i + n"))
    assert.same(set("$ + ="), p:complete("i = i"))
  end)

  it("no_lookahead_suffices is sent to shift-reduce, which builds it", function()
    local g = ll1.bnf(textbook.no_lookahead_suffices.bnf)
    helpers.contains(select(2, pcall(ll1.parser, g)), 'method = "lr"')
    local p = ll1.parser(g, { method = "lr" })
    assert.is_true(p:check("a a 1 b b b b"))
    assert.is_nil((p:check("a a 0 b b b b")))
  end)
end)

describe("textbook notation", function()
  it("takes every arrow, continued lines and both spellings of empty", function()
    local g = ll1.bnf("S → a T\n  | ε\nT ::= b |\nT -> S c")
    assert.same({ "S -> ", "S -> a T", "T -> ", "T -> S c", "T -> b" }, productions(g))
    assert.equal("S", g.start)
    assert.same({ "S", "T" }, g.nonterminals)
  end)

  it("is read alike with a byte-order mark and any line end", function()
    for _, text in ipairs({ "\u{FEFF}S -> a T\nT -> b", "S -> a T\r\nT -> b", "S -> a T\rT -> b" }) do
      assert.same({ "S -> a T", "T -> b" }, productions(ll1.bnf(text)))
    end
  end)

  it("gives the sets of a list of symbols", function()
    local g = ll1.bnf("S -> A B c\nA -> a | ε\nB -> b | ε")
    assert.same(set("a b ε"), g:first({ "A", "B" }))
    assert.same(set("a c"), g:first({ "A", "c" }))
    assert.is_true(g:nullable({ "A", "B" }))
    assert.is_false(g:nullable({ "A", "c" }))
  end)

  it("names the kind of each conflict, with an input that reaches it", function()
    for text, kind in pairs({
      ["S -> x A\nA -> a b | a c"] = "FIRST/FIRST",
      ["S -> x A a\nA -> a | ε"] = "FIRST/FOLLOW",
      ["S -> x A\nA -> A b | a"] = "left recursion",
    }) do
      local expected =
        { rule = "A", terminal = "a", kind = kind, productions = { 2, 3 }, example = { "x" } }
      for field, value in pairs(expected) do
        assert.same(value, ll1.bnf(text):conflicts()[1][field])
      end
    end
  end)

  it("removes left recursion in the order given", function()
    local g = ll1.bnf("A -> B a | x\nB -> A b | y")
    local expected = ll1.bnf("A -> y a A' | x A'\nA' -> b a A' | ε\nB -> A b | y")
    local actual = productions(g:remove_left_recursion({ order = { "B", "A" } }))
    assert.same({ table.unpack(productions(expected), 1, 4) }, { table.unpack(actual, 1, 4) })
  end)

  it("gives the same sentences for the same seed", function()
    local g = ll1.bnf(textbook.four_operators.bnf)
    assert.equal(20, #g:sentences(20, 1))
    assert.same(g:sentences(20, 1), g:sentences(20, 1))
    assert.are_not.same(g:sentences(20, 1), g:sentences(20, 2))
  end)
end)

describe("g:trace", function()
  local function lines(text, input, method)
    local steps, err = ll1.bnf(text):trace(input, { method = method })
    local list = {}
    for i, step in ipairs(steps) do
      list[i] = table.concat(step.stack) .. " " .. table.concat(step.input) .. " " .. step.action
    end
    return list, err
  end

  it("shows the stack and the input before each step", function()
    assert.same(
      { "S$ ab$ predict", "aS$ ab$ match", "S$ b$ predict", "b$ b$ match", "$ $ accept" },
      (lines("S -> a S | b", "a b"))
    )
  end)

  it("goes as far as the failure", function()
    local list, err = lines("S -> a b", "a a")
    assert.same({ "S$ aa$ predict", "ab$ aa$ match" }, { list[1], list[2] })
    assert.same({ "b" }, err.expected)
  end)

  it("shows shifts and reductions", function()
    local example = textbook.unfactored
    assert.same(
      helpers.words("shift shift shift reduce reduce shift shift reduce reduce reduce accept"),
      column(ll1.bnf(example.bnf):trace(example.input, { method = "lr" }), "action")
    )
  end)

  it("shows each retreat of a backtracking search", function()
    local steps = ll1.bnf("S -> a b | a c"):trace("a c", { method = "backtrack" })
    assert.same(
      helpers.words("predict match backtrack predict match match accept"),
      column(steps, "action")
    )
    assert.same({ 1, 2 }, column(steps, "production", "predict"))
  end)

  it("refuses to backtrack through left recursion", function()
    assert.error_matches(function()
      lines("S -> T a | a\nT -> S b", "a", "backtrack")
    end, "left.recurs")
  end)
end)
