-- Holds everything that a Parser with the contextual lexer says about a text against the oracle in
-- spec/support/oracles/contextual.lua. The grammar is one from spec/support/overlapping.lua.
local compare = require "spec.support.compare"
local derivation = require "spec.support.oracles.derivation"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local overlapping = require "spec.support.overlapping"
local sets = require "spec.support.oracles.sets"

local compare_contextual = {}

local function without_end(terminals)
  local kept = {}
  for _, terminal in ipairs(terminals) do
    if terminal ~= sets.END then
      table.insert(kept, terminal)
    end
  end
  return kept
end

local function show_error(offset, expected)
  return ("at %d, expected %s"):format(offset, table.concat(expected, " "))
end

-- Where the input ends too soon, its end is not among what is expected, even if a rule can take it.
local function verdict_of_oracle(result, input)
  if result.accepted then
    return "accepted"
  elseif result.at > #input then
    return show_error(result.at, without_end(result.expected))
  end
  return show_error(result.at, result.expected)
end

local function verdict(value, err)
  if err == nil then
    return "accepted"
  end
  outcomes.input_error(value, err)
  return show_error(err.offset, err.expected)
end

local function show_tokens(tokens)
  local shown = {}
  for _, token in ipairs(tokens) do
    if token.type ~= "skip" and token.type ~= sets.END then
      table.insert(shown, ("%s %q %d-%d"):format(token.type, token.text, token.from, token.to))
    end
  end
  return table.concat(shown, ", ")
end

local function listed_tokens(parser, input)
  local tokens = {}
  for terminal, text, from, to in parser:tokens(input) do
    table.insert(tokens, { type = terminal, text = text, from = from, to = to })
  end
  return tokens
end

local function has_open_keyword(tokens)
  for _, token in ipairs(tokens) do
    if token.name then
      return true
    end
  end
  return false
end

-- Appends the tags of a derivation in the order in which their actions are to run.
local function list_tags(node, tags)
  for i = 1, #node.production.rhs do
    if type(node[i]) == "table" then
      list_tags(node[i], tags)
    end
  end
  if node.production.tag then
    table.insert(tags, node.production.tag)
  end
  return tags
end

-- An action that notes its call in the state of the parse, and what it sees if it is to peek.
local function with_action(text, tag)
  local function note_call(ctx, ...)
    table.insert(ctx.state.tags, tag)
    for n = ctx.state.peeks, 1, -1 do
      local terminal, token_text = ctx:peek(n)
      table.insert(ctx.state.seen, ("%s %q"):format(tostring(terminal), token_text))
    end
    local node = { tag = tag }
    for i = 1, select("#", ...) do
      node[i] = select(i, ...) or false
    end
    return node
  end
  return { text, note_call, ctx = true }
end

-- The value, the order of the actions and what they saw, each as a text.
local function act(parser, input, peeks)
  local state = { tags = {}, seen = {}, peeks = peeks }
  local value, err = parser:parse(input, { state = state })
  return {
    verdict = verdict(value, err),
    value = helpers.show(value),
    tags = table.concat(state.tags, " "),
    seen = table.concat(state.seen, ", "),
  }
end

-- A concrete tree without the text that recovery has deleted.
local function without_errors(node)
  local copy = { tag = node.tag, type = node.type }
  for _, child in ipairs(node) do
    if child.tag ~= "error" then
      table.insert(copy, without_errors(child))
    end
  end
  return copy
end

-- In such a grammar, a text may have to end where that leaves no way to finish it.
local function has_token_after_end(grammar)
  local plain = { start = grammar.start, productions = {} }
  for i, production in ipairs(grammar.productions) do
    local rhs = {}
    for j, symbol in ipairs(production.rhs) do
      rhs[j] = symbol
      if symbol == sets.END then
        rhs[j] = "end"
      end
    end
    plain.productions[i] = { lhs = production.lhs, rhs = rhs }
  end
  for terminal in pairs(sets.of(plain).follow["end"] or {}) do
    if terminal ~= sets.END and terminal ~= "end" then
      return true
    end
  end
  return false
end

local Comparison = {}
Comparison.__index = Comparison

function Comparison:same(what, expected, actual)
  if expected ~= actual then
    local form = "%s differs under %s for %s\ninput:  %q\noracle: %s\nll1:    %s"
    local grammar = overlapping.describe(self.grammar)
    error(form:format(what, self.method, grammar, self.input, expected, actual), 0)
  end
