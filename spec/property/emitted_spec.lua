-- Random grammars, for which the emitted module must agree with the driver.
local emitted = require "spec.support.emitted"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local PARTS = { "A", "B", "'c'", "'d'", "s", "t", "A?", "B*", "t ++ 'c'", "('d' | A)" }
local LETTERS = { "a", "b", "c", "d" }

local function random_rule(rng, name, alternative_count)
  return rng:list(alternative_count, alternative_count, function(number)
    local parts = rng:list(0, 3, function()
      return rng:pick(PARTS)
    end)
    return { table.concat(parts, " "), tag = name .. number }
  end)
end

local function random_definition(rng)
  local rules = {}
  rules.s = random_rule(rng, "s", 3)
  rules.t = random_rule(rng, "t", 2)
  return { start = "s", tokens = { A = "a", B = "b" }, rules = rules }
end

local function text_of(terminals)
  local text = table.concat(terminals, " "):lower():gsub("'", "")
  return text
end

-- Tries some sentences, and each again with a letter put in.
local function compare_with_driver(rng, parser)
  local module = emitted.load(parser)
  for _, sentence in ipairs(parser.grammar:sentences(10)) do
    emitted.assert_agrees(parser, module, text_of(sentence))
    table.insert(sentence, rng:between(1, #sentence + 1), rng:pick(LETTERS))
    emitted.assert_agrees(parser, module, text_of(sentence))
  end
end

describe("an emitted parser", function()
  it("agrees with the driver on random grammars", function()
    local built = 0
    for rng in random.seeds(400) do
      local parser = outcomes.attempt(ll1.parser, random_definition(rng))
      if parser then
        built = built + 1
        compare_with_driver(rng, parser)
      end
    end
    assert.is_true(built >= random.scaled(10))
  end)
end)
