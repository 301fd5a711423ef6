-- Random grammars, for which the emitted module must agree with the driver.
local emitted = require "spec.support.emitted"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local RULES = { "s", "t", "u" }
local PARTS = {
  "A",
  "A",
  "'b'",
  "'c'",
  "'d'",
  "s",
  "t",
  "t",
  "u",
  "u",
  "A?",
  "'c'?",
  "'b'*",
  "t ++ 'c'",
  "('d' | A)",
}
local LETTERS = { "a", "b", "c", "d" }

-- A `when` whose answer depends on where it is asked, and on the token after the next.
local function random_guard(rng)
  local shift = rng:between(0, 2)
  return function(ctx)
    local _, text = ctx:peek(2)
    return (ctx.from + (text:byte() or 0) + shift) % 3 ~= 0
  end
end

-- `uses` is the set of the features that the grammar is to have. Returns the closures too.
local function random_definition(rng, uses)
  local definition = { start = "s", tokens = { A = "%l" }, rules = {} }
  local closures = {}
  for _, name in ipairs(RULES) do
    closures[name] = {}
    definition.rules[name] = rng:list(1, 3, function(number)
      local parts = rng:list(0, 3, function()
        return rng:pick(PARTS)
      end)
      local alternative = { table.concat(parts, " "), tag = name .. number }
      if uses.greedy and rng:one_in(2) then
        alternative.greedy = true
      end
      if uses.when and rng:one_in(2) then
        alternative.when = random_guard(rng)
        closures[name]["when" .. number] = alternative.when
      end
      return alternative
    end)
  end
  if uses.soft then
    definition.soft = rng:pick({ "'b'", "'c'", "'b' 'c'", "'b' 'c' 'd'" })
  end
  return definition, closures
end

local function random_parser(rng, uses)
  local definition, closures = random_definition(rng, uses)
  local options = { k = rng:between(1, 3), transform = not rng:one_in(3) }
  if uses.adaptive then
    options.method = "adaptive"
  end
  return outcomes.attempt(ll1.parser, definition, options), closures
end

-- Tries some sentences, each again with a letter changed, put in and cut off, and random texts.
local function compare_with_driver(rng, parser, module, assert_agrees)
  local function compare(letters)
    assert_agrees(parser, module, table.concat(letters, " "))
  end
  local function random_letter()
    return rng:pick(LETTERS)
  end
  for _, sentence in ipairs(parser.grammar:sentences(12)) do
    local letters = {}
    for i, terminal in ipairs(sentence) do
      letters[i] = terminal:match "%l" or random_letter()
    end
    compare(letters)
    letters[rng:between(1, #letters + 1)] = random_letter()
    compare(letters)
    table.insert(letters, rng:between(1, #letters + 1), random_letter())
    compare(letters)
    table.remove(letters)
    compare(letters)
    compare(rng:list(0, 9, random_letter))
  end
end

describe("an emitted parser", function()
  for _, features in ipairs({
    "no feature",
    "greedy",
    "when",
    "soft",
    "greedy when",
    "adaptive greedy when",
    "adaptive soft",
  }) do
    it("agrees with the driver on random grammars with " .. features, function()
      local uses = {}
      for feature in features:gmatch "%S+" do
        uses[feature] = true
      end
      local assert_agrees = emitted.assert_agrees
      if uses.when then
        assert_agrees = emitted.assert_agrees_under_when
      end
      local compared = 0
      for rng in random.seeds(120) do
        local parser, closures = random_parser(rng, uses)
        if parser then
          local source, refusal = outcomes.attempt(parser.emit, parser)
          if source then
            compared = compared + 1
            compare_with_driver(rng, parser, emitted.load(parser, closures), assert_agrees)
          else
            assert.is_true(uses.adaptive)
            helpers.contains(refusal, 'needs method = "adaptive"')
          end
        end
      end
      assert.is_true(compared >= random.scaled(6))
    end)
  end
end)
