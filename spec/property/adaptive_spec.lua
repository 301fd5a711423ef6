-- The adaptive method on random grammars, ambiguous and left-recursive ones too, against Earley's
-- parser for the language and a backtracking parser for the reading.
local backtracking = require "spec.support.oracles.backtracking"
local compare = require "spec.support.compare"
local derivation = require "spec.support.oracles.derivation"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local recursion = require "spec.support.oracles.recursion"
local sets = require "spec.support.oracles.sets"

local show = helpers.show_with_spans

local STYLES = { grammars.DENSE_PLAIN, grammars.DENSE_EXTENDED, grammars.PLAIN, grammars.EXTENDED }
local INPUTS_PER_GRAMMAR = 6

-- The plain backtracking parser could take too long on more words than this.
local MOST_PLAIN_WORDS = 6

local function random_options(rng)
  return { method = "adaptive", transform = not rng:one_in(3) }
end

local function tagged_parser(grammar, options)
  return ll1.parser(grammars.definition(grammar, compare.with_tag), options)
end

local function first_reading(grammar, words, guards)
  if #words <= MOST_PLAIN_WORDS then
    return backtracking.parse(grammar, words, guards)
  end
  return backtracking.parse_remembering(grammar, words, guards)
end

local function context_of(grammar, input)
  return ("%s\ninput: %q"):format(grammars.describe(grammar), input)
end

-- Calls `check(comparison, words, result)` for each of some sentences. Every input, sentence or
-- not, is checked against Earley's parser, and all of it twice: the second time the cache is full.
local function for_each_sentence(rng, grammar, check)
  local comparison, refusal = compare.new(grammar, random_options(rng))
  assert(comparison, refusal)
  local recognise = earley.recogniser(grammar)
  local inputs = grammars.inputs(rng, recognise, INPUTS_PER_GRAMMAR)
  local results = {}
  for _ = 1, 2 do
    for i, words in ipairs(inputs) do
      results[i] = results[i] or recognise(words)
      comparison:check_language(words, results[i])
      if results[i].accepted then
        check(comparison, words, results[i])
      end
    end
  end
end

-- Appends the rules of a concrete tree's nodes to a list, children first.
local function list_rules(node, list)
  for _, child in ipairs(node) do
    if child.tag then
      list_rules(child, list)
    end
  end
  table.insert(list, node.tag)
  return list
end

local function rules_of_actions(comparison)
  comparison.calls = {}
  comparison.acting:parse(comparison.input)
  local rules = {}
  for i, call in ipairs(comparison.calls) do
    rules[i] = call:match "^r%d+"
  end
  return rules
end

local function has_barren_rule(grammar)
  local analysis = sets.of(grammar)
  for rule in pairs(analysis.rules) do
    if not analysis.productive[rule] then
      return true
    end
  end
  return false
end

local function reaches_every_rule(grammar)
  local analysis = sets.of(grammar)
  for rule in pairs(analysis.rules) do
    if not analysis.reachable[rule] then
      return false
    end
  end
  return true
end

-- For some tags, a function from the index of a word to whether the alternative may start there.
local function random_guards(rng, grammar)
  local guards = {}
  for _, production in ipairs(grammar.productions) do
    if production.tag and rng:one_in(3) then
      local period = rng:between(2, 4)
      local phase = rng:between(0, period - 1)
      guards[production.tag] = function(at)
        return at % period ~= phase
      end
    end
  end
  return guards
end

-- The guards as a parse of some words meets them: one is asked only where its alternative competes.
local function asked(grammar, guards, words)
  local cells = sets.of(grammar).cells
  local effective = {}
  for tag, guard in pairs(guards) do
    local row = cells[tag:match "^r%d+"]
    effective[tag] = function(at)
      local competitors = row[words[at] or sets.END] or {}
      return #competitors < 2 or guard(at)
    end
  end
  return effective
end

