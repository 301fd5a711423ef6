-- The contextual lexer on random grammars whose tokens overlap, against an oracle that tries every
-- wanted terminal at each place.
local compare = require "spec.support.compare"
local compare_contextual = require "spec.support.compare_contextual"
local compat = require "ll1.support.compat"
local contextual = require "spec.support.oracles.contextual"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local overlapping = require "spec.support.overlapping"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

-- Checks some texts under each method that builds a grammar, and counts in `tally` what it has done.
local function check_texts(rng, grammar, texts, tally)
  local read = contextual.reader(grammar, grammar.vocabulary)
  local results = {}
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    local comparison = compare_contextual.new(grammar, method)
    if comparison then
      for i, text in ipairs(texts) do
        results[i] = results[i] or read(text)
        comparison:check(rng, text, results[i])
        if results[i].accepted then
          tally[method] = tally[method] + 1
        end
      end
    end
  end
end

describe("the contextual lexer #slow", function()
  it("takes the oracle's tokens under every method", function()
    local accepted = { ll = 0, lr = 0, adaptive = 0 }
    for rng in random.seeds(15) do
      local grammar = overlapping.grammar(rng)
      check_texts(rng, grammar, overlapping.texts(rng, grammar, 5), accepted)
    end
    for _, count in pairs(accepted) do
      assert.is_true(count >= random.scaled(4))
    end
  end)

  -- Only a match that goes far past its token is remembered.
  it("takes them where long matches are not wanted", function()
    local accepted = { ll = 0, lr = 0, adaptive = 0 }
    for rng in random.seeds(3) do
      local grammar = overlapping.loop_among_long_tokens(rng)
      check_texts(rng, grammar, { overlapping.long_text(rng) }, accepted)
    end
    assert.is_true(accepted.ll >= random.scaled(1))
  end)
end)

describe("a tie between two tokens #slow", function()
  local SHORT_TEXTS = overlapping.short_texts()
  local MOST_PREFIXES = 60

  local function can_tie(rule, rival)
    for _, text in ipairs(SHORT_TEXTS) do
      if contextual.tie(rule, rival, text) then
        return true
      end
    end
    return false
  end

  local function tied_pairs(vocabulary)
    local tied = {}
    for i, rule in ipairs(vocabulary) do
      for _, rival in ipairs { compat.unpack(vocabulary, i + 1) } do
        local are_tokens = rule.terminal and rule.pattern and rival.terminal and rival.pattern
        if are_tokens and can_tie(rule, rival) then
          table.insert(tied, { rule.terminal, rival.terminal })
        end
      end
    end
    return tied
  end

  local function wants_a_pair(tied, wanted)
    for _, pair in ipairs(tied) do
      if wanted[pair[1]] and wanted[pair[2]] then
        return true
      end
    end
    return false
  end

  -- Whether a pair is wanted after any of the shortest inputs.
  local function finds_a_pair(tied, recognise)
    local prefixes = { {} }
    for _, words in ipairs(prefixes) do
      local wanted, expected = contextual.wanted(recognise, words)
      if wants_a_pair(tied, wanted) then
        return true
      end
      for _, terminal in ipairs(expected) do
        if terminal ~= sets.END and #prefixes < MOST_PREFIXES then
          local longer = { compat.unpack(words) }
          table.insert(longer, terminal)
          table.insert(prefixes, longer)
        end
      end
    end
    return false
  end

  local function grammar_with_ties(rng)
    local plain = grammars.sound(rng, grammars.PLAIN)
    while true do
      local grammar = overlapping.respell(rng, plain)
      for _, rule in ipairs(grammar.vocabulary) do
        rule.priority = nil
      end
      local tied = tied_pairs(grammar.vocabulary)
      if #tied > 0 and not grammars.describe(grammar):find(sets.END, 1, true) then
        return grammar, tied
      end
    end
  end

  local function first_tie(grammar)
    local definition = overlapping.definition(grammar, compare.with_tag)
    for _, problem in ipairs(ll1.problems(definition, { method = "adaptive" })) do
      if problem.code == "token_tie" then
        return problem
      end
    end
    return nil
  end

  -- In any other grammar, no search can be sure to find every place.
  local function deterministic_parser(grammar)
    local definition = overlapping.definition(grammar, compare.with_tag)
    return outcomes.attempt(ll1.parser, definition, { method = "lr" })
      or outcomes.attempt(ll1.parser, definition, { method = "ll" })
  end

  it("is refused exactly if both can be wanted at once", function()
    local refused = 0
    local allowed = 0
    for rng in random.seeds(20) do
      local grammar, tied = grammar_with_ties(rng)
      local recognise = earley.recogniser(grammar)
      local problem = first_tie(grammar)
      local context = overlapping.describe(grammar)
      if problem then
        local before = helpers.words((problem.example:gsub("•", "")))
        assert.is_true(recognise(before).at > #before, context)
        assert.is_true(wants_a_pair(tied, contextual.wanted(recognise, before)), context)
        refused = refused + 1
      elseif finds_a_pair(tied, recognise) then
        assert.is_nil(deterministic_parser(grammar), context)
      else
        allowed = allowed + 1
      end
    end
    assert.is_true(refused >= random.scaled(2) and allowed >= random.scaled(2))
  end)
end)

describe("where no tokens overlap, the contextual lexer #slow", function()
  local SCRIPT = 'if a > 1:\n  # note\n  print("x{a + 1}y" +\n b)\n\n  if b:\n    c = (1)\nd = 2\n'
  local PIECES = { "\n", " ", "  ", "\t", "(", ")", ":", '"', "{", "}", "#", "a", "1", "," }

  -- A keyword that is out of place would be a name, so no text has one.
  local function damaged(rng, plain)
    while true do
      local at = rng:between(1, #SCRIPT)
      local rest = SCRIPT:sub(at + rng:between(0, 2))
      local text = SCRIPT:sub(1, at - 1) .. rng:text(0, 2, PIECES) .. rest
      local _, err = plain:check(text)
      if not err or not (err.found or ""):find "^'%a" then
        return text
      end
    end
  end

  local function outcome(tree, err)
    if err then
      return compare.verdict(tree, err)
    end
    return ll1.dump(tree)
  end

  it("reads modes and indentation as the plain one does", function()
    local plain = dofile "examples/script.lua"
    assert(plain:check(SCRIPT))
    for _, method in ipairs { "ll", "adaptive" } do
      local p = ll1.parser(plain.grammar, { lexer = "contextual", method = method })
      for rng in random.seeds(30) do
        local text = damaged(rng, plain)
        assert.equal(outcome(plain:tree(text)), outcome(p:tree(text)), text)
        local verdict = compare.verdict(plain:check(text))
        assert.equal(verdict, compare.verdict(p:check(helpers.reader(text, 3))), text)
        local tree, errors = p:recover(text)
        assert.equal(text, helpers.source(tree))
        assert.equal(verdict, compare.verdict(nil, errors[1]), text)
      end
    end
  end)
end)
