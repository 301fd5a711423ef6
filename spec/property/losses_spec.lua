-- Random grammars with some greedy alternatives, against all their short sentences.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

local LONGEST = 7
local MOST_PREFIXES = 400

-- Larger random grammars are nearly all refused, which is slow and shows nothing here.
local MOST_PRODUCTIONS = 10

local MOST_SEEDS_FOR_A_CASE = 100

-- The sentences of up to LONGEST words, shortest first, as far as MOST_PREFIXES prefixes reach.
local function short_sentences(recognise)
  local sentences = {}
  local prefixes = { {} }
  for _, words in ipairs(prefixes) do
    local result = recognise(words)
    if result.accepted then
      table.insert(sentences, words)
    end
    for _, terminal in ipairs(result.expected) do
      if terminal ~= sets.END and #words < LONGEST and #prefixes < MOST_PREFIXES then
        local longer = { compat.unpack(words) }
        table.insert(longer, terminal)
        table.insert(prefixes, longer)
      end
    end
  end
  return sentences
end

-- A random grammar, its definition with most alternatives greedy, and the one with none.
local function random_case(rng, seed)
  local style = grammars.PLAIN
  if seed % 2 == 0 then
    style = grammars.EXTENDED
  end
  local grammar
  repeat
    grammar = grammars.reduced(rng, style)
  until #grammar.productions <= MOST_PRODUCTIONS
  local plain = grammars.definition(grammar, function(text, tag)
    return { text, tag = tag }
  end)
  local flagged = grammars.definition(grammar, function(text, tag)
    return { text, tag = tag }
  end)
  for _, name in ipairs(sets.sorted(flagged.rules)) do
    for _, alternative in ipairs(flagged.rules[name]) do
      alternative.greedy = not rng:one_in(4)
    end
  end
  return grammar, flagged, plain
end

-- Gives `try` random cases until it has returned true for the scaled `count` of them, and for one
-- at least. Most cases show nothing, so a short run of seeds might have none that does.
local function try_cases(count, try)
  local left = math.max(1, random.scaled(count))
  for seed = 1, MOST_SEEDS_FOR_A_CASE * left do
    if try(random_case(random.new(seed), seed)) then
      left = left - 1
    end
    if left == 0 then
      return
    end
  end
  error(("%d more cases were needed"):format(left))
end

-- The examples of the warnings about lost sentences, each as a list of words.
local function examples_of_losses(definition, options)
  local examples = {}
  for _, problem in ipairs(ll1.grammar(definition):problems(options)) do
    if problem.code == "lost_to_greedy" then
      local words = {}
      for word in problem.example:gsub("•", ""):gmatch "%S+" do
        table.insert(words, word)
      end
      table.insert(examples, words)
    end
  end
  return examples
end

local function loses_one_of(p, sentences)
  for _, words in ipairs(sentences) do
    if not p:check(grammars.text(words)) then
      return true
    end
  end
  return false
end

for _, method in ipairs { "ll", "lr" } do
  describe("greedy in a random grammar (" .. method .. ")", function()
    it("is warned of for nearly every loss, and never falsely #slow", function()
      local options = { method = method }
      local losing = 0
      local warned = 0
      try_cases(10, function(grammar, flagged, plain)
        local p = outcomes.attempt(ll1.parser, flagged, options)
        if not p or outcomes.attempt(ll1.parser, plain, options) then
          return false
        end
        local recognise = earley.recogniser(grammar)
        local examples = examples_of_losses(flagged, options)
        for _, words in ipairs(examples) do
          assert.is_true(recognise(words).accepted, grammars.describe(grammar))
          outcomes.input_error(p:check(grammars.text(words)))
        end
        if not loses_one_of(p, short_sentences(recognise)) then
          return false
        end
        losing = losing + 1
        warned = warned + math.min(#examples, 1)
        return true
      end)
      assert.is_true(warned >= 0.95 * losing, ("%d of %d"):format(warned, losing))
    end)

    it("changes nothing where it is not needed #slow", function()
      local options = { method = method }
      try_cases(30, function(grammar, flagged, plain)
        local exact = outcomes.attempt(ll1.parser, plain, options)
        if not exact then
          return false
        end
        local p = ll1.parser(flagged, options)
        local sentences = short_sentences(earley.recogniser(grammar))
        for _, words in ipairs(sentences) do
          local text = grammars.text(words)
          assert.same(assert(exact:parse(text)), p:parse(text), grammars.describe(grammar))
        end
        return #sentences > 0
      end)
    end)
  end)
end

describe("a larger k, in a random grammar with greedy", function()
  it("refuses no grammar and no sentence that a smaller one took #slow", function()
    try_cases(55, function(grammar, flagged)
      local smaller, sentences
      for _, k in ipairs { 1, 2, 3, 4 } do
        local context = ("%s with k = %d"):format(grammars.describe(grammar), k)
        local p = outcomes.attempt(ll1.parser, flagged, { k = k })
        if smaller then
          assert.is_not_nil(p, context)
          sentences = sentences or short_sentences(earley.recogniser(grammar))
          for _, words in ipairs(sentences) do
            local text = grammars.text(words)
            assert.is_true(p:check(text) or not smaller:check(text), context .. " on" .. text)
          end
        end
        smaller = p
      end
      return sentences ~= nil and #sentences > 0
    end)
  end)
end)
