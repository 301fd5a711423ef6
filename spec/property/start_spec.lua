-- Every rule of a random grammar as the option `start`, against Earley's parser and against a
-- Parser that is built with that rule as its start.
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

local function tagged(text, tag)
  return { text, tag = tag }
end

local function definition_from(grammar, start)
  local definition = grammars.definition(grammar, tagged)
  definition.start = start
  return definition
end

local function has_errors(definition, options)
  local first = ll1.problems(definition, options)[1]
  return first ~= nil and first.severity == "error"
end

--- Advice on an LL conflict takes long to find, so that method gets only what is likely to build.
local function is_worth_trying(definition, options)
  if options.method ~= "ll" then
    return true
  end
  return #ll1.parser(definition, { method = "adaptive" }).report.decisions == 0
end

local function spelled(words)
  local letters = {}
  for i, word in ipairs(words) do
    letters[i] = grammars.spelling[word]
  end
  return table.concat(letters, " ")
end

--- Holds a Parser, with the option `start`, against Earley and against `direct`.
local function assert_agree(rng, grammar, start, parser, direct)
  local recognise = earley.recogniser { start = start, productions = grammar.productions }
  for _, words in ipairs(grammars.inputs(rng, recognise, 4)) do
    local text = spelled(words)
    local about = ("%s from %s on %q"):format(grammars.describe(grammar), start, text)
    local wanted = recognise(words)
    local value, err = parser:parse(text, { start = start })
    assert.equal(wanted.accepted, err == nil, about)
    if err then
      assert.equal(math.min(2 * wanted.at - 1, #text + 1), err.offset, about)
      assert.same(wanted.expected, err.expected, about)
    else
      assert.same(direct:parse(text), value, about)
      assert.same(direct:tree(text), parser:tree(text, { start = start }), about)
    end
  end
end

--- Tries one rule as the start of `main`. Returns whether it could be compared.
local function try_rule(rng, grammar, start, main, options)
  local definition = definition_from(grammar, start)
  if not is_worth_trying(definition, options) then
    return false
  end
  local built, message = pcall(main.check, main, "", { start = start })
  assert.equal(has_errors(definition, options), not built, grammars.describe(grammar))
  if built then
    assert_agree(rng, grammar, start, main, ll1.parser(definition, options))
  else
    helpers.contains(message, ("with '%s' as its start"):format(start))
  end
  return built
end

--- A Parser whose own start reaches all of the rules if that builds, and otherwise none.
local function main_parser(grammar, options)
  local definition = definition_from(grammar, "main")
  definition.rules.main = "r1"
  if not is_worth_trying(definition, options) or has_errors(definition, options) then
    definition.rules.main = "A"
  end
  return ll1.parser(definition, options)
end

describe("the option start", function()
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    it("parses each rule of a random grammar under " .. method, function()
      local count = 0
      for rng in random.seeds(20) do
        local grammar = grammars.sound(rng, rng:pick { grammars.PLAIN, grammars.EXTENDED })
        local options = { method = method, lexer = rng:pick { "plain", "contextual" } }
        local main = main_parser(grammar, options)
        for _, start in ipairs(sets.sorted(grammar.written)) do
          if try_rule(rng, grammar, start, main, options) then
            count = count + 1
          end
        end
      end
      assert.is_true(count >= random.scaled(8))
    end)
  end
end)
