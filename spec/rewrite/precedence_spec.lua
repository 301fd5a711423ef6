-- Operators: ambiguous rules that `precedence` settles.
local climbing = require "spec.support.oracles.climbing"
local helpers = require "spec.support.helpers"
local random = require "spec.support.random"

local failure = helpers.failure
local show = helpers.show

local KINDS = { "left", "left", "right", "nonassoc", "prefix", "postfix" }

-- The right side for a choice of operators of each kind.
local FORMS = {
  left = "s (%s) s",
  right = "s (%s) s",
  nonassoc = "s (%s) s",
  prefix = "(%s) s",
  postfix = "s (%s)",
}

-- Adds the tightest level so far, with one or two operators such as "o31".
local function add_level(rng, language)
  local operator = { kind = rng:pick(KINDS), level = #language.precedence + 1 }
  local literals = rng:list(1, 2, function(number)
    local word = ("o%d%d"):format(operator.level, number)
    language.operators[word] = operator
    if operator.kind == "prefix" then
      table.insert(language.before_operand, word)
    else
      table.insert(language.after_operand, word)
    end
    return "'" .. word .. "'"
  end)
  local right_side = FORMS[operator.kind]:format(table.concat(literals, " | "))
  table.insert(language.alternatives, { right_side, tag = "E" })
  table.insert(language.precedence, { [operator.kind] = table.concat(literals, " ") })
  table.insert(language.kinds, operator.kind)
end

local function random_language(rng)
  local language = {
    alternatives = { "ID" }, -- this and the next are for ll1
    precedence = {},
    operators = {}, -- for the oracle
    before_operand = {}, -- the operators' words, by where they can stand
    after_operand = {},
    kinds = {}, -- of each level, for messages
  }
  for _ = 1, rng:between(1, 5) do
    add_level(rng, language)
  end
  return language
end

local function add_operand(rng, language, words)
  while #language.before_operand > 0 and rng:one_in(3) do
    table.insert(words, rng:pick(language.before_operand))
  end
  table.insert(words, "x")
end

-- Words that are an expression, unless they chain a nonassoc level.
local function random_expression(rng, language)
  local words = {}
  add_operand(rng, language, words)
  while #language.after_operand > 0 and not rng:one_in(5) do
    local word = rng:pick(language.after_operand)
    table.insert(words, word)
    if language.operators[word].kind ~= "postfix" then
      add_operand(rng, language, words)
    end
  end
  return words
end

local function assert_agrees_with_climbing(p, language, words)
  local input = table.concat(words, " ")
  local context = table.concat(language.kinds, " < ") .. ": " .. input
  local tree, bad_word = climbing.parse(language.operators, words)
  if tree then
    assert.equal(show(tree), show(p:parse(input)), context)
  else
    local before_error = table.concat(words, " ", 1, bad_word - 1) .. " "
    assert.equal(#before_error + 1, failure(p, input).offset, context)
  end
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("precedence (" .. method .. ")", function()
    it("agrees with precedence climbing on random operator tables", function()
      for rng in random.seeds(100) do
        local language = random_language(rng)
        local p = parser({ s = language.alternatives }, { precedence = language.precedence })
        for _ = 1, 20 do
          assert_agrees_with_climbing(p, language, random_expression(rng, language))
        end
      end
    end)

    it("handles mixfix operators, calls and indexing", function()
      local p = parser({
        s = {
          { "s '?' s ':' s", tag = "If" },
          { "s '+' s", tag = "Add" },
          { "'-' s", tag = "Neg" },
          { "s '(' s ** ',' ')'", tag = "Call" },
          { "s '[' s ']'", tag = "At" },
          "'(' s ')'",
          "ID",
        },
      }, {
        precedence = {
          { right = "'?'" },
          { left = "'+'" },
          { prefix = "'-'" },
          { postfix = "'(' '['" },
        },
      })
      assert.equal("If(a b If(c d Add(e f)))", show(p:parse("a ? b : c ? d : e + f")))
      assert.equal("If(Add(a b) If(c d e) f)", show(p:parse("a + b ? c ? d : e : f")))
      assert.equal("Neg(At(Call(f [a Add(b c)]) i))", show(p:parse("-f(a, b + c)[i]")))
      assert.equal("Add@1-11(Add@2-6(a b) c)", helpers.show_with_spans(p:parse("(a + b) + c ")))
    end)

    it("lets a prefix operator stand on both sides of a tighter one", function()
      local p = parser({
        s = {
          { "s '*' s", tag = "Times" },
          { "s '^' s", tag = "Power" },
          { "'-' s", tag = "Neg" },
          "NUM",
        },
      }, { precedence = { { left = "'*'" }, { prefix = "'-'" }, { right = "'^'" } } })
      assert.equal("Neg(Power(2 2))", show(p:parse("-2^2")))
      assert.equal("Times(Power(2 Neg(1)) 6)", show(p:parse("2^-1*6")))
    end)

    it("does not chain a nonassociative operator", function()
      local p = parser("s '==' s | NUM", { precedence = { { nonassoc = "'=='" } } })
      local err = failure(p, "1==2==3")
      assert.equal(5, err.column)
      assert.same({ "$" }, err.expected)
    end)

    it("takes operators from a rule of literals", function()
      local rules = {
        s = { { "s op s", tag = "E" }, "NUM" },
        op = "'+' | '-' | '*'",
      }
      local p = parser(rules, { precedence = { { left = "'+' '-'" }, { left = "'*'" } } })
      assert.equal("E(E(1 - E(2 * 3)) + 4)", show(p:parse("1 - 2 * 3 + 4")))
      assert.equal("s(s(1) op(+) s(2))", show(p:tree("1 + 2")))
    end)

    it("looks into a rule of operations", function()
      local p = parser({
        s = "operation | NUM",
        operation = { { "s '+' s", tag = "Add" }, { "s '*' s", tag = "Times" } },
      }, { precedence = { { left = "'+'" }, { left = "'*'" } } })
      assert.equal("Add(Add(1 Times(2 3)) 4)", show(p:parse("1 + 2 * 3 + 4")))
    end)

    it("lets a level name a rule", function()
      local rules =
        { s = { { "s add s | s mul s", tag = "E" }, "NUM" }, add = "'+' | '-'", mul = "'*'" }
      local p = parser(rules, { precedence = { { left = "add" }, { left = "mul" } } })
      assert.equal("E(E(1 - E(2 * 3)) + 4)", show(p:parse("1 - 2 * 3 + 4")))
    end)

    it("refuses an operator that has no level", function()
      local fields = { precedence = { { left = "'+'" } } }
      helpers.contains(
        helpers.refusal("s '+' s | s '*' s | NUM", fields, { method = method }),
        "'*'"
      )
    end)
  end)
end
