-- Recovery under LR. The table itself, through `check`, is the oracle for what a repair must be.
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local random = require "spec.support.random"

local LR = { method = "lr" }

-- The words of a recovered tree that the parser took, with the inserted ones spelt by a function.
local function repaired_text(tree, spell)
  local words = {}
  local function visit(node)
    if node.missing then
      table.insert(words, spell(node.type))
    elseif node.text and node.type ~= "skip" then
      table.insert(words, node.text)
    elseif node.tag ~= "error" then
      for _, child in ipairs(node) do
        visit(child)
      end
    end
  end
  visit(tree)
  return table.concat(words, " ")
end

local function spell(terminal)
  return terminal:match "^'(.*)'$" or "a"
end

-- Whether a prefix becomes a sentence with at most so many more words.
local function can_be_completed(p, prefix, most)
  if p:check(prefix) then
    return true
  end
  if most == 0 then
    return false
  end
  for _, terminal in ipairs(p:complete(prefix) or {}) do
    local word = grammars.spelling[terminal]
    if word and can_be_completed(p, prefix .. " " .. word, most - 1) then
      return true
    end
  end
  return false
end

describe("recovery under LR", function()
  it("completes by a longer way where the table refuses the shortest", function()
    local rules =
      { s = "e '<' 'to' 'the' 'end' | e 'and' 'so' 'on' 'for' 'ever'", e = "e '<' e | ID" }
    local p = helpers.parser(rules, { precedence = { { nonassoc = "'<'" } } }, LR)
    local tree, errors = p:recover "a < a"
    assert.equal(1, #errors)
    assert.equal("a < a and so on for ever", repaired_text(tree, spell))
  end)

  it("ends where `greedy` leaves no completion", function()
    local rules = { s = "t 'x'", t = { { "'x' t", greedy = true }, { "", greedy = true } } }
    local tree, errors = helpers.parser(rules, nil, LR):recover "x ? x x"
    assert.equal("x ? x x", helpers.source(tree))
    assert.equal(3, errors[1].offset)
  end)

  it("completes a prefix whenever the table of a random greedy grammar can", function()
    local function greedy(text, tag)
      return { text, tag = tag, greedy = true }
    end
    local function spell_word(terminal)
      return grammars.spelling[terminal]
    end
    local completed = 0
    for rng in random.seeds(150) do
      local grammar = grammars.reduced(rng, grammars.PLAIN)
      local p = outcomes.attempt(ll1.parser, grammars.definition(grammar, greedy), LR)
      local prefix = ""
      for _ = 1, p and 8 or 0 do
        local context = ("%s on %q"):format(grammars.describe(grammar), prefix)
        if can_be_completed(p, prefix, 5) then
          completed = completed + 1
          assert.is_true(p:check(repaired_text(p:recover(prefix), spell_word)), context)
        end
        local wanted = p:complete(prefix) or {}
        if #wanted > 0 then
          prefix = prefix .. " " .. (spell_word(rng:pick(wanted)) or "")
        end
      end
    end
    assert.is_true(completed > 0)
  end)
end)

local LANGUAGES = {
  brackets = { rules = "'(' s ** ',' ')' | '[' s s s s ']' | '{' (ID ':' s ';')* '}' | ID" },
  operators = {
    rules = "s '?' s ':' s | s '<' s | s ',' s | '(' s ')' | '[' s ']' | '{' s ';' s '}' | ID",
    fields = { precedence = { { right = "'?'" }, { nonassoc = "'<'" }, { left = "','" } } },
  },
  ["the end of the input"] = { rules = "(ID (';' | $) | '{' s '}' | '(' s ':' (')' | $))*" },
  ["soft keywords"] = {
    rules = "('let' ID ':' '[' s ']' | ID '(' s ')' | ID ';')*",
    fields = { soft = "'let'" },
  },
}

local PIECES = helpers.words "a a a let ( ( ( [ [ { ) ] } , ; : < ? @"
table.insert(PIECES, "\n")

local function random_input(rng, p)
  local input = ""
  for _ = 1, rng:between(0, 40) do
    local longer = input .. rng:pick(PIECES) .. " "
    if p:complete(longer) or rng:one_in(12) then
      input = longer
    end
  end
  return input
end

local function unclosed_bracket(err)
  return err.message:match "'.' at line %d+ is not closed"
end

local CLOSERS = { ["("] = "')'", ["["] = "']'", ["{"] = "'}'" }

-- Whether a repair only inserts, and has the closer of the bracket that it blames.
local function inserts_closer(err)
  local closer = CLOSERS[unclosed_bracket(err):sub(2, 2)]
  return err.repair:find "^inserted " ~= nil and err.repair:find(closer, 1, true) ~= nil
end

-- A repair that closes no bracket blames none, so only errors with one repair must agree on that.
-- One that inserts a closer may blame its bracket where a parse with no repair cannot tell.
local function assert_same_error(expected, found, input)
  assert.equal(expected.offset, found.offset, input)
  assert.same(expected.expected, found.expected, input)
  local is_only_repaired_blamed = unclosed_bracket(found) and not expected.repair
  if is_only_repaired_blamed and not unclosed_bracket(expected) then
    assert.is_true(inserts_closer(found), input)
  elseif is_only_repaired_blamed or expected.repair == found.repair then
    assert.equal(unclosed_bracket(expected), unclosed_bracket(found), input)
  end
end

for _, lexer in ipairs { "plain", "contextual" } do
  describe("recovery under LR and LL, with the " .. lexer .. " lexer, agree on", function()
    for name, language in pairs(LANGUAGES) do
      it(name, function()
        local ll = helpers.parser(language.rules, language.fields, { lexer = lexer })
        local lr = helpers.parser(language.rules, language.fields, { lexer = lexer, method = "lr" })
        for rng in random.seeds(40) do
          local input = random_input(rng, ll)
          local tree, errors = lr:recover(input)
          assert.equal(input, helpers.source(tree))
          assert.is_true(ll:check(repaired_text(tree, spell)), input)
          local _, err = lr:check(input)
          if err then
            local _, ll_errors = ll:recover(input)
            assert_same_error(err, errors[1], input)
            assert_same_error(ll_errors[1], errors[1], input)
          else
            assert.same({}, errors, input)
          end
        end
      end)
    end
  end)
end
