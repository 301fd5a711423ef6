--- A Grammar: its sets, table and conflicts by name, and the textbook's operations on it.
local Analysis = require "ll1.model.analysis"
local build_options = require "ll1.read.options"
local checked_build = require "ll1.build.checked"
local compat = require "ll1.support.compat"
local fields = require "ll1.problems.fields"
local Item = require "ll1.model.item"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"
local warnings = require "ll1.explain.warnings"

local bnf = lazy "ll1.read.bnf"
local by_name = lazy "ll1.explain.by_name"
local drafts = lazy "ll1.explain.drafts"
local left_recursion = lazy "ll1.explain.left_recursion"
local rewrite = lazy "ll1.rewrite"
local sentences = lazy "ll1.model.sentences"
local textbook = lazy "ll1.read.textbook"
local trace = lazy "ll1.trace"
local with_start = lazy "ll1.model.with_start"

local grammar = {}

---@class ll1.Grammar
---@field options ll1.Options those that are fields of its definition
---@field start string
---@field nonterminals string[]
---@field terminals string[]
---@field productions { lhs: string, rhs: string[] }[]
local Grammar = {}

--- What each Grammar keeps to itself.
---@type table<ll1.Grammar, ll1.Analysis>
local analyses = compat.private_table(function()
  error("ll1: this is a method of a Grammar; call it with a colon, as grammar:first(symbol)", 3)
end)

