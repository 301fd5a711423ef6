-- Which rules a message names in place of many expected terminals.
local core = require "ll1.core"
local earley = require "spec.support.oracles.earley"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local METHODS = { "ll", "lr", "adaptive" }
local WORD = "'a' | 'b' | 'c' | 'd' | 'e' | 'f' | 'g'"

-- Asserts what the first error of a text expects, under every method and in every kind of call.
local function assert_expects(words, rules, text, fields)
  for _, method in ipairs(METHODS) do
    local p = helpers.parser(rules, fields, { method = method })
    for _, err in ipairs {
      helpers.failure(p, text),
      select(2, p:recover(text))[1],
      select(2, p:parse(text, { recover = true }))[1],
    } do
      assert.equal(words, err.message:match "^expected (.-), but", method)
    end
  end
end

describe("a rule in a message", function()
  local shell = {
    s = "'{' list '}'",
    list = "breaks pipe (';' breaks pipe)*",
    pipe = "command ('|' breaks command)*",
    command = "word+",
    breaks = "'/'*",
    word = WORD,
  }

  it("can start at the place, and does not just start alike", function()
    assert_expects("a command or '/'", shell, "{ a | | b }")
    assert_expects("a pipe or '/'", shell, "{ a ; ; b }")
    assert_expects("a list", shell, "{ ; b }")
  end)

  it("keeps the underscores beside a first or last 'and' or 'or'", function()
    local nouns = { and_or = "an and_or", or_test = "an or_test", a_or_b = "an a or b" }
    for name, noun in pairs(nouns) do
      assert_expects(noun, { s = "'{' " .. name, [name] = WORD }, "{ {")
    end
  end)

  it("is the one that the parser enters first", function()
    local rules = {
      s = "'=' sum",
      sum = "sum '+' product | product",
      product = "product '*' atom | product '/' atom | product '%' atom | atom",
      atom = WORD,
    }
    assert_expects("a sum", rules, "= =")
    assert_expects("a product", rules, "= a + =")
    assert_expects("an atom", rules, "= a * =")
  end)

  it("is the item, and not a list that is named after it", function()
    local rules = { s = "'=' value_list", value_list = "value ++ ','", value = WORD }
    assert_expects("a value", rules, "= =")
  end)

  it("does not give way to a shorter name that starts with other terminals", function()
    local rules = {
      s = "'=' (type | type_word)",
      type = WORD,
      type_word = "inner",
      inner = "'p' | 'q' | 'r' | 't' | 'u' | 'v' | 'w'",
    }
    assert_expects("a type word or a type", rules, "=")
  end)

  it("is the rule itself for an operand under precedence", function()
    local fields = { precedence = { { left = "'+'" }, { prefix = "'-'" } } }
    local rules = { s = "sum '='", sum = "sum '+' sum | '-' sum | " .. WORD }
    assert_expects("a sum", rules, "a + =", fields)
    assert_expects("a sum", rules, "- =", fields)
  end)

  it("is told apart at two errors that expect the same terminals", function()
    local rules = { s = "('<' left '>' | '[' right ']')*", left = WORD, right = WORD }
    local _, errors = helpers.parser(rules):recover "< > < a > < a > [ ] < a >"
    assert.matches("^expected a left,", errors[1].message)
    assert.matches("^expected a right,", errors[2].message)
  end)
end)

describe("in random grammars", function()
  local NAMES = { "rule1", "rule2", "rule3", "rule4", "rule5" }
  -- Many rules start with all the letters, and so alike.
  local ITEMS = { "'1'", "'2'", "'3'", "'4'", "'5'", "'6'?", "'7'*", "(" .. WORD .. ")" }

  -- A rule starts only with later ones, but may have any after its first token.
  local function random_branch(pick, number)
    local items = { ITEMS[pick(#ITEMS)] }
    if number < #NAMES and pick(2) == 1 then
      items[pick(2)] = NAMES[number + pick(#NAMES - number)]
    end
    if pick(2) == 1 then
      table.insert(items, ITEMS[pick(5)])
      table.insert(items, NAMES[pick(#NAMES)])
    end
    return table.concat(items, " ")
  end

  local function random_definition(pick)
    local rules = {}
    for number, name in ipairs(NAMES) do
      rules[name] = { random_branch(pick, number) }
      if pick(2) == 1 then
        rules[name][2] = random_branch(pick, number)
      end
    end
    rules.rule5[1] = WORD
    return { start = "rule1", rules = rules }
  end

  -- Asserts that an error after each start of a sentence names only rules that Earley's parser
  -- predicts there. Returns how many are named.
  local function count_true_names(p, recognise, sentence)
    local count = 0
    for length = 0, #sentence do
      local words = {}
      for i = 1, length do
        words[i] = sentence[i]
      end
      local starting = recognise(words).starting
      words[length + 1] = "junk"
      local errors = { (select(2, p:check(words))), select(2, p:recover(words))[1] }
      for _, err in ipairs(errors) do
        for name in err.message:gmatch "rule%d" do
          assert.is_true(starting[name], tostring(p.grammar) .. table.concat(words, " "))
          count = count + 1
        end
      end
    end
    return count
  end

  for _, method in ipairs(METHODS) do
    it("only rules that can start are named, under " .. method, function()
      local pick = core.random(5)
      local names = 0
      for _ = 1, 60 do
        local built, p = pcall(ll1.parser, random_definition(pick), { method = method })
        if built then
          local recognise = earley.recogniser(p.grammar)
          for _, sentence in ipairs(p.grammar:sentences(2)) do
            if #sentence < 20 then
              names = names + count_true_names(p, recognise, sentence)
            end
          end
        end
      end
      assert.is_true(names > 50, names)
    end)
  end
end)

describe("a call that runs another table of the grammar", function()
  it("names the rules that `parse` does", function()
    local p = ll1.parser(dofile("examples/lua54.lua").grammar, { method = "adaptive" })
    local message = select(2, p:parse "x 1").message
    helpers.contains(message, "expected arguments")
    assert.equal(message, select(2, p:check "x 1").message)
    assert.equal(message, select(2, p:check("x 1", { name = "text" })).message)
    assert.equal(message, select(2, p:complete "x 1 ").message)
    assert.equal(message, select(2, p:ambiguities "x 1").message)
  end)
end)
