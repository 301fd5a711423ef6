-- Random grammars in which every alternative is greedy. Greed gives up some sentences, so the
-- oracle can only bound what such a grammar accepts.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local function greedy_alternative(text, tag)
  return { text, tag = tag, greedy = true }
end

-- Each terminal that an error expects is taken when it is put at the error's place.
local function assert_takes_expected(p, words, err, context)
  local words_before = { compat.unpack(words, 1, grammars.word_at_offset(err.offset) - 1) }
  local prefix = grammars.text(words_before)
  for _, terminal in ipairs(err.expected) do
    if terminal == ll1.EOF then
      assert.is_true(p:check(prefix), context)
    else
      local longer = prefix .. grammars.spelling[terminal]
      local accepted, later = p:check(longer)
      assert.is_true(accepted or later.offset > #longer, context)
    end
  end
end

-- Tries some inputs, and returns how many of them were accepted.
local function try_inputs(rng, grammar, p)
  local recognise = earley.recogniser(grammar)
  local accepted = 0
  for _, words in ipairs(grammars.inputs(rng, recognise, 6)) do
    local input = grammars.text(words)
    local context = ("%s on %q"):format(grammars.describe(grammar), input)
    local value, err = p:parse(input)
    if value then
      accepted = accepted + 1
      assert.is_true(recognise(words).accepted, context)
    else
      assert_takes_expected(p, words, outcomes.input_error(value, err), context)
    end
    local tree = p:recover(input)
    assert.equal(input, helpers.source(tree), context)
  end
  return accepted
end

for _, method in ipairs(helpers.methods) do
  describe("a random greedy grammar (" .. method .. ")", function()
    it("accepts only sentences, and expects only what it would take #slow", function()
      local accepted = 0
      for rng, seed in random.seeds(150) do
        local style = grammars.PLAIN
        if seed % 2 == 0 then
          style = grammars.EXTENDED
        end
        local grammar = grammars.reduced(rng, style)
        local definition = grammars.definition(grammar, greedy_alternative)
        local p = outcomes.attempt(ll1.parser, definition, { method = method })
        if p then
          accepted = accepted + try_inputs(rng, grammar, p)
        end
      end
      assert.is_true(accepted > random.scaled(100))
    end)
  end)
end