end

function Comparison:check_verdicts(rng, expected)
  local parser = self.tagged
  local input = self.input
  self:same("check", expected, verdict(parser:check(input)))
  self:same("parse", expected, verdict(parser:parse(input)))
  self:same("tree", expected, verdict(parser:tree(input)))
  self:same("single bytes", expected, verdict(parser:parse(helpers.reader(input, 1))))
  self:same("chunks", expected, verdict(parser:check(helpers.reader(input, rng:between(2, 5)))))
  if self.acting then
    self:same("peeking", expected, act(self.acting, input, rng:between(1, 3)).verdict)
  end
end

function Comparison:check_completion(result)
  local completion, err = self.tagged:complete(self.input)
  self:same("the error of complete", nil, err)
  self:same("complete", table.concat(result.expected, " "), table.concat(completion, " "))
end

function Comparison:check_tokens(rng, tokens)
  local parser = self.tagged
  local expected = show_tokens(tokens)
  local stream = helpers.reader(self.input, rng:between(1, 4))
  self:same("the tokens", expected, show_tokens(listed_tokens(parser, self.input)))
  self:same("the tokens of a stream", expected, show_tokens(listed_tokens(parser, stream)))
  self:same("the leaves", expected, show_tokens(helpers.leaves(parser:tree(self.input))))
  if self.method == "adaptive" then
    local in_list = assert(parser:ambiguities(tokens))
    local in_text = assert(parser:ambiguities(self.input))
    self:same("having a second reading", #in_list > 0, #in_text > 0)
  end
end

-- A list of the right tokens is never lexed, so it shows what the actions are to do and to see.
function Comparison:check_actions(rng, result)
  local peeks = rng:between(1, 3)
  local expected = act(self.acting, result.tokens, peeks)
  self:same("a token list", "accepted", expected.verdict)
  local quiet = act(self.acting, self.input, 0)
  local peeking = act(self.acting, self.input, peeks)
  local streaming = act(self.acting, helpers.reader(self.input, rng:between(1, 3)), peeks)
  for _, run in ipairs { quiet, peeking, streaming } do
    self:same("the value", expected.value, run.value)
    self:same("the actions", expected.tags, run.tags)
  end
  if result.derivation then
    self:same(
      "the order of actions",
      table.concat(list_tags(result.derivation, {}), " "),
      quiet.tags
    )
  end
  -- To peek at a soft keyword does not settle it.
  if not has_open_keyword(result.tokens) then
    self:same("what peek gives", expected.seen, peeking.seen)
    self:same("what peek gives in a stream", expected.seen, streaming.seen)
  end
end

function Comparison:check_recovery(expected)
  local tree, errors = self.tagged:recover(self.input)
  self:same("the recovered text", self.input, helpers.source(tree))
  self:same("the first recovered error", expected, verdict(nil, errors[1]))
  if not self.may_dead_end then
    self:same("being a derivation", true, self.is_derivation(without_errors(tree)))
  end
  if #errors == 0 then
    local whole = helpers.show_with_spans(self.tagged:tree(self.input))
    self:same("the recovered tree", whole, helpers.show_with_spans(tree))
  end
end

-- Raises the first disagreement with the oracle's result for a text.
function Comparison:check(rng, input, result)
  self.input = input
  local expected = verdict_of_oracle(result, input)
  self:check_verdicts(rng, expected)
  if result.at > #input then
    self:check_completion(result)
  end
  if result.accepted then
    self:check_tokens(rng, result.tokens)
  end
  if result.accepted and self.acting then
    self:check_actions(rng, result)
  end
  self:check_recovery(expected)
end

-- A comparison for a grammar, or nil if the method refuses it.
function compare_contextual.new(grammar, method)
  local function build(make_alternative)
    local definition = overlapping.definition(grammar, make_alternative)
    return outcomes.attempt(ll1.parser, definition, { method = method })
  end
  local self = setmetatable({ grammar = grammar, method = method }, Comparison)
  self.tagged = build(compare.with_tag)
  if not self.tagged then
    return nil
  end
  self.acting = build(with_action)
  self.is_derivation = derivation.checker(grammar)
  self.may_dead_end = has_token_after_end(grammar)
  return self
end

return compare_contextual
