-- Which reading the adaptive method takes where the backtracking oracle has no say: in left
-- recursion and among operators. Also what `p:ambiguities` says about the others.
local climbing = require "spec.support.oracles.climbing"
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local parser = helpers.builder "adaptive"
local show = helpers.show

describe("a left-recursive rule", function()
  for _, transform in ipairs { true, false } do
    local fields = { transform = transform }

    it("takes the longer way, with transform = " .. tostring(transform), function()
      local top = { { "l ID*", tag = "S" } }
      local grow = { "l ID", tag = "L" }
      for _, l in ipairs { { "ID", grow }, { grow, "ID" } } do
        assert.equal("S(L(L(a b) c) [])", show(parser({ s = top, l = l }, fields):parse "a b c"))
      end
      local indirect = parser({ s = top, l = { "ID", "m" }, m = { grow } }, fields)
      assert.equal("S(L(L(a b) c) [])", show(indirect:parse "a b c"))
      local hidden = parser({ s = top, l = { "ID", { "NUM? l ID", tag = "L" } } }, fields)
      assert.equal("S(L(false L(false a b) c) [])", show(hidden:parse "a b c"))
    end)

    it("gives back what the rest needs, with transform = " .. tostring(transform), function()
      local p =
        parser({ s = { { "l ID ID", tag = "S" } }, l = { "ID", { "l ID", tag = "L" } } }, fields)
      assert.equal("S(L(a b) c d)", show(p:parse "a b c d"))
    end)
  end
end)

local FORMS = {
  left = "s '%s' s",
  right = "s '%s' s",
  nonassoc = "s '%s' s",
  prefix = "'%s' s",
  postfix = "s '%s'",
}

-- One operator for each level, the loosest first. `by_word` is for the oracle.
local function random_operators(rng, kinds)
  local by_word = {}
  local operators = rng:list(1, 5, function(level)
    local operator = { kind = rng:pick(kinds), level = level, word = "o" .. level }
    by_word[operator.word] = operator
    return operator
  end)
  return operators, by_word
end

local function random_expression(rng, operators)
  local words = {}
  local needs_operand = true
  for _ = 1, rng:between(0, 12) do
    local operator = rng:pick(operators)
    if operator.kind ~= "prefix" then
      if needs_operand then
        table.insert(words, "x")
      end
      table.insert(words, operator.word)
      needs_operand = operator.kind ~= "postfix"
    elseif needs_operand then
      table.insert(words, operator.word)
    end
  end
  if needs_operand then
    table.insert(words, "x")
  end
  return words
end

local function alternative_of(operator)
  local form = FORMS[operator.kind]:gsub("'%%s'", "(%0)")
  return { form:format(operator.word), tag = "E" }
end

