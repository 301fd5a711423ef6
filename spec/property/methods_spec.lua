-- Features that the oracle does not model are checked by holding the methods against each other.
local helpers = require("spec.support.helpers")
local random = require("spec.support.random")

local languages = {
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

local function outcome(value, err)
  return err and { err.offset, err.expected, err.incomplete } or helpers.show(value, true)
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

describe("prediction and shift-reduce agree on", function()
  for name, language in pairs(languages) do
    it(name, function()
      local ll = helpers.parser(language.rules, language.fields)
      local lr = helpers.parser(language.rules, language.fields, { method = "lr" })
      for rng in random.seeds(200) do
        local input = random_input(rng, ll, language.pieces)
        local expected = outcome(ll:parse(input))
        assert.same(expected, outcome(lr:parse(input)), input)
        assert.same(expected, outcome(ll:parse(helpers.reader(input, 1))), input)
        assert.same(outcome(ll:tree(input)), outcome(lr:tree(input)), input)
        local tree, errors = ll:recover(input)
        assert.equal(input, helpers.source(tree))
        assert.equal(expected[1], errors[1] and errors[1].offset, input)
      end
    end)
  end
end)
