-- Holds everything that a Parser says about a random grammar against the oracles: which inputs it
-- accepts, its errors, its values, the order of its actions, and its trees.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local grammars = require "spec.support.grammars"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"
local values = require "spec.support.oracles.values"

local show = helpers.show_with_spans

local compare = {}

local INPUTS_PER_GRAMMAR = 8

-- What the oracles expect.

-- Gives a list the tag, and the span in bytes, of a node of a derivation.
local function as_node(list, tag, node)
  list.tag = tag
  list.from = grammars.offset_of_word(node.from)
  list.to = grammars.offset_of_word(node.to)
  return list
end

-- The value when every alternative has a tag, and its nodes in the order in which they are made.
local function tagged_value(derivation)
  local made = {}
  local value = values.evaluate(derivation, grammars.spelling, function(node, list)
    as_node(list, node.production.tag, node)
    table.insert(made, show(list))
    return list
  end)
  return value, made
end

-- The value when no alternative has a tag or an action.
local function untagged_value(derivation)
  return values.evaluate(derivation, grammars.spelling, function(node, list)
    if #list < 2 then
      return list[1]
    end
    return as_node(list, node.production.lhs, node)
  end)
end

-- Adds a derivation to `parent` as `p:tree` shows it. Only the author's rules make nodes, so the
-- children of a helper rule go to `parent` itself.
local function add_concrete(parent, node)
  local production = node.production
  if production.tag then
    local child = as_node({}, production.lhs, node)
    table.insert(parent, child)
    parent = child
  end
  for i, symbol in ipairs(production.rhs) do
    if grammars.spelling[symbol] then
      table.insert(parent, grammars.spelling[symbol])
    else
      add_concrete(parent, node[i])
    end
  end
end

-- The root spans the whole input, with its skipped text.
local function concrete_tree(derivation, input)
  local holder = {}
  add_concrete(holder, derivation)
  local root = holder[1]
  root.from = 1
  root.to = #input
  return root
end

local function show_leaves(leaves)
  local shown = {}
  for i, leaf in ipairs(leaves) do
    shown[i] = ("%s %q %d-%d"):format(leaf.type, leaf.text, leaf.from, leaf.to)
  end
  return table.concat(shown, ", ")
end

-- The leaves of `grammars.text(words)`: a space, and then each word with a space after it.
local function leaves_of(words)
  local function leaf(kind, text, offset)
    return { type = kind, text = text, from = offset, to = offset }
  end
  local leaves = { leaf("skip", " ", 1) }
  for i, word in ipairs(words) do
    local offset = grammars.offset_of_word(i)
    table.insert(leaves, leaf(word, grammars.spelling[word], offset))
    table.insert(leaves, leaf("skip", " ", offset + 1))
  end
  return leaves
end

local function show_error(offset, expected, incomplete)
  local terminals = table.concat(expected, " ")
  return ("at %d, expected %s, incomplete %s"):format(offset, terminals, tostring(incomplete))
end

