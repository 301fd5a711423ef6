--- Says in few words what could have stood at an error. The longer the list of terminals, the more
--- is done to it:
---
---     a few        all are named                  ',' or ']'
---     more         rules stand for their FIRST    a value or ']'
---     still many   operators count as one         an operator, 'as' or 'from'
---     too many     so do other kinds              a keyword (such as 'alter') or ';'
---     nearly all   a wildcard stands for them     any token but '}'
---
--- Each expected terminal is named, or is part of something that is. The closer of the innermost
--- bracket and the end of the input come last.
local any_token = require "ll1.run.errors.any_token"
local byte_order = require "ll1.support.byte_order"
local kinds = require "ll1.run.errors.kinds"
local lists = require "ll1.support.lists"
local starters = require "ll1.run.errors.starters"
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

--- Up to this many terminals are all named.
local MOST_NAMED = 6

--- In a list with more phrases than this, the operators count as one.
local MOST_WITH_OPERATORS = 9

--- So they do in a shorter one, if `precedence` has more than this many of them.
local MOST_WITH_LEVELS = 4

--- In a list with more phrases than this, other kinds count as one too, the largest first.
local MOST_PHRASES = 12

--- A kind stands for at least this many phrases.
local FEWEST_IN_KIND = 3

--- A list on its way to being short.
---@class ll1.Summary
---@field rules ll1.Starter[] those that are named
---@field groups table<ll1.Kind, string[]> the phrases for the other terminals, in order
---@field levelled integer how many of those terminals are operators in `precedence`
---@field is_merged table<ll1.Kind, true> the kinds that count as one

--- The phrases in their order, each only once: several tokens may have one label.
---@param phrases string[]
---@return string[]
local function distinct(phrases)
  local kept = {}
  local is_kept = {}
  for _, phrase in ipairs(phrases) do
    if not is_kept[phrase] then
      is_kept[phrase] = true
      kept[#kept + 1] = phrase
    end
  end
  return kept
end

---@param syntax ll1.Syntax
---@param rules ll1.Starter[]
---@param others ll1.Terminal[]
---@param naming ll1.Naming
---@return ll1.Summary
local function new_summary(syntax, rules, others, naming)
  local summary = { rules = rules, groups = {}, levelled = 0, is_merged = {} }
  for _, kind in ipairs(kinds.ALL) do
    summary.groups[kind] = {}
  end
  for _, terminal in ipairs(others) do
    table.insert(summary.groups[kinds.of(syntax, terminal)], naming(terminal))
    if kinds.has_level(syntax, terminal) then
      summary.levelled = summary.levelled + 1
    end
  end
  for _, kind in ipairs(kinds.ALL) do
    summary.groups[kind] = byte_order.sort(distinct(summary.groups[kind]))
  end
  return summary
end

--- The rules come first, then the kinds, and then single terminals.
---@param summary ll1.Summary
---@param found_kind ll1.Kind?
---@return string[]
local function phrases_of(summary, found_kind)
  local phrases = {}
  for i, rule in ipairs(summary.rules) do
    phrases[i] = rule.noun
  end
  local singles = {}
  for _, kind in ipairs(kinds.ALL) do
    if summary.is_merged[kind] then
      phrases[#phrases + 1] = kinds.phrase(kind, summary.groups[kind][1], found_kind)
    else
      lists.append(singles, summary.groups[kind])
    end
  end
  lists.append(phrases, byte_order.sort(singles))
  return phrases
end

--- Whether a rule starts only with operators.
---@param syntax ll1.Syntax
---@param rule ll1.Starter
---@return boolean
local function is_operator_rule(syntax, rule)
  for _, terminal in ipairs(rule.first) do
    if kinds.of(syntax, syntax.lexicon.terminals[terminal]) ~= kinds.OPERATOR then
      return false
    end
  end
  return true
end

--- "An operator" also stands for such rules as "a binary operator" and "an assignment operator".
---@param syntax ll1.Syntax
---@param summary ll1.Summary
local function merge_operators(syntax, summary)
  local other_rules = {}
  for _, rule in ipairs(summary.rules) do
    if not is_operator_rule(syntax, rule) then
      other_rules[#other_rules + 1] = rule
    end
  end
  local merged_rules = #summary.rules - #other_rules
  if merged_rules + #summary.groups[kinds.OPERATOR] >= FEWEST_IN_KIND then
    summary.rules = other_rules
    summary.is_merged[kinds.OPERATOR] = true
  end
end

--- The kind with the most phrases, of those that can still be merged.
---@param summary ll1.Summary
---@return ll1.Kind?
local function largest_kind(summary)
  local largest
  local most = FEWEST_IN_KIND - 1
  for _, kind in ipairs(kinds.ALL) do
    if not summary.is_merged[kind] and #summary.groups[kind] > most then
      largest = kind
      most = #summary.groups[kind]
    end
  end
  return largest
end

---@param syntax ll1.Syntax
---@param summary ll1.Summary
local function shorten(syntax, summary)
  if summary.levelled > MOST_WITH_LEVELS or #phrases_of(summary) > MOST_WITH_OPERATORS then
    merge_operators(syntax, summary)
  end
  while #phrases_of(summary) > MOST_PHRASES and largest_kind(summary) do
    summary.is_merged[largest_kind(summary)] = true
  end
end

---@param case ll1.Case
---@param closer integer? the terminal that ends the innermost bracket
---@param found_kind ll1.Kind? that of the token at the error
---@param naming ll1.Naming
---@return string words
---@return string[]? phrases those that they are made of
return function(case, closer, found_kind, naming)
  local expected = case.failure.expected
  local syntax = case.analysis.model.syntax
  local tokens = syntax.lexicon.terminals
  local is_expected = lists.to_set(expected)
  local is_long = #expected > MOST_NAMED
  local rules = {}
  local is_covered = {}
  if is_long then
    local any = any_token.phrase(syntax, expected)
    if any and is_expected[TERMINAL.END] then
      return any .. ", or " .. naming(tokens[TERMINAL.END])
    elseif any then
      return any
    end
    rules, is_covered = starters.cover(case, is_expected)
  end

  local others = {}
  for _, terminal in ipairs(expected) do
    if not is_covered[terminal] and terminal ~= closer and terminal ~= TERMINAL.END then
      others[#others + 1] = tokens[terminal]
    end
  end
  local summary = new_summary(syntax, rules, others, naming)
  if is_long then
    shorten(syntax, summary)
  end

  local phrases = phrases_of(summary, found_kind)
  if is_expected[closer] and not is_covered[closer] then
    phrases[#phrases + 1] = naming(tokens[closer])
  end
  if is_expected[TERMINAL.END] and not is_covered[TERMINAL.END] then
    phrases[#phrases + 1] = naming(tokens[TERMINAL.END])
  end
  phrases = distinct(phrases)
  return wording.series(phrases, "or"), phrases
end
