local helpers = require("spec.support.helpers")
local random = require("spec.support.random")

local show = helpers.show

-- Precedence climbing. Gives the tree, or nil and the index of the first word that cannot continue.
local function climb(operators, words)
  local at = 1
  local function expression(least)
    local word, left = words[at], nil
    local operator = operators[word]
    if word == "x" then
      at, left = at + 1, "x"
    elseif operator and operator.kind == "prefix" then
      at = at + 1
      left = { word, expression(operator.level + 1), tag = "E" }
    else
      error({ at = at })
    end
    while true do
      word = words[at]
      operator = operators[word]
      if not operator or operator.kind == "prefix" or operator.level < least then
        return left
      end
      at = at + 1
      if operator.kind == "postfix" then
        left = { left, word, tag = "E" }
      else
        local right = expression(operator.level + (operator.kind == "right" and 0 or 1))
        left = { left, word, right, tag = "E" }
        if operator.kind == "nonassoc" and operators[words[at]] == operator then
          error({ at = at })
        end
      end
    end
  end
  local done, result = pcall(expression, 1)
  if done and at > #words then
    return result
  end
  return nil, at
end

local function random_language(rng)
  local language = { operators = {}, levels = {}, rule = { "ID" }, before = {}, after = {} }
  for level = 1, rng:between(1, 5) do
    local kind = rng:pick({ "left", "left", "right", "nonassoc", "prefix", "postfix" })
    local operator = { kind = kind, level = level }
    local literals = rng:list(1, 2, function(n)
      local word = ("o%d%d"):format(level, n)
      language.operators[word] = operator
      table.insert(kind == "prefix" and language.before or language.after, word)
      return "'" .. word .. "'"
    end)
    local form = ({ prefix = "(%s) s", postfix = "s (%s)" })[kind] or "s (%s) s"
    table.insert(language.rule, { form:format(table.concat(literals, " | ")), tag = "E" })
    language.levels[level] = { [kind] = table.concat(literals, " ") }
  end
  return language
end

local function random_expression(rng, language)
  local words, wants_operand = {}, true
  while wants_operand or (#language.after > 0 and not rng:one_in(5)) do
    local word
    if wants_operand then
      word = #language.before > 0 and rng:one_in(3) and rng:pick(language.before) or "x"
      wants_operand = word ~= "x"
    else
      word = rng:pick(language.after)
      wants_operand = language.operators[word].kind ~= "postfix"
    end
    words[#words + 1] = word
  end
  return words
end

for _, method in ipairs(helpers.methods) do
  local parser = helpers.builder(method)

  describe("precedence (" .. method .. ")", function()
    it("agrees with precedence climbing on random operator tables", function()
      for rng in random.seeds(100) do
        local language = random_language(rng)
        local p = parser({ s = language.rule }, { precedence = language.levels })
        local kinds = {}
        for i, level in ipairs(language.levels) do
          kinds[i] = next(level)
        end
        for _ = 1, 20 do
          local words = random_expression(rng, language)
          local input = table.concat(words, " ")
          local context = table.concat(kinds, " < ") .. ": " .. input
          local expected, at = climb(language.operators, words)
          local value, err = p:parse(input)
          assert.equal(show(expected), show(value), context)
          if at then
            assert.equal(#table.concat(words, " ", 1, at - 1) + 2, err.offset, context)
          end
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
      assert.equal("Add@1-11(Add@2-6(a b) c)", show(p:parse("(a + b) + c "), true))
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