---@param analysis ll1.Analysis
---@return { lhs: string, rhs: string[] }[]
local function list_productions(analysis)
  local model = analysis.model
  local list = {}
  for number, production in ipairs(analysis.productions) do
    local rhs = {}
    for _, item in ipairs(production) do
      if Item.is_symbol(item) then
        rhs[#rhs + 1] = Model.name(model, item)
      end
    end
    list[number] = { lhs = Model.name(model, analysis.left_sides[number]), rhs = rhs }
  end
  return list
end

grammar.metatable = {
  __name = "ll1.grammar",
  __index = Grammar,
  __tostring = function(self)
    return textbook.write(list_productions(analyses[self]))
  end,
}

---@param analysis ll1.Analysis
---@return ll1.Grammar
function grammar.new(analysis)
  local model = analysis.model
  local nonterminals = {}
  for i, rule in ipairs(Model.order(model)) do
    nonterminals[i] = Model.name(model, rule)
  end
  local terminals = {}
  for terminal = TERMINAL.FIRST, model.first_rule - 1 do
    terminals[#terminals + 1] = terminal
  end
  local self = setmetatable({
    options = lists.shallow_copy(model.syntax.options),
    start = Model.name(model, model.start),
    nonterminals = nonterminals,
    terminals = Model.sorted_names(model, terminals),
    productions = list_productions(analysis),
  }, grammar.metatable)
  compat.set_private(analyses, self, analysis)
  return self
end

---@alias ll1.NotationReader fun(found: ll1.Problem[], given: any, lexer: string?): ll1.Syntax?

--- Reads a grammar in some notation, and analyses it. Returns nothing if its mistakes, which go to
--- `found`, leave nothing to analyse.
---@param found ll1.Problem[]
---@param read ll1.NotationReader
---@param given any
---@param lexer string? the one that it will be built for, if a call says so
---@return ll1.Analysis?
function grammar.read(found, read, given, lexer)
  local earlier_problems = #found
  local syntax = read(found, given, lexer)
  if not syntax then
    return nil
  end
  syntax.is_sound = #found == earlier_problems
  return problems.catch(found, function()
    return Analysis.new(lower(syntax))
  end)
end

--- The analysis behind a Grammar, or nil for any other value.
---@param value any
---@return ll1.Analysis?
function grammar.analysis(value)
  return rawget(analyses, value)
end

---@param symbols string|string[]
---@return boolean
function Grammar:nullable(symbols)
  local analysis = analyses[self]
  return by_name.nullable(analysis, symbols)
end

---@param symbols string|string[]
---@return string[]
function Grammar:first(symbols)
  local analysis = analyses[self]
  return by_name.first(analysis, symbols)
end

---@param symbol string
---@return string[]
function Grammar:follow(symbol)
  local analysis = analyses[self]
  return by_name.follow(analysis, symbol)
end

--- FIRST⁺ of a production.
---@param number integer
---@return string[]
function Grammar:predict(number)
  local analysis = analyses[self]
  if not analysis.productions[number] then
    error(("ll1: the productions are numbered from 1 to %d"):format(#analysis.productions), 2)
  end
  return by_name.predict(analysis, number)
end

---@return table<string, table<string, integer[]>>
function Grammar:table()
  local analysis = analyses[self]
  return by_name.table(analysis)
end

---@return boolean
function Grammar:is_ll1()
  return Analysis.is_ll1(analyses[self])
end

---@return { rule: string, terminal: string, kind: string, productions: integer[], example: string[] }[]
function Grammar:conflicts()
  local analysis = analyses[self]
  return by_name.conflicts(analysis)
end

--- A rewritten grammar as a Grammar. One from a definition keeps its actions. One from textbook
--- notation has none and is read afresh, so that its trees show the new rules.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@return ll1.Grammar?
local function as_grammar(found, analysis)
  if not analysis.model.syntax.listing then
    return grammar.new(analysis)
  end
  local productions = {}
  for i, production in ipairs(list_productions(analysis)) do
    productions[i] = lists.append({ production.lhs }, production.rhs)
  end
  local afresh = grammar.read(found, bnf.read, productions)
  return afresh and grammar.new(afresh)
end

---@param options { order: string[]? }?
---@return ll1.Grammar
function Grammar:remove_left_recursion(options)
  local written = analyses[self]
  return problems.insist(function(found)
    local given = fields.options(found, options or nil, { order = "table" })
    local order = by_name.order_of_removal(found, written, given.order or {})
    if problems.has_error(found) then
      return nil
    end
    local result = rewrite.remove_left_recursion_in_order(written, order)
    left_recursion.report(found, written, result.model, result.left_recursive, { transform = true })
    drafts.word_all(found)
    if problems.has_error(found) then
      return nil
    end
    return as_grammar(found, result)
  end)
end

---@return ll1.Grammar
function Grammar:left_factor()
  local written = analyses[self]
  return problems.insist(function(found)
    return as_grammar(found, rewrite.factor_as_textbook(written))
  end)
end

--- The same grammar, tokens and keywords, with another of its rules as the start.
---@param start string
---@return ll1.Grammar
function Grammar:with_start(start)
  local written = analyses[self]
  if type(start) ~= "string" then
    error(("ll1: the start must be the name of a rule, not a %s"):format(type(start)), 2)
  elseif start == Model.name(written.model, written.model.start) then
    return self
  end
  local found = {}
  local started = problems.insist(function()
    return with_start(found, written, start)
  end)
  problems.raise(found, start)
  return grammar.new(started)
end

--- The steps of a parse, and its error if it fails.
---@param text ll1.Text
---@param options { method: "ll"|"lr"|"adaptive"|"backtrack"?, k: integer?, name: string?, state: any, start: string? }?
---@return ll1.Step[]
---@return ll1.Error?
function Grammar:trace(text, options)
  local written = analyses[self]
  local steps, err, rewritten = trace(written, text, options)
  local numbered_by = self
  if rewritten then
    numbered_by = grammar.new(rewritten)
  end
  return setmetatable(steps, { __index = { grammar = numbered_by } }), err
end

--- Sample sentences, each a list of terminals that a Parser takes as input.
---@param count integer
---@param seed integer?
---@return string[][]
function Grammar:sentences(count, seed)
  local analysis = analyses[self]
  if not compat.tointeger(count) or not compat.tointeger(seed or 1) then
    error("ll1: the count and the seed must be integers", 2)
  end
  return sentences.sentences(analysis, compat.tointeger(count), compat.tointeger(seed or 1))
end

--- The rules and the tokens that the start does not reach.
---@return string[] rules
---@return string[] tokens
function Grammar:unused()
  return warnings.unused(analyses[self])
end

--- What builds under any method, but is probably not meant.
---@return string[]
function Grammar:warnings()
  return problems.messages(warnings.find(analyses[self]))
end

--- All that `ll1.parser` would refuse or warn of with these options, the errors first.
---@param options ll1.Options?
---@return ll1.Problem[]
function Grammar:problems(options)
  local written = analyses[self]
  local in_options = {}
  local settings = build_options.read(in_options, options)
  local _, found = checked_build(in_options, written, settings)
  return found
end

--- The author's rules, with each alternative's text and tree.
---@return { name: string, alternatives: { text: string, tree: ll1.Tree }[] }[]
function Grammar:outline()
  local rules = {}
  for i, rule in ipairs(analyses[self].model.syntax.rules) do
    rules[i] = { name = rule.name, alternatives = {} }
    for j, alternative in ipairs(rule.alternatives) do
      rules[i].alternatives[j] = { text = alternative.text, tree = alternative.tree }
    end
  end
  return rules
end

return grammar
