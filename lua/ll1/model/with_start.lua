--- A grammar with another of its rules as the start. Every symbol keeps its number and every keyword
--- stays one, whether or not the new start reaches it. With
---
---     statement: 'while' expression        the start
---     expression: name
---     query: 'show' expression             which the start does not reach
---
--- "while" is no name from the start `expression` either. 'show' is scanned only from the start
--- `query`, since an unused rule reserves no keyword.
local Analysis = require "ll1.model.analysis"
local ebnf = require "ll1.support.ebnf"
local layout = require "ll1.tokens.layout"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local scanner = require "ll1.tokens.scanner"
local start_modes = require "ll1.tokens.start_modes"
local wildcards = require "ll1.read.wildcards"

--- Stops with a problem unless a name is that of one of the author's rules.
---@param model ll1.Model
---@param name string
local function check_name(model, name)
  local syntax = model.syntax
  if syntax.rule_named[name] and #model.rules[model.rule_numbers[name]] > 0 then
    return
  end
  local details = { name = name, known = {}, offers_rules = true }
  for _, rule in ipairs(syntax.rules) do
    if #model.rules[model.rule_numbers[rule.name]] > 0 then
      table.insert(details.known, rule.name)
    end
  end
  if syntax.rule_named[name] then
    details.instead = "removed"
  elseif model.rule_numbers[name] then
    details.instead = "invented"
  elseif Model.find(model, name) or Model.find(model, "'" .. name .. "'") then
    details.instead = "token"
  end
  problems.stop("undefined_start", place.field "start", details)
end

--- The names of the rules and terminals that a rule leads to, with those that a `~` names.
---@param syntax ll1.Syntax
---@param start string
---@return table<string, true>
local function reached_from(syntax, start)
  local is_reached = { [start] = true }
  local work = { start }
  local function reach(leaf)
    local name = ebnf.symbol(leaf)
    if syntax.rule_named[name] and not is_reached[name] then
      work[#work + 1] = name
    end
    is_reached[name] = true
  end
  local function reach_exceptions(wildcard)
    for _, leaf in ipairs(wildcard.except) do
      reach(leaf)
    end
  end
  for _, name in ipairs(work) do
    for _, alternative in ipairs(syntax.rule_named[name].alternatives) do
      ebnf.each_leaf(alternative.tree, reach)
      ebnf.each_wildcard(alternative.tree, reach_exceptions)
    end
  end
  return is_reached
end

--- A copy with the new start, whose rules and lexical rules may be changed.
---@param original ll1.Syntax
---@param start string
---@param is_reached table<string, true>
---@return ll1.Syntax
local function copy_syntax(original, start, is_reached)
  local syntax = lists.shallow_copy(original)
  syntax.other_start = start
  syntax.takes_final_newline = nil
  syntax.rules = {}
  syntax.rule_named = {}
  for i, rule in ipairs(original.rules) do
    syntax.rules[i] = lists.shallow_copy(rule)
    syntax.rules[i].unused = not is_reached[rule.name]
    syntax.rule_named[rule.name] = syntax.rules[i]
  end
  syntax.lexicon = lists.shallow_copy(original.lexicon)
  syntax.lexicon.rules = {}
  for i, rule in ipairs(original.lexicon.rules) do
    syntax.lexicon.rules[i] = lists.shallow_copy(rule)
  end
  return syntax
end

--- Gives a lexical rule to each literal that is reached and had none. Returns those rules.
---@param lexicon ll1.Lexicon
---@param is_reached table<string, true>
---@return table<ll1.LexicalRule, true>
local function scan_new_literals(lexicon, is_reached)
  local is_new = {}
  local still_unscanned = {}
  for _, literal in ipairs(lexicon.unscanned) do
    if is_reached[lexicon.terminals[literal.terminal].name] then
      Lexicon.add_literal(lexicon, literal.terminal, literal)
      is_new[lexicon.rules[#lexicon.rules]] = true
    else
      still_unscanned[#still_unscanned + 1] = literal
    end
  end
  lexicon.unscanned = still_unscanned
  return is_new
end

--- Lets the wildcards take the literals that are now scanned too.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
local function widen_wildcards(found, syntax)
  local literals = {}
  for _, rule in ipairs(syntax.lexicon.rules) do
    if rule.literal then
      literals[#literals + 1] = rule.terminal
    end
  end
  syntax.wildcards = {}
  wildcards.resolve(found, syntax, literals)
end

--- The same grammar from another start. It stops with a problem if there is no such rule, and adds
--- to `found` any tie that the literals of that rule bring.
---@param found ll1.Problem[]
---@param written ll1.Analysis of a grammar that was read with no mistake
---@param start string
---@return ll1.Analysis
return function(found, written, start)
  check_name(written.model, start)
  local is_reached = reached_from(written.model.syntax, start)
  local syntax = copy_syntax(written.model.syntax, start, is_reached)
  local new_rules = scan_new_literals(syntax.lexicon, is_reached)
  local has_new_literals = next(new_rules) ~= nil
  if has_new_literals and syntax.lexicon.indent then
    layout.mark_brackets(syntax)
  end
  start_modes.assign(syntax, new_rules)
  if has_new_literals or #syntax.lexicon.mode_names > 1 then
    scanner.compile(syntax.lexicon, found)
  end

  -- Lowering a rewritten grammar again would undo what it has been through.
  if has_new_literals and next(syntax.wildcards) and written.model.lowered_for then
    widen_wildcards(found, syntax)
    return Analysis.new(lower(syntax))
  end
  local model = lists.shallow_copy(written.model)
  model.syntax = syntax
  model.start = model.rule_numbers[start]
  return Analysis.new(model)
end
