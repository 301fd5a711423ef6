-- What a refusal puts first, what it advises, and the method that it ends with.
local compat = require "ll1.support.compat"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local contains = helpers.contains

local LR = { method = "lr" }
local DANGLING = "'if' s ('else' s)?"

local function with_rules(rules)
  return { start = "s", rules = rules }
end

local function errors_of(given, options)
  local errors = {}
  for _, problem in ipairs(ll1.problems(given, options)) do
    if problem.severity == "error" then
      table.insert(errors, problem)
    end
  end
  return errors
end

local function only_error(given, options)
  local errors = errors_of(given, options)
  assert.equal(1, #errors)
  return errors[1]
end

for _, method in ipairs { "ll", "lr" } do
  local options = { method = method }

  describe("the causes of a refusal (" .. method .. ")", function()
    it("are one missing precedence, before a conflict that is its own cause", function()
      local errors = errors_of(
        with_rules {
          s = { DANGLING, "e ';'" },
          e = { "e ('+' | '-') e", "e '*' e", "'-' e", "e '!'", "'x'" },
        },
        options
      )
      assert.equal(2, #errors)
      assert.equal(2, errors[1].consequences)
      assert.same(
        { { left = "'+' '-'" }, { left = "'*'" }, { prefix = "'-'" }, { postfix = "'!'" } },
        errors[1].change.value
      )
      assert.same({ field = "greedy", value = true, rule = "s", alternative = 1 }, errors[2].change)
    end)

    it("are one in textbook notation too, which gets no advice that it cannot write", function()
      for _, text in ipairs { "E -> E + E | E * E | i", "S -> if S | if S else S | x" } do
        local problem = only_error(text, options)
        assert.is_nil(problem.change)
        assert.equal("adaptive", problem.method)
        assert.not_matches("greedy", problem.message)
        assert.not_matches("precedence", problem.message)
      end
    end)

    it("are a rule that derives itself, and no conflict that comes of it", function()
      local problem =
        only_error(with_rules { s = "a 'x'?", a = { "b", "'y'" }, b = "a 'x'?" }, options)
      assert.equal("derives_itself", problem.code)
      assert.is_nil(problem.method)
    end)
  end)

  describe("advice (" .. method .. ")", function()
    it("gives levels that are valid as they are written", function()
      local definition = with_rules { s = { [[s "'" s]], [[s '\' s]], [[s '"' s]], "'x'" } }
      local written = only_error(definition, options).fix:match "such as (.*)"
      definition.precedence = assert(compat.load("return " .. written))()
      assert.is_true(ll1.parser(definition, options):check [[x ' x \ x " x]])
    end)

    it("adds to the levels that there are", function()
      local definition = with_rules { s = { "s '+' s", "s '*' s", "s '/' s", "'x'" } }
      definition.precedence = { { left = "'+'" } }
      assert.same(
        { { left = "'*'" }, { left = "'/'" } },
        only_error(definition, options).change.value
      )
    end)

    it("has no `greedy` that loses a sentence", function()
      local problem = only_error(with_rules { s = "('a' s 'a')?" }, options)
      assert.is_nil(problem.change)
      assert.equal('use method = "adaptive"', problem.fix)
    end)

    it("has a `greedy` for each of two conflicts that need one", function()
      local errors =
        errors_of(with_rules { s = { DANGLING, "'try' s ('catch' s)?", "'x'" } }, options)
      assert.same({ 1, 2 }, { errors[1].change.alternative, errors[2].change.alternative })
    end)
  end)
end

describe("a refusal", function()
  it("counts the conflicts that one missing separator causes", function()
    local problem = only_error(
      with_rules {
        s = "stat*",
        stat = { "'(' e ')' '!'", "'-' e '!'", "'let' e" },
        e = "call ('-' call)*",
        call = "('x' | '[' e ']') ('(' e ')')*",
      },
      { k = 1 }
    )
    assert.equal(1, problem.consequences)
  end)

  it("names one `k` that settles every conflict", function()
    local definition =
      with_rules { s = "'a'* 'a' 'a' 'a' 'a' t", t = "'b'* 'b' 'b' 'b' 'b' 'b' 'b'" }
    local options = { transform = false }
    local errors = errors_of(definition, options)
    assert.same({ field = "k", value = 7 }, errors[1].change)
    assert.same(errors[1].change, errors[2].change)
    assert.same({}, errors_of(definition, { transform = false, k = 7 }))
  end)

  it("ends with the method, and what it costs", function()
    local definition = with_rules {
      s = { "p '=' 'x'", "e" },
      p = { "'x'", "'(' p ')'" },
      e = { "'x'", "'(' e ')'" },
    }
    local problem = only_error(definition)
    assert.equal("adaptive", problem.method)
    contains(problem.method_advice, 'method = "adaptive"', "slower")
    assert.equal(problem.method_advice, outcomes.refusal(ll1.parser, definition):match "[^\n]*$")
  end)

  it("does not name LR where `greedy` would lose sentences under it", function()
    local rules = { s = { "a", "b" }, a = "'(' a ')' | '0'", b = "'(' b ']' | '1'" }
    assert.equal("lr", only_error(with_rules(rules)).method)
    table.insert(rules.s, { "('x' ':')? 'x'", greedy = true })
    assert.equal("adaptive", only_error(with_rules(rules)).method)
  end)

  it("names a method that has `when`", function()
    local rules = { s = { { "'x'", when = next }, "'x'" } }
    assert.equal("ll", only_error(with_rules { s = { rules.s[1], "'y'" } }, LR).method)
    table.insert(rules.s, DANGLING)
    assert.equal("adaptive", errors_of(with_rules(rules), LR)[1].method)
  end)

  it("names no method while there is a mistake", function()
    for _, problem in ipairs(errors_of(with_rules { s = { DANGLING, "'x'", "missing" } })) do
      assert.is_nil(problem.method)
    end
  end)
end)

describe("a tie between tokens", function()
  local function ties(tokens)
    local names = {}
    for name in pairs(tokens) do
      table.insert(names, name)
    end
    return errors_of { tokens = tokens, rules = { s = table.concat(names, " ") } }
  end

  it("is settled by raising the token that leaves the other something to match", function()
    local expected = { field = "priority", value = 1, token = "b" }
    assert.same(expected, ties({ a = "%w+", b = "%d+" })[1].change)
    assert.same(expected, ties({ b = "%d+", c = "%w+" })[1].change)
  end)

  it("among three gets priorities that work together", function()
    local tokens = { any = { "%g+" }, name = { "%w+" }, number = { "%d+" } }
    for _, problem in ipairs(ties(tokens)) do
      tokens[problem.change.token].priority = problem.change.value
    end
    local p = ll1.parser { tokens = tokens, rules = { s = "any name number" } }
    assert.is_true(p:check "a! a1 11")
  end)

  it("gets no priority where one token would be left with nothing", function()
    for _, tokens in ipairs {
      { a = "%d+", b = "[0-9]+" },
      { either = "[xy]", x = "x", y = "y" },
    } do
      local problem = ties(tokens)[1]
      assert.is_nil(problem.change)
      assert.not_matches("priority", problem.message)
    end
  end)
end)
