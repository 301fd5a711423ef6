--- Finds what builds under any method, but is probably not meant.
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local scanner = require "ll1.tokens.scanner"
local TERMINAL = require "ll1.support.terminal"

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
    if number >= TERMINAL.FIRST and not terminal.literal and not analysis.reachable[number] then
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

--- Warns of a group that is written as in a regular expression, such as `(?:`.
---@param found ll1.Problem[]
---@param rule ll1.LexicalRule
local function check_groups(found, rule)
  local without_escapes = rule.text:gsub("%%.", "x")
  local without_sets = without_escapes:gsub("%[%^?.[^]]*%]", "x")
  local opening = without_sets:match "%(%?[:=!<]"
  if opening then
    problems.add(found, "regex_group", rule.place, { opening = opening })
  end
end

--- Warns of a pattern or a literal that has nothing to match but `\n`, `\r` and `\t` as two
--- characters each, as [[\r?\n]] does.
---@param found ll1.Problem[]
---@param rule ll1.LexicalRule
local function check_escapes(found, rule)
  local rest, escapes = rule.text:gsub("\\[nrt]", "")
  if escapes > 0 and not rest:find "[^][ ()?*+|]" then
    problems.add(found, "bare_escape", rule.place)
  end
end

--- Warns of a line end that is a token, where a space before it would have both skipped.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
local function check_line_ends(found, lexicon)
  for mode = 1, #lexicon.mode_names do
    local alone = scanner.winner(lexicon, mode, "\n")
    if alone and alone.terminal then
      local after_space = scanner.winner(lexicon, mode, " \n")
      if after_space and not after_space.terminal then
        problems.add(found, "skipped_line_end", alone.place, { skip = after_space.place })
      end
    end
  end
end

---@param written ll1.Analysis of a grammar that was read with no mistake
---@return ll1.Problem[]
function warnings.find(written)
  local syntax = written.model.syntax
  local found = {}
  -- These come first, since a slip is often why a rule cannot be reached.
  for _, warning in ipairs(syntax.warnings) do
    found[#found + 1] = lists.shallow_copy(warning)
  end
  check_unused(found, written)
  for _, rule in ipairs(syntax.lexicon.rules) do
    if not rule.literal then
      check_groups(found, rule)
    end
    check_escapes(found, rule)
  end
  check_line_ends(found, syntax.lexicon)
  return found
end

return warnings
