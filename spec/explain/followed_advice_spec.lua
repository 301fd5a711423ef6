-- Follows the advice that random grammars get, and holds the result against Earley's parser.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local ll1 = require "ll1"
local random = require "spec.support.random"
local sets = require "spec.support.oracles.sets"

-- With this many, each common kind of advice is met.
local LEAST_SEEDS = 80

local LONGEST_SENTENCE = 6
local MOST_PREFIXES = 150

-- The shortest sentences of a grammar, by a search in breadth along what can come next.
local function short_sentences(grammar)
  local recognise = earley.recogniser(grammar)
  local sentences = {}
  local prefixes = { {} }
  for _, words in ipairs(prefixes) do
    local result = recognise(words)
    if result.accepted then
      table.insert(sentences, words)
    end
    for _, terminal in ipairs(result.expected) do
      if terminal ~= sets.END and #words < LONGEST_SENTENCE and #prefixes < MOST_PREFIXES then
        local longer = { compat.unpack(words) }
        table.insert(longer, terminal)
        table.insert(prefixes, longer)
      end
    end
  end
  return sentences
end

local function definition_of(grammar, method)
  local definition = grammars.definition(grammar, function(text, tag)
    return { text, tag = tag }
  end)
  definition.method = method
  return definition
end

local function follow(definition, change)
  if change.field == "greedy" then
    definition.rules[change.rule][change.alternative].greedy = change.value
  else
    definition[change.field] = change.value
  end
end

local function errors_of(definition)
  local errors = {}
  for _, problem in ipairs(ll1.problems(definition)) do
    if problem.severity == "error" then
      table.insert(errors, problem)
    end
  end
  return errors
end

local function assert_loses_nothing(definition, sentences, context)
  local built, p = pcall(ll1.parser, definition)
  assert(built, ("%s: %s"):format(context, tostring(p)))
  for _, words in ipairs(sentences) do
    local text = grammars.text(words)
    assert(p:check(text), ("%s: loses %q"):format(context, text))
  end
end

-- Follows all that the refusal of one grammar advises, and notes each kind in `followed`.
local function try_advice(grammar, method, followed)
  local errors = errors_of(definition_of(grammar, method))
  if #errors == 0 then
    return
  end
  local context = ("%s under %s"):format(grammars.describe(grammar), method)
  if not errors[1].method then
    assert(errors[1].code == "derives_itself" or errors[1].code == "empty_loop", context)
    return
  end
  local sentences = short_sentences(grammar)
  assert_loses_nothing(definition_of(grammar, errors[1].method), sentences, context)
  followed[errors[1].method] = true

  local changed = definition_of(grammar, method)
  for _, problem in ipairs(errors) do
    if not problem.change then
      return
    end
    follow(changed, problem.change)
  end
  assert_loses_nothing(changed, sentences, context .. ", with " .. errors[1].fix)
  followed[errors[1].change.field] = true
end

describe("advice that is followed #nosan", function()
  for _, method in ipairs { "ll", "lr" } do
    it("builds a random grammar and loses no short sentence (" .. method .. ") #slow", function()
      local followed = {}
      for seed = 1, math.max(LEAST_SEEDS, random.scaled(LEAST_SEEDS)) do
        for _, style in ipairs { grammars.PLAIN, grammars.EXTENDED } do
          try_advice(grammars.reduced(random.new(seed), style), method, followed)
        end
      end
      assert(followed.adaptive and followed.greedy and followed.precedence)
    end)
  end
end)