describe("a random grammar under the adaptive method #slow", function()
  it("builds unless a rule derives nothing or just itself, or a loop goes over nothing", function()
    local built = 0
    local refused = 0
    for rng in random.seeds(1000) do
      local grammar = grammars.any(rng, rng:pick(STYLES))
      if reaches_every_rule(grammar) then
        local parser, refusal = outcomes.attempt(tagged_parser, grammar, random_options(rng))
        local is_sound = not has_barren_rule(grammar) and not recursion.has_cycle(grammar)
        assert.equal(is_sound, parser ~= nil, grammars.describe(grammar) .. "\n" .. (refusal or ""))
        if parser then
          built = built + 1
        else
          refused = refused + 1
        end
      end
    end
    assert.is_true(built > random.scaled(200) and refused > random.scaled(50))
  end)

  it("with no left recursion is read as a backtracking parser reads it", function()
    local ambiguous = 0
    for rng in random.seeds(300) do
      local grammar = grammars.for_backtracking(rng, rng:pick(STYLES))
      for_each_sentence(rng, grammar, function(comparison, words, result)
        comparison:check_reading(first_reading(grammar, words), words)
        if result.ambiguous then
          ambiguous = ambiguous + 1
        end
      end)
    end
    assert.is_true(ambiguous > random.scaled(100))
  end)

  it("with left recursion gives one true derivation, as a tree and by its actions", function()
    for rng in random.seeds(150) do
      local style = rng:pick(STYLES)
      local grammar
      repeat
        grammar = grammars.sound(rng, style)
      until recursion.is_left_recursive(grammar)
      local is_derivation = derivation.checker(grammar)
      for_each_sentence(rng, grammar, function(comparison, words, result)
        if not result.ambiguous then
          comparison:check_reading(result.derivation, words)
          return
        end
        local tree = comparison.tagged:tree(comparison.input)
        comparison:same("being a derivation", true, is_derivation(tree))
        comparison:same("the text", comparison.input, helpers.source(tree))
        local rules = table.concat(list_rules(tree, {}), " ")
        comparison:same("the actions", rules, table.concat(rules_of_actions(comparison), " "))
      end)
    end
  end)

  it("reads a long sentence as a backtracking parser does, in any chunking", function()
    local long = 0
    for rng in random.seeds(300) do
      local grammar = grammars.for_backtracking(rng, rng:pick(STYLES))
      local words = grammars.long_sentence(rng, grammar, 60) or {}
      if #words > 20 then
        long = long + 1
        local p = tagged_parser(grammar, random_options(rng))
        local input = grammars.text(words)
        local context = context_of(grammar, input)
        local expected = show((compare.tagged_value(first_reading(grammar, words))))
        assert.equal(expected, show(p:parse(input)), context)
        assert.equal(expected, show(p:parse(helpers.reader(input, rng:between(1, 9)))), context)
        assert.is_true(p:check(input), context)
      end
    end
    assert.is_true(long > random.scaled(20))
  end)

  it("has ambiguities exactly where Earley's parser finds a second derivation", function()
    local ambiguous = 0
    for rng in random.seeds(400) do
      local grammar = grammars.sound(rng, rng:pick(STYLES))
      local p = tagged_parser(grammar, random_options(rng))
      local recognise = earley.recogniser(grammar)
      for _, words in ipairs(grammars.inputs(rng, recognise, INPUTS_PER_GRAMMAR)) do
        local input = grammars.text(words)
        local context = context_of(grammar, input)
        local result = recognise(words)
        local places, err = p:ambiguities(input)
        assert.equal(
          compare.verdict_of_oracle(result, words),
          compare.verdict(places, err),
          context
        )
        if result.accepted then
          assert.equal(result.ambiguous, #places > 0, context)
          for _, place in ipairs(places) do
            ambiguous = ambiguous + 1
            assert.is_true(place.from <= place.to + 1 and place.to <= #input, context)
            assert.is_not_nil(grammar.written[place.rule][place.alternatives[1]], context)
          end
        end
      end
    end
    assert.is_true(ambiguous > random.scaled(200))
  end)

  it("with guards is read as a backtracking parser reads it", function()
    local refused_by_guards = 0
    for rng in random.seeds(400) do
      local grammar = grammars.for_backtracking(rng, rng:pick(STYLES))
      local guards = random_guards(rng, grammar)
      local definition = grammars.definition(grammar, function(text, tag)
        local alternative = { text, tag = tag }
        if guards[tag] then
          function alternative.when(ctx)
            return guards[tag](grammars.word_at_offset(ctx.from))
          end
        end
        return alternative
      end)
      local p = ll1.parser(definition, random_options(rng))
      local recognise = earley.recogniser(grammar)
      for _, words in ipairs(grammars.inputs(rng, recognise, INPUTS_PER_GRAMMAR)) do
        local input = grammars.text(words)
        local context = context_of(grammar, input)
        local reading =
          backtracking.parse_remembering(grammar, words, asked(grammar, guards, words))
        local _, errors = p:recover(input)
        assert.equal(reading ~= nil, #errors == 0, context)
        assert.equal(reading ~= nil, p:check(input) == true, context)
        if reading then
          assert.equal(show((compare.tagged_value(reading))), show(p:parse(input)), context)
        elseif recognise(words).accepted then
          refused_by_guards = refused_by_guards + 1
          helpers.failure(p, input)
        end
      end
    end
    assert.is_true(refused_by_guards > random.scaled(20))
  end)
end)
