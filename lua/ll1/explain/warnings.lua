--- Finds what builds under any method, but is probably not meant.
local hiding = require "ll1.explain.hiding"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local scanner = require "ll1.tokens.scanner"
local TERMINAL = require "ll1.support.terminal"

local line_ends = lazy "ll1.explain.line_ends"
local regex_habits = lazy "ll1.explain.regex_habits"

local warnings = {}

--- The author's rules and named tokens that the start does not reach.
---@param analysis ll1.Analysis
---@return string[] rules
---@return string[] tokens
function warnings.unused(analysis)
  local model = analysis.model
  local rules = {}
  for _, rule in ipairs(model.syntax.rules) do
    if not analysis.reachable[model.rule_numbers[rule.name]] then
      rules[#rules + 1] = rule.name
    end
  end
  local tokens = {}
  for number, terminal in ipairs(model.syntax.lexicon.terminals) do
    local is_used = analysis.reachable[number] or terminal.is_excluded
    if number >= TERMINAL.FIRST and not terminal.literal and not is_used then
      tokens[#tokens + 1] = terminal.name
    end
  end
  return rules, tokens
end

---@param found ll1.Problem[]
---@param analysis ll1.Analysis
local function check_unused(found, analysis)
  local model = analysis.model
  local lexicon = model.syntax.lexicon
  local rules, tokens = warnings.unused(analysis)
  local start = Model.name(model, model.start)
  for _, name in ipairs(rules) do
    problems.add(found, "unreachable_rule", place.rule(name), { start = start })
  end
  for _, name in ipairs(tokens) do
    -- A token with a `scan` may be there only to refuse its text.
    if not lexicon.terminals[lexicon.numbers[name]].scanned then
      problems.add(found, "unused_token", place.token(name))
    end
  end
end

--- Each check is made only if a quick look finds its signs, so most grammars load none of them.
---@param found ll1.Problem[]
---@param rule ll1.LexicalRule|ll1.Fragment one that is a pattern
local function check_signs(found, rule)
  if rule.text:find("(?", 1, true) then
    regex_habits.check_groups(found, rule)
  end
  if rule.text:find "[^%%][*+-]%?" or rule.text:find "%%%%[*+-]%?" then
    regex_habits.check_repetitions(found, rule)
  end
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
local function check_patterns(found, lexicon)
  local may_close_tag = false
  for _, rule in ipairs(lexicon.rules) do
    if not rule.literal then
      check_signs(found, rule)
      if rule.text:find(")-", 1, true) then
        regex_habits.check_lazy_escapes(found, rule)
      end
      may_close_tag = may_close_tag or rule.text:find("%}", 1, true) ~= nil
    end
    if rule.text:find "\\[nrt]" then
      regex_habits.check_escapes(found, rule)
    end
  end
  for _, fragment in ipairs(lexicon.fragments or {}) do
    if fragment.text then
      check_signs(found, fragment)
    end
  end
  if may_close_tag then
    regex_habits.check_template_tags(found, lexicon.rules)
  end
end

--- Whether a line end can be a token. Under the contextual lexer even a rule that loses it can be.
---@param lexicon ll1.Lexicon
---@return boolean
local function may_have_line_end_token(lexicon)
  for mode = 1, #lexicon.mode_names do
    local winner = scanner.winner(lexicon, mode, "\n")
    if winner and (winner.terminal or lexicon.is_contextual) then
      return true
    end
  end
  return false
end

---@param written ll1.Analysis of a grammar that was read with no mistake
---@return ll1.Problem[]
function warnings.find(written)
  local syntax = written.model.syntax
  local found = {}
  -- These come first, since a slip is often why a rule cannot be reached.
  for _, warning in ipairs(syntax.given_warnings or syntax.warnings) do
    found[#found + 1] = lists.shallow_copy(warning)
  end
  if syntax.given_warnings then
    return found
  end
  -- A start that a caller has chosen is meant to reach only a part of the grammar.
  if not syntax.other_start then
    check_unused(found, written)
  end
  check_patterns(found, syntax.lexicon)
  if may_have_line_end_token(syntax.lexicon) then
    line_ends.report(found, syntax.lexicon)
  end
  hiding.report(found, written)
  return found
end

return warnings
