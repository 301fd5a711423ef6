-- The steps of a parse by prediction, by shift-reduce and by backtracking.
local helpers = require "spec.support.helpers"
local lectures = require "spec.support.lectures"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains

local function actions_of(steps)
  local actions = {}
  for i, step in ipairs(steps) do
    actions[i] = step.action
  end
  return actions
end

-- The production numbers of the steps that take one kind of action.
local function productions_of(steps, action)
  local numbers = {}
  for _, step in ipairs(steps) do
    if step.action == action then
      table.insert(numbers, step.production)
    end
  end
  return numbers
end

-- Each step as its stack, its input and its action: "aS$ ab$ match".
local function rows_of(steps)
  local rows = {}
  for i, step in ipairs(steps) do
    rows[i] = ("%s %s %s"):format(table.concat(step.stack), table.concat(step.input), step.action)
  end
  return rows
end

describe("g:trace", function()
  for name, example, answer in lectures.with("leftmost") do
    it("gives the lecture's leftmost derivation for " .. name, function()
      assert.same(answer, productions_of(ll1.bnf(example.bnf):trace(example.input), "predict"))
    end)
  end

  for name, example, answer in lectures.with("reductions") do
    it("gives the lecture's reductions for " .. name, function()
      local steps = ll1.bnf(example.bnf):trace(example.input, { method = "lr" })
      assert.same(answer, productions_of(steps, "reduce"))
    end)
  end

  it("shows the stack and the input before each step", function()
    assert.same(
      { "S$ ab$ predict", "aS$ ab$ match", "S$ b$ predict", "b$ b$ match", "$ $ accept" },
      rows_of(ll1.bnf("S -> a S | b"):trace("a b"))
    )
  end)

  it("shows them for a long input too", function()
    local steps = ll1.bnf("S -> a S | b"):trace(("a "):rep(2000) .. "b")
    assert.equal(2002, #steps[1].input)
    assert.same({ "b$ b$ match" }, rows_of({ steps[#steps - 1] }))
  end)

  it("goes as far as the failure", function()
    local steps, err = ll1.bnf("S -> a b"):trace("a a")
    local rows = rows_of(steps)
    assert.same({ "S$ aa$ predict", "ab$ aa$ match" }, { rows[1], rows[2] })
    assert.same({ "b" }, err.expected)
  end)

  it("numbers the rewritten grammar, if the written one does not build", function()
    local steps, err = ll1.bnf("S -> S a | b"):trace("b a")
    assert.is_nil(err)
    assert.is_true(steps.grammar:is_ll1())
    assert.equal("b", steps.grammar.productions[steps[1].production].rhs[1])
  end)

  it("shows shifts and reductions", function()
    local example = lectures.examples.unfactored
    assert.same(
      helpers.words("shift shift shift reduce reduce shift shift reduce reduce reduce accept"),
      actions_of(ll1.bnf(example.bnf):trace(example.input, { method = "lr" }))
    )
  end)

  it("shows each retreat of a backtracking search", function()
    local steps = ll1.bnf("S -> a b | a c"):trace("a c", { method = "backtrack" })
    assert.same(
      helpers.words("predict match backtrack predict match match accept"),
      actions_of(steps)
    )
    assert.same({ 1, 2 }, productions_of(steps, "predict"))
  end)

  it("places the error of a backtracking search at the furthest token that it reached", function()
    local _, err = ll1.bnf("S -> a b c | a b d | a e | f"):trace("a b f", { method = "backtrack" })
    assert.equal(5, err.offset)
    assert.same({ "c", "d" }, err.expected)
  end)

  it("refuses to backtrack through left recursion", function()
    local g = ll1.bnf("S -> T a | a\nT -> S b")
    assert.matches("left.recurs", outcomes.refusal(g.trace, g, "a", { method = "backtrack" }))
  end)

  it("gives the error of a reader that fails", function()
    local _, err = ll1.bnf("S -> a"):trace(helpers.failing_reader("a", "disk on fire"))
    contains(err.message, "disk on fire")
  end)
end)
