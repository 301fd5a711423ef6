--- Writes a Parser as the source of a recursive-descent module in plain Lua. For the definition
---
---     tokens = { n = { "%d+", ll1.number } },
---     rules = { s = { { "'-' s", negate }, "n" } },
---
--- the module has, beside its tables and the runtime that every module has, this function:
---
---     rule["s"] = function(depth)
---       if depth > MAX_DEPTH then too_deep() end
---       -- '-' s
---       if token == 3 then
---         take(3) -- '-'
---         rule["s"](depth + 1)
---         call(1, actions[1])
---         return
---       end
---       -- n
---       if token == 2 then
---         top = top + 1
---         values[top] = to_number(read(2)) -- n
---         return
---       end
---       unexpected()
---     end
---
--- A closure such as `negate` cannot be written out. The module's `new` is given it, as `s[1]`.
---
--- `rules` writes those functions, with `statements` for their bodies, and `needs` keeps the list
--- of closures. `tables` writes the grammar and the scanner as data, and runtime/ holds the rest.
local adaptive = require "ll1.emit.adaptive"
local build = require "ll1.build"
local core = require "ll1.core"
local Lexicon = require "ll1.tokens.lexicon"
local marks = require "ll1.model.marks"
local messages = require "ll1.problems.messages"
local Needs = require "ll1.emit.needs"
local predicates = require "ll1.rewrite.predicates"
local Predictions = require "ll1.emit.predictions"
local problems = require "ll1.problems"
local runtime = require "ll1.emit.runtime"
local TERMINAL = require "ll1.support.terminal"
local write_rules = require "ll1.emit.rules"
local write_tables = require "ll1.emit.tables"

--- What the parts of this folder share while they write one module.
---@class ll1.Emitter
---@field built ll1.Build an LL one
---@field model ll1.Model that build's
---@field predictions ll1.Predictions
---@field needs ll1.Needs
---@field automaton table[] the scanner, from `core.automaton`
---@field soft_terminals table<integer, true> each soft keyword, and each name that one can be
---@field features ll1.EmittedFeatures
---@field keeps_spans boolean some node or action wants to know where its text is

local HEADER = [[
-- A recursive-descent parser written by ll1, for Lua 5.1 and later. It requires nothing.
--
--   local value, err = require(name).new(actions):parse(text [, { name =, state = }])
--]]

--- The LL form of a grammar. Raises if it has none.
---@param built ll1.Build
---@param written ll1.Analysis
---@return ll1.Build
local function predictive(built, written)
  if built.options.method == "ll" then
    return built
  elseif built.options.method == "adaptive" then
    return adaptive(built)
  end
  local found = {}
  local rebuilt =
    build.without_advice(found, written, { method = "ll", k = built.options.k, transform = true })
  if not rebuilt then
    error(messages.emit_refusal(problems.with_severity(found, "error")), 0)
  end
  return rebuilt
end

---@param model ll1.Model
---@return boolean
local function wants_spans(model)
  return marks.any(model, "node") or marks.any(model, "call_with_context")
end

---@param lexicon ll1.Lexicon
---@param automaton table[]
---@return table<integer, true>
local function find_soft_terminals(lexicon, automaton)
  local terminals = {}
  for _, state in ipairs(automaton) do
    if state.fallback ~= TERMINAL.NONE then
      terminals[state.fallback] = true
      terminals[lexicon.rules[state.rule].terminal] = true
    end
  end
  return terminals
end

--- Raises if a lexical rule needs what the lexer of an emitted module lacks.
---@param lexicon ll1.Lexicon
local function check_lexical_rules(lexicon)
  for _, rule in ipairs(lexicon.rules) do
    if rule.more then
      error(messages.emit_lacks("more", rule.place), 0)
    elseif rule.text == "" then
      error(messages.emit_lacks("empty_pattern", rule.place), 0)
    elseif rule.is_simulated then
      error(messages.emit_lacks("simulation", rule.place), 0)
    end
  end
end

---@param built ll1.Build
---@param written ll1.Analysis
---@return string
return function(built, written)
  if built.options.lexer == "contextual" then
    error(messages.EMIT_NEEDS_CONTEXTUAL, 0)
  end
  local asking = predicates.first(written.model)
  if asking then
    error(("ll1: `emit` cannot write a parser with the predicate %s"):format(asking.part), 0)
  end
  check_lexical_rules(written.model.syntax.lexicon)
  local ll = predictive(built, written)
  local lexicon = ll.analysis.model.syntax.lexicon
  local automaton = core.automaton(lexicon.compiled)
  local predictions = Predictions.new(ll)
  local soft_terminals = find_soft_terminals(lexicon, automaton)
  ---@type ll1.Emitter
  local emitter = {
    built = ll,
    model = ll.analysis.model,
    predictions = predictions,
    needs = Needs.new(),
    automaton = automaton,
    soft_terminals = soft_terminals,
    features = {
      decisions = #predictions.decisions > 0,
      soft_keywords = next(soft_terminals) ~= nil,
      drafts = marks.any_with_shape(ll.analysis.model),
    },
    keeps_spans = wants_spans(ll.analysis.model) or Lexicon.skip_converters(lexicon) ~= nil,
  }
  -- The needs are all known only once the rules and the tables are written.
  local rules = write_rules(emitter)
  local tables = write_tables(emitter)
  local header = HEADER .. "\n" .. Needs.comment(emitter.needs)
  return table.concat({ header, tables, runtime(rules, emitter.features) }, "\n\n")
end