local function assert_climbs(rng, p, operators, by_word)
  for _ = 1, 10 do
    local words = random_expression(rng, operators)
    local input = table.concat(words, " ")
    local tree, bad_word = climbing.parse(by_word, words)
    if tree then
      assert.equal(show(tree), show(p:parse(input)), input)
    else
      local before_error = table.concat(words, " ", 1, bad_word - 1) .. " "
      assert.equal(#before_error + 1, helpers.failure(p, input).offset, input)
    end
  end
end

describe("random operators agree with precedence climbing", function()
  local ALL_KINDS = { "left", "right", "nonassoc", "prefix", "postfix" }

  it("by `precedence`, which leaves no second reading", function()
    for rng in random.seeds(60) do
      local operators, by_word = random_operators(rng, ALL_KINDS)
      local alternatives = { "ID" }
      local precedence = {}
      for level, operator in ipairs(operators) do
        table.insert(alternatives, rng:between(1, level + 1), alternative_of(operator))
        precedence[level] = { [operator.kind] = "'" .. operator.word .. "'" }
      end
      local fields = { precedence = precedence, transform = rng:one_in(2) }
      local p = parser({ s = alternatives }, fields)
      assert_climbs(rng, p, operators, by_word)
      local words = random_expression(rng, operators)
      if climbing.parse(by_word, words) then
        assert.same({}, p:ambiguities(table.concat(words, " ")))
      end
    end
  end)

  it("by their order, if none has a level", function()
    for rng in random.seeds(100) do
      local operators, by_word = random_operators(rng, { "left", "left", "prefix", "postfix" })
      local alternatives = {}
      for _, operator in ipairs(operators) do
        table.insert(alternatives, 1, alternative_of(operator))
      end
      table.insert(alternatives, rng:between(1, #alternatives + 1), "ID")
      local p = parser({ s = alternatives }, { transform = rng:one_in(2) })
      assert_climbs(rng, p, operators, by_word)
    end
  end)

  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("by `level` (" .. method .. ")", function()
      for rng in random.seeds(40) do
        local operators, by_word = random_operators(rng, ALL_KINDS)
        local alternatives = { "ID" }
        local precedence = {}
        for level, operator in ipairs(operators) do
          local alternative = alternative_of(operator)
          alternative.level = "level" .. level
          table.insert(alternatives, rng:between(1, level + 1), alternative)
          precedence[level] = { [operator.kind] = alternative.level }
        end
        local p = helpers.parser({ s = alternatives }, { precedence = precedence, method = method })
        assert_climbs(rng, p, operators, by_word)
      end
    end)
  end
end)

for _, method in ipairs { "ll", "lr", "adaptive" } do
  describe("`level` (" .. method .. ")", function()
    it("ranks one sign differently in two rules", function()
      local p = helpers.parser({
        s = { "'e' e", "'t' t" },
        e = { { "e '+' e", tag = "Add" }, { "e '*' e", tag = "Mul" }, "ID" },
        t = { { "t '+' t", tag = "Add", level = "tight" }, { "t '*' t", tag = "Mul" }, "ID" },
      }, {
        method = method,
        precedence = { { left = "'+'" }, { left = "'*'" }, { right = "tight" } },
      })
      assert.equal("Add(Add(a b) Mul(c d))", show(p:parse "e a + b + c * d"))
      assert.equal("Mul(Add(a Add(b c)) d)", show(p:parse "t a + b + c * d"))
    end)

    it("is refused if no level lists it", function()
      local rules = { s = { { "s '+' s", level = "sum" }, "ID" } }
      local fields = { method = method, precedence = { { left = "'+'" } } }
      helpers.contains(helpers.refusal(rules, fields), "no level", "sum")
    end)
  end)
end

describe("p:ambiguities", function()
  it("names the rule, the text and every alternative that competes", function()
    local p = parser { s = "'(' t ')' t", t = { "ID ID", "NUM", "ID+", "ID ID?" } }
    assert.same(
      { { rule = "t", from = 3, to = 5, alternatives = { 1, 3, 4 } } },
      p:ambiguities "( a b ) 1"
    )
    assert.same({}, p:ambiguities "( a b c ) 1")
  end)

  it("lists the places in the order of the input", function()
    local p = parser { s = "(t ';')*", t = { "ID", "NUM", "ID '!'?" } }
    local starts = {}
    for i, place in ipairs(p:ambiguities "a; 1; b!; c;") do
      starts[i] = place.from
    end
    assert.same({ 1, 11 }, starts)
  end)

  it("does not count readings on a way that fails later", function()
    local p = parser { s = { "t '!'", "ID '?'" }, t = { "ID", "ID '.'?" } }
    assert.same({}, p:ambiguities "a ?")
    assert.equal("t", p:ambiguities("a !")[1].rule)
  end)

  it("counts operators that only their order ranks", function()
    local p = parser { s = { "s '*' s", "s '+' s", "ID" } }
    assert.same({}, p:ambiguities "a + b")
    assert.same(
      { { rule = "s", from = 1, to = 9, alternatives = { 1, 2 } } },
      p:ambiguities "a + b * c"
    )
  end)

  it("gives the error of an input that is no sentence, and runs no action", function()
    local p = parser { s = { { "ID", error }, { "ID '!'?", error } } }
    assert.equal(3, outcomes.input_error(p:ambiguities "a b").offset)
    assert.equal(1, #p:ambiguities "a")
  end)

  it("finds what `greedy` has settled under the other methods", function()
    for _, method in ipairs(helpers.methods) do
      local rules = { s = { { "'if' s ('else' s)?", greedy = true }, "ID" } }
      local p = helpers.parser(rules, { method = method })
      assert.equal("('else' s)?", p:ambiguities("if if a else b")[1].part)
    end
  end)
end)
