-- Random grammars with lazy parts and predicates, against the backtracking parser.
local backtracking = require "spec.support.oracles.backtracking"
local compare = require "spec.support.compare"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local random = require "spec.support.random"
local values = require "spec.support.oracles.values"

local INPUTS_PER_GRAMMAR = 8

local function as_node(node, list)
  list.tag = node.production.tag
  return list
end

local function without_spans(value)
  if type(value) == "table" then
    value.from = nil
    value.to = nil
    for _, child in ipairs(value) do
      without_spans(child)
    end
  end
  return value
end

-- Returns how many sentences were accepted.
local function check_grammar(rng, grammar)
  local definition = grammars.definition(grammar, compare.with_tag)
  definition.predicates = grammars.predicates
  local parser = ll1.parser(definition, { method = "adaptive", transform = not rng:one_in(3) })
  local accepted = 0
  for _, words in ipairs(grammars.inputs(rng, earley.recogniser(grammar), INPUTS_PER_GRAMMAR)) do
    local input = grammars.text(words)
    local where = ("%s\ninput: %q"):format(grammars.describe(grammar), input)
    local derivation = backtracking.parse_remembering(grammar, words)
    local value, err = parser:parse(input)
    assert.equal(derivation ~= nil, err == nil, where)
    assert.equal(derivation ~= nil, parser:check(input) == true, where)
    if derivation then
      accepted = accepted + 1
      assert.same(
        values.evaluate(derivation, grammars.spelling, as_node),
        without_spans(value),
        where
      )
    end
  end
  return accepted
end

local function check_many(features, rounds)
  local accepted = 0
  for rng in random.seeds(rounds) do
    local style = grammars.DENSE_EXTENDED
    for _, feature in ipairs(features) do
      style = grammars.with(style, feature, rng)
    end
    accepted = accepted + check_grammar(rng, grammars.for_backtracking(rng, style))
  end
  assert.is_true(accepted >= random.scaled(rounds))
end

describe("the adaptive method takes the backtracking parser's reading", function()
  it("with lazy loops and options", function()
    check_many({ "lazy" }, 80)
  end)

  it("with predicates as well", function()
    check_many({ "lazy", "predicates" }, 80)
  end)
end)