local function verdict_of_oracle(result, words)
  if result.accepted then
    return "accepted"
  end
  return show_error(grammars.offset_of_word(result.at), result.expected, result.at > #words)
end

-- What ll1 says.

-- Takes the two results of a call such as `p:parse`.
local function verdict(value, err)
  if err == nil then
    return "accepted"
  end
  outcomes.input_error(value, err)
  return show_error(err.offset, err.expected, err.incomplete or false)
end

local function with_tag(text, tag)
  return { text, tag = tag }
end

local function with_nothing(text)
  return text
end

-- A comparison has a grammar, the input in hand, and three parsers for the grammar: `tagged`,
-- `untagged` and, unless it is refused, `acting`, whose actions log their nodes in `calls`.
local Comparison = {}
Comparison.__index = Comparison

function Comparison:same(what, expected, actual)
  if expected ~= actual then
    local form = "%s differs for %s\ninput:  %q\noracle: %s\nll1:    %s"
    error(form:format(what, grammars.describe(self.grammar), self.input, expected, actual), 0)
  end
end

-- Returns a Parser, or nil and the refusal.
function Comparison:build(make_alternative)
  local definition = grammars.definition(self.grammar, make_alternative)
  return outcomes.attempt(ll1.parser, definition, self.options)
end

function Comparison:build_acting()
  local parser, refusal = self:build(function(text, tag)
    local function log_node(ctx, ...)
      local arguments = compat.pack(...)
      local node = { tag = tag, from = ctx.from, to = ctx.to }
      for i = 1, arguments.n do
        node[i] = arguments[i] or false
      end
      table.insert(self.calls, show(node))
      return node
    end
    return { text, log_node, ctx = true }
  end)
  -- Factoring may not move an action past another, so only where it runs can closures cost a build.
  local is_factored = self.options.transform ~= false and (self.options.method or "ll") == "ll"
  if is_factored and refusal then
    helpers.contains(refusal, "conflict")
  else
    self:same("the refusal with actions", nil, refusal)
  end
  return parser
end

function Comparison:check_verdicts(expected)
  local parser = self.tagged
  self:same("check", expected, verdict(parser:check(self.input)))
  self:same("parse", expected, verdict(parser:parse(self.input)))
  self:same("tree", expected, verdict(parser:tree(self.input)))
  self:same("a stream", expected, verdict(parser:parse(helpers.reader(self.input, 1))))
  local tree, errors = parser:recover(self.input)
  self:same("the recovered text", self.input, helpers.source(tree))
  self:same("the first recovered error", expected, verdict(nil, errors[1]))
end

function Comparison:check_completion(expected)
  local completion = assert(self.tagged:complete(self.input))
  self:same("complete", table.concat(expected, " "), table.concat(completion, " "))
end

function Comparison:check_values(derivation)
  local value, made = tagged_value(derivation)
  self:same("the value", show(value), show(self.tagged:parse(self.input)))
  if self.acting then
    self.calls = {}
    self.acting:parse(self.input)
    self:same("the order of actions", table.concat(made, "; "), table.concat(self.calls, "; "))
  end
  local untagged, err = self.untagged:parse(self.input)
  self:same("the error with no tags", nil, err)
  -- The oracle stores an absent value as false, even where no list holds it.
  local expected = untagged_value(derivation) or false
  self:same("the value with no tags", show(expected), show(untagged or false))
end

function Comparison:check_tree(derivation, words)
  local tree = self.tagged:tree(self.input)
  self:same("the tree", show(concrete_tree(derivation, self.input)), show(tree))
  self:same("the leaves", show_leaves(leaves_of(words)), show_leaves(helpers.leaves(tree)))
end

-- Takes some words as the input in hand, and checks them against Earley's result.
function Comparison:check_language(words, result)
  self.input = grammars.text(words)
  self:check_verdicts(verdict_of_oracle(result, words))
  if result.at > #words then
    self:check_completion(result.expected)
  end
end

-- Checks that the input in hand is read as a derivation says.
function Comparison:check_reading(derivation, words)
  self:check_values(derivation)
  self:check_tree(derivation, words)
end

-- A comparison for a grammar, or nil and the refusal if ll1 does not build it with these options.
function compare.new(grammar, options)
  local self = setmetatable({ grammar = grammar, options = options, input = "" }, Comparison)
  local refusal
  self.tagged, refusal = self:build(with_tag)
  if not self.tagged then
    return nil, refusal
  end
  self.untagged = assert(self:build(with_nothing))
  self.acting = self:build_acting()
  return self
end

-- Returns whether ll1 builds the grammar with these options. If it does, some random inputs are
-- tried, and the first disagreement with the oracles is raised.
function compare.with_oracles(rng, grammar, options)
  local self = compare.new(grammar, options)
  if not self then
    return false
  end
  local recognise = earley.recogniser(grammar)
  for _, words in ipairs(grammars.inputs(rng, recognise, INPUTS_PER_GRAMMAR)) do
    local result = recognise(words)
    self:check_language(words, result)
    if result.accepted then
      self:same("ambiguity", result.ambiguous, false)
      self:check_reading(result.derivation, words)
    end
  end
  return true
end

compare.tagged_value = tagged_value
compare.verdict = verdict
compare.verdict_of_oracle = verdict_of_oracle
compare.with_tag = with_tag

return compare
