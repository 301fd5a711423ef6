-- Soft keywords in random grammars, under every method. The oracle goes from left to right, and
-- reads each as the keyword if Earley's parser can still finish the input after that.
local backtracking = require "spec.support.oracles.backtracking"
local compare = require "spec.support.compare"
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local recursion = require "spec.support.oracles.recursion"
local sets = require "spec.support.oracles.sets"

-- The letter c is the keyword 'c', or else the name A.
local KEYWORD = "'c'"
local NAME = "A"
local EITHER = { [KEYWORD] = true, [NAME] = true }

local function grammar_with_both(rng)
  while true do
    local grammar = grammars.sound(rng, rng:pick { grammars.DENSE_PLAIN, grammars.DENSE_EXTENDED })
    local reachable = sets.of(grammar).reachable
    if reachable[KEYWORD] and reachable[NAME] then
      return grammar
    end
  end
end

-- Spells most names like the keyword. Returns the words for Earley's parser, and their text.
local function disguise(rng, words)
  local open = {}
  local spelt = {}
  for i, word in ipairs(words) do
    if word == KEYWORD or (word == NAME and not rng:one_in(3)) then
      open[i] = EITHER
      spelt[i] = KEYWORD
    else
      open[i] = word
      spelt[i] = word
    end
  end
  return open, grammars.text(spelt)
end

local function settle(recognise, open)
  local words = { compat.unpack(open) }
  for i, word in ipairs(open) do
    if word == EITHER then
      words[i] = KEYWORD
      if not recognise(words).accepted then
        words[i] = NAME
      end
    end
  end
  return words
end

local function terminals_of(tree)
  local terminals = {}
  for _, leaf in ipairs(helpers.leaves(tree)) do
    if leaf.type ~= "skip" then
      table.insert(terminals, leaf.type)
    end
  end
  return terminals
end

local function build_parsers(grammar)
  local definition = grammars.definition(grammar, compare.with_tag)
  definition.tokens = { A = "[ac]", B = "b" }
  definition.soft = KEYWORD
  return {
    ll = outcomes.attempt(ll1.parser, definition),
    lr = outcomes.attempt(ll1.parser, definition, { method = "lr" }),
    adaptive = ll1.parser(definition, { method = "adaptive" }),
  }
end

-- The oracle's values spell every name as a, and the input spells some as c.
local function show_without_spelling(value)
  return (helpers.show_with_spans(value):gsub("c", "a"))
end

local function check_input(grammar, parsers, recognise, open, input)
  local result = recognise(open)
  local verdict = compare.verdict_of_oracle(result, open)
  local words = result.accepted and settle(recognise, open)
  local reading
  if words and not recursion.is_left_recursive(grammar) then
    reading = backtracking.parse_remembering(grammar, words)
  end
  for method, p in pairs(parsers) do
    local context = ("%s\n%s on %q"):format(grammars.describe(grammar), method, input)
    assert.equal(verdict, compare.verdict(p:check(input)), context)
    assert.equal(verdict, compare.verdict(p:parse(helpers.reader(input, 1))), context)
    local _, errors = p:recover(input)
    assert.equal(verdict, compare.verdict(nil, errors[1]), context)
    if words then
      assert.same(words, terminals_of(p:tree(input)), context)
    end
    if reading then
      local expected = show_without_spelling((compare.tagged_value(reading)))
      assert.equal(expected, show_without_spelling(p:parse(input)), context)
    end
  end
end

describe("a soft keyword in a random grammar #slow", function()
  it("is the keyword unless only a name lets the input go on", function()
    local predictive = 0
    for rng in random.seeds(80) do
      local grammar = grammar_with_both(rng)
      local parsers = build_parsers(grammar)
      if parsers.ll then
        predictive = predictive + 1
      end
      local recognise = earley.recogniser(grammar)
      for _, words in ipairs(grammars.inputs(rng, recognise, 5)) do
        check_input(grammar, parsers, recognise, disguise(rng, words))
      end
    end
    assert.is_true(predictive > random.scaled(8))
  end)
end)
