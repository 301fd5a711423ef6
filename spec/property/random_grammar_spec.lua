-- Random grammars, held against the oracles: their sets, their rewriting and their parsers.
local compare = require "spec.support.compare"
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local lr1 = require "spec.support.oracles.lr1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

-- A longer sample sentence would take Earley's parser too long.
local LONGEST_CHECKED_SENTENCE = 40

-- The same productions with each terminal named by its spelling, as a Grammar and for the oracles.
local function in_textbook_notation(grammar)
  local rows = {}
  local productions = {}
  for number, production in ipairs(grammar.productions) do
    local rhs = {}
    for i, symbol in ipairs(production.rhs) do
      rhs[i] = grammars.spelling[symbol] or symbol
    end
    productions[number] = { lhs = production.lhs, rhs = rhs }
    rows[number] = { production.lhs, compat.unpack(rhs) }
  end
  return ll1.bnf(rows), { start = grammar.start, productions = productions }
end

local function assert_same_sets(oracle, g)
  local context = tostring(g)
  for symbol, terminals in pairs(oracle.first) do
    local first = sets.sorted(terminals)
    local is_nullable = oracle.nullable[symbol] == true
    if is_nullable then
      table.insert(first, ll1.EPSILON)
    end
    assert.equal(is_nullable, g:nullable(symbol), context)
    assert.same(first, g:first(symbol), context)
    assert.same(sets.sorted(oracle.follow[symbol]), g:follow(symbol), context)
  end
end

local function assert_same_table(oracle, g)
  local context = tostring(g)
  for number, predict in ipairs(oracle.predict) do
    assert.same(sets.sorted(predict), g:predict(number), context)
  end
  local cells = g:table()
  for rule, row in pairs(oracle.cells) do
    assert.same(row, cells[rule] or {}, context)
  end
  if oracle.is_reduced then
    assert.equal(oracle.is_ll1, g:is_ll1(), context)
    assert.equal(oracle.is_ll1, #g:conflicts() == 0, context)
  end
end

local function assert_same_language(rng, original, rewritten, context)
  local before = earley.recogniser(original)
  local after = earley.recogniser(rewritten)
  for _, words in ipairs(grammars.inputs(rng, before, 3)) do
    assert.same(before(words).expected, after(words).expected, context)
    assert.equal(before(words).at, after(words).at, context)
  end
end

describe("random grammars", function()
  it("have the sets and table of the naive fixpoint", function()
    for rng in random.seeds(300) do
      local g, plain = in_textbook_notation(grammars.any(rng, grammars.PLAIN))
      local oracle = sets.of(plain)
      assert_same_sets(oracle, g)
      assert_same_table(oracle, g)
    end
  end)

  it("give sample sentences, and conflict examples, that the oracle can read", function()
    for rng, seed in random.seeds(100) do
      local g, plain = in_textbook_notation(grammars.reduced(rng, grammars.PLAIN))
      local recognise = earley.recogniser(plain)
      for _, words in ipairs(g:sentences(3, seed)) do
        if #words <= LONGEST_CHECKED_SENTENCE then
          assert.is_true(recognise(words).accepted, tostring(g))
        end
      end
      for _, conflict in ipairs(g:conflicts()) do
        assert.equal(#conflict.example + 1, recognise(conflict.example).at, tostring(g))
      end
    end
  end)

  for _, rewrite in ipairs({ "left_factor", "remove_left_recursion" }) do
    it("keep their language through " .. rewrite, function()
      local compared = 0
      for rng in random.seeds(100) do
        local g, plain = in_textbook_notation(grammars.reduced(rng, grammars.PLAIN))
        local rewritten, refusal = outcomes.attempt(g[rewrite], g)
        if rewritten then
          compared = compared + 1
          assert_same_language(rng, plain, rewritten, tostring(g))
        else
          assert.is_false(g:is_ll1(), refusal)
        end
      end
      assert.is_true(compared > random.scaled(50))
    end)
  end

  it("build as strict LL(1) exactly when they are LL(1)", function()
    for rng in random.seeds(300) do
      local grammar = grammars.reduced(rng, grammars.PLAIN)
      local is_built = compare.with_oracles(rng, grammar, { k = 1, transform = false })
      assert.equal(sets.of(grammar).is_ll1, is_built, grammars.describe(grammar))
    end
  end)

  it("build for shift-reduce exactly when they are LR(1) #slow", function()
    for rng in random.seeds(300) do
      local grammar = grammars.reduced(rng, grammars.PLAIN)
      local is_built = compare.with_oracles(rng, grammar, { method = "lr" })
      assert.equal(lr1.is_lr1(grammar), is_built, grammars.describe(grammar))
    end
  end)

  -- A shortened search has too few rounds for a share of them to be sure to build.
  local fewest_built = 30
  if random.scaled(1) == 0 then
    fewest_built = 1
  end

  for _, setting in ipairs({
    { name = "with more lookahead", style = grammars.PLAIN, options = { transform = false } },
    { name = "rewritten", style = grammars.PLAIN, options = { k = 1 } },
    { name = "rewritten and with more lookahead", style = grammars.PLAIN, options = {} },
    {
      name = "with loops and groups, as strict LL(1)",
      style = grammars.EXTENDED,
      options = { k = 1, transform = false },
    },
    { name = "with loops and groups, rewritten", style = grammars.EXTENDED, options = {} },
    {
      name = "with loops and groups, by shift-reduce",
      style = grammars.EXTENDED,
      options = { method = "lr" },
    },
  }) do
    it("agree with Earley's parser " .. setting.name .. " #slow", function()
      local built = 0
      for rng in random.seeds(200) do
        if compare.with_oracles(rng, grammars.reduced(rng, setting.style), setting.options) then
          built = built + 1
        end
      end
      assert.is_true(built >= fewest_built, "too few grammars were built to show anything")
    end)
  end
end)
