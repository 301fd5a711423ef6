-- Random grammars with `name:x`, `_:x`, `name=x` and `name+=x` all over them, against the value oracle.
local backtracking = require "spec.support.oracles.backtracking"
local compare = require "spec.support.compare"
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local lr1 = require "spec.support.oracles.lr1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"
local recursion = require "spec.support.oracles.recursion"
local values = require "spec.support.oracles.values"
local ways = require "spec.support.ways"

local INPUTS_PER_GRAMMAR = 8

-- An empty node has no place that the oracle knows, so only the spans with text are compared.
local function without_empty_spans(value)
  if type(value) == "table" then
    if value.tag and value.from > value.to then
      value.from = nil
      value.to = nil
    end
    -- In a loop, a nil that is lifted may have become false.
    value.last = value.last or nil
    value.other = value.other or nil
    for _, child in pairs(value) do
      without_empty_spans(child)
    end
  end
  return value
end

local function as_node(given, tag, node)
  local result = values.with_fields(given)
  for name, value in pairs(given.lifted or {}) do
    result[name] = value
  end
  result.tag = tag
  result.from = grammars.offset_of_word(node.from)
  result.to = grammars.offset_of_word(node.to)
  return result
end

-- The ways to give alternatives a value: how each is written, and what the oracle makes of it.
local MANNERS = {
  tags = {
    write = compare.with_tag,
    act = function(node, _, given)
      return as_node(given, node.production.tag, node)
    end,
  },
  ["no tags"] = {
    write = function(text)
      return text
    end,
    act = function(node, _, given)
      if values.need_table(given) or given.lifted then
        return as_node(given, node.production.lhs, node)
      end
      return given[1]
    end,
  },
  actions = {
    is_positional = true,
    write = function(text)
      return { text, compat.pack }
    end,
    act = function(_, _, given)
      return compat.pack(compat.unpack(given, 1, given.n))
    end,
  },
}

local function labelled(style, seed, with_lifts)
  local named = grammars.with_names(style, random.new(-seed))
  if with_lifts then
    return grammars.with(named, "lifts", random.new(seed + 1000000))
  end
  return named
end

-- The same grammar twice: with names, and without. Explaining a conflict is slow, so for the methods
-- that have conflicts it gives nothing unless the grammar is LR(1).
local function twins(seed, with_lifts, method)
  local style = grammars.EXTENDED
  if seed % 3 == 0 then
    style = grammars.PLAIN
  end
  local named_style = labelled(style, seed, with_lifts)
  local bare = grammars.sound(random.new(seed), style)
  if method ~= "adaptive" and not lr1.is_lr1(bare) then
    return nil
  end
  return grammars.sound(random.new(seed), named_style), bare
end

local function emitted_twin(parser, grammar)
  local actions = {}
  for name in pairs(grammar.written) do
    actions[name] = { compat.pack, compat.pack, compat.pack }
  end
  return ways.emitted(parser, actions)
end

-- Some sentences, each with the derivation that a parser must take, and whether any is ambiguous.
local function sentences_of(rng, grammar)
  local recognise = earley.recogniser(grammar)
  local sentences = {}
  local is_ambiguous = false
  for _, words in ipairs(grammars.inputs(rng, recognise, INPUTS_PER_GRAMMAR)) do
    local result = recognise(words)
    local derivation = result.accepted and result.derivation
    if result.accepted and result.ambiguous then
      is_ambiguous = true
      derivation = not recursion.is_left_recursive(grammar)
        and backtracking.parse_remembering(grammar, words)
    end
    if derivation then
      table.insert(sentences, { input = grammars.text(words), derivation = derivation })
    end
  end
  return sentences, is_ambiguous
end

local function check_values(grammar, parser, module, manner, sentences)
  for _, sentence in ipairs(sentences) do
    local where = ("%s\ninput: %q"):format(grammars.describe(grammar), sentence.input)
    local lifted = not manner.is_positional and {} or nil
    local expected = values.evaluate(sentence.derivation, grammars.spelling, manner.act, lifted)
    local value, err = parser:parse(sentence.input)
    assert.is_nil(err, where)
    if module then
      assert.same(value, (module:parse(sentence.input)), where)
    end
    assert.same(without_empty_spans(expected), without_empty_spans(value), where)
  end
end

-- Holds a grammar with names against the oracle, and against the same one without names, if that
-- builds. Returns how many sentences were compared.
local function check_twins(rng, named, bare, manner, options)
  local sentences, is_ambiguous = sentences_of(rng, named)
  if is_ambiguous and options.method ~= "adaptive" then
    return 0
  end
  local plain = outcomes.attempt(ll1.parser, grammars.definition(bare, manner.write), options)
  if not plain then
    return 0
  end
  local definition = grammars.definition(named, manner.write)
  local parser, refusal = outcomes.attempt(ll1.parser, definition, options)
  assert.is_nil(refusal, grammars.describe(named))
  local module = nil
  if options.method == "ll" then
    module = emitted_twin(parser, named)
  end
  check_values(named, parser, module, manner, sentences)
  for _, sentence in ipairs(sentences) do
    assert.same(plain:tree(sentence.input), parser:tree(sentence.input))
  end
  return #sentences
end

-- The same grammar twice, in which two alternatives start with one loop under different names.
local function twins_with_shared_loop(seed, with_lifts)
  local style = labelled(grammars.EXTENDED, seed, with_lifts)
  return grammars.with_shared_loop(seed, style), grammars.with_shared_loop(seed, grammars.EXTENDED)
end

local MANNER_NAMES = { "tags", "no tags", "actions" }

local function check_many(make_twins, method, rounds, with_lifts)
  local compared = 0
  for rng, seed in random.seeds(rounds) do
    local named, bare = make_twins(seed, with_lifts, method)
    local manner = MANNERS[rng:pick(MANNER_NAMES)]
    if named then
      compared = compared + check_twins(rng, named, bare, manner, { method = method })
    end
  end
  assert.is_true(compared >= random.scaled(rounds / 2))
end

describe("names give the oracle's values, and cost no build,", function()
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("in random grammars under " .. method, function()
      check_many(twins, method, 40)
    end)
    it("in random grammars with lifted values under " .. method, function()
      check_many(twins, method, 60, true)
    end)
  end
  for _, method in ipairs { "ll", "adaptive" } do
    it("in loops that differ only in their names under " .. method, function()
      check_many(twins_with_shared_loop, method, 20)
    end)
    it("in loops that differ only in what they lift under " .. method, function()
      check_many(twins_with_shared_loop, method, 30, true)
    end)
  end
end)
