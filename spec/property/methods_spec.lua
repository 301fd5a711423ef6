-- Features that the oracles do not model, checked by holding the methods against each other.
local helpers = require "spec.support.helpers"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local LANGUAGES = {
  ["mixfix operators"] = {
    rules = "s '?' s ':' s | s '+' s | s '==' s | s '^' s | '+' s | 'not' s | s '!' | s '(' s ** ',' ')' | ID",
    fields = {
      precedence = {
        { right = "'?'" },
        { prefix = "'not'" },
        { nonassoc = "'=='" },
        { left = "'+'" },
        { postfix = "'!'" },
        { prefix = "'+'" },
        { right = "'^'" },
        { postfix = "'('" },
      },
    },
    pieces = { "a ", "a ", "a ", "+", "+", "?", ":", "==", "^", "not ", "!", "(", ")", "," },
  },
  ["soft keywords"] = {
    rules = "('type' ID '=' ID | ID '=' ID | 'match' ID ':' | ID '(' ')')*",
    fields = { soft = "'type' 'match'" },
    pieces = { "type ", "match ", "a ", "=", "=", ":", "()" },
  },
  indentation = {
    rules = "(ID ('(' ID* ')')? NEWLINE | ID ':' NEWLINE INDENT s DEDENT)*",
    fields = { indent = true, skip = { "%s+", "#[^\n]*" } },
    pieces = { "a", "a\n", "a:\n", " ", "  ", "\n", "\r\n", "\t", "(", ")", "#c" },
  },
  modes = {
    rules = "(ID | OPEN (CHARS | ENTER s LEAVE)* CLOSE)*",
    fields = helpers.interpolation,
    pieces = { '"', '"', "a", " ", "{", "}", "{a}" },
  },
}

-- What the methods must agree on. Their messages may differ.
local function outcome(value, err)
  if not err then
    return helpers.show_with_spans(value)
  end
  outcomes.input_error(value, err)
  return { offset = err.offset, expected = err.expected, incomplete = err.incomplete }
end

-- Mostly a prefix of a sentence, so that errors lie deep in the input.
local function random_input(rng, parser, pieces)
  local input = ""
  for _ = 1, rng:between(0, 30) do
    local longer = input .. rng:pick(pieces)
    local accepted, err = parser:check(longer)
    if accepted or err.incomplete or rng:one_in(40) then
      input = longer
    end
  end
  return input
end

local function assert_agree(ll, lr, adaptive, input)
  local value, err = ll:parse(input)
  local expected = outcome(value, err)
  assert.same(expected, outcome(lr:parse(input)), input)
  assert.same(expected, outcome(ll:parse(helpers.reader(input, 1))), input)
  assert.same(outcome(ll:tree(input)), outcome(lr:tree(input)), input)
  assert.same(expected, outcome(adaptive:parse(input)), input)
  assert.same(expected, outcome(adaptive:parse(helpers.reader(input, 1))), input)

  for _, parser in ipairs { ll, lr, adaptive } do
    local tree, errors = parser:recover(input)
    assert.equal(input, helpers.source(tree))
    if err then
      assert.equal(err.offset, errors[1].offset, input)
    else
      assert.same({}, errors, input)
    end
  end
end

describe("the three methods agree on", function()
  for name, language in pairs(LANGUAGES) do
    it(name, function()
      local ll = helpers.parser(language.rules, language.fields)
      local lr = helpers.parser(language.rules, language.fields, { method = "lr" })
      local adaptive = helpers.parser(language.rules, language.fields, { method = "adaptive" })
      for rng in random.seeds(200) do
        assert_agree(ll, lr, adaptive, random_input(rng, ll, language.pieces))
      end
    end)
  end
end)
