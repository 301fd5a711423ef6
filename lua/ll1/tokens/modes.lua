--- Gives every lexical rule the modes that it applies in.
---
--- A named token says which those are. A literal cannot, so it applies in "default", unless the
--- rules want it only in other modes. With
---
---     open  = { "{{", push = "code" }
---     close = { "}}", mode = "code", pop = true }
---     hole: open name ++ '.' close
---
--- '.' is wanted only between a push of "code" and its pop, so it moves from "default" to "code".
local lazy = require "ll1.support.lazy"
local Lexicon = require "ll1.tokens.lexicon"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local mode_flow = lazy "ll1.tokens.mode_flow"

local modes = {}

local DEFAULT_MODE = Lexicon.DEFAULT_MODE
local FEW_MODES = 4

--- Numbers the modes in the order of their first mention, and fills each rule's `modes`.
---@param lexicon ll1.Lexicon
---@param found ll1.Problem[]
---@return table<string, integer> numbers
local function number_modes(lexicon, found)
  local names = lexicon.mode_names
  local numbers = { default = DEFAULT_MODE }
  local first_past_limit
  for _, rule in ipairs(lexicon.rules) do
    rule.modes = {}
    for _, name in ipairs(rule.mode_names) do
      if type(name) ~= "string" then
        problems.add(found, "mode_not_a_string", rule.place, { given = name })
      elseif numbers[name] then
        rule.modes[numbers[name]] = true
      elseif #names == limits.max_modes then
        first_past_limit = first_past_limit or rule
      else
        names[#names + 1] = name
        numbers[name] = #names
        rule.modes[#names] = true
      end
    end
  end
  if first_past_limit then
    problems.add(found, "limit", first_past_limit.place, { limit = "max_modes" })
  end
  return numbers
end

--- The number of a mode that a rule pushes. One that no token has is empty, and gets a warning.
---@param syntax ll1.Syntax
---@param numbers table<string, integer>
---@param rule ll1.LexicalRule
---@param name any
---@param found ll1.Problem[]
---@return integer?
local function pushed_mode(syntax, numbers, rule, name, found)
  local names = syntax.lexicon.mode_names
  if type(name) ~= "string" then
    problems.add(found, "mode_not_a_string", rule.place, { given = name })
  elseif not numbers[name] and #names < limits.max_modes then
    -- A definition that a program has made may mean a mode to have no tokens.
    if not syntax.given_warnings then
      local details = { name = name, known = lists.copy(names) }
      problems.add(found, "unknown_mode", rule.place, details)
    end
    names[#names + 1] = name
    numbers[name] = #names
  elseif not numbers[name] and not problems.has_error(found) then
    problems.add(found, "limit", rule.place, { limit = "max_modes" })
  end
  return numbers[name]
end

---@param syntax ll1.Syntax
---@param numbers table<string, integer>
---@param found ll1.Problem[]
local function number_pushes(syntax, numbers, found)
  for _, rule in ipairs(syntax.lexicon.rules) do
    if rule.push_names then
      rule.push = {}
      for _, name in ipairs(rule.push_names) do
        rule.push[#rule.push + 1] = pushed_mode(syntax, numbers, rule, name, found)
      end
    end
  end
end

--- Following the modes places the literals. With none, it gives only warnings, which are not worth
--- the time that many modes take.
---@param lexicon ll1.Lexicon
---@return boolean
local function is_worth_following(lexicon)
  for _, rule in ipairs(lexicon.rules) do
    if rule.literal then
      return true
    end
  end
  return #lexicon.mode_names <= FEW_MODES
end

--- Whether skipped text enters or leaves a mode that has tokens. The rules do not show where.
---@param lexicon ll1.Lexicon
---@return boolean
function modes.skips_switch_modes(lexicon)
  local has_tokens = { [DEFAULT_MODE] = true }
  local switched = {}
  for _, rule in ipairs(lexicon.rules) do
    for mode in pairs(rule.modes) do
      if rule.terminal then
        has_tokens[mode] = true
      elseif rule.pop then
        switched[mode] = true
      end
    end
    if rule.push and not rule.terminal then
      for _, mode in ipairs(rule.push) do
        switched[mode] = true
      end
    end
  end
  for mode in pairs(switched) do
    if has_tokens[mode] then
      return true
    end
  end
  return false
end

--- The terminals that an entry with `as` spells. No one rule says where such a terminal applies.
---@param lexicon ll1.Lexicon
---@return table<integer, true>
local function respelt_terminals(lexicon)
  local set = {}
  for _, rule in ipairs(lexicon.rules) do
    if rule.as then
      set[rule.terminal] = true
    end
  end
  return set
end

--- Warns of a literal that is wanted in a mode where it does not apply, and of a named token that
--- applies in none of the modes where it is wanted.
---@param lexicon ll1.Lexicon
---@param rule ll1.LexicalRule
---@param wanted table<integer, true>
---@param warnings ll1.Problem[]
local function check_reach(lexicon, rule, wanted, warnings)
  local missed = {}
  local applies_somewhere = false
  for mode, name in ipairs(lexicon.mode_names) do
    if wanted[mode] and rule.modes[mode] then
      applies_somewhere = true
    elseif wanted[mode] then
      missed[#missed + 1] = name
    end
  end
  if #missed > 0 and (rule.literal or not applies_somewhere) then
    local details = { modes = missed, is_literal = rule.literal }
    problems.add(warnings, "wanted_outside_mode", rule.place, details)
  end
end

--- Mistakes go to `found`, and warnings to `syntax.warnings`.
---@param syntax ll1.Syntax
---@param found ll1.Problem[]
function modes.assign(syntax, found)
  local lexicon = syntax.lexicon
  number_pushes(syntax, number_modes(lexicon, found), found)
  if
    #lexicon.mode_names == 1
    or modes.skips_switch_modes(lexicon)
    or not is_worth_following(lexicon)
  then
    return
  end
  local flow = mode_flow.follow(syntax)
  if flow.exhausted_in then
    problems.add(syntax.warnings, "modes_not_followed", place.rule(flow.exhausted_in))
  end
  if not flow.wanted then
    return
  end
  local is_respelt = respelt_terminals(lexicon)
  for _, rule in ipairs(lexicon.rules) do
    local wanted = rule.terminal and flow.wanted[lexicon.terminals[rule.terminal].name]
    if wanted and rule.literal and not wanted[DEFAULT_MODE] then
      rule.modes = wanted
    elseif wanted and not is_respelt[rule.terminal] then
      check_reach(lexicon, rule, wanted, syntax.warnings)
    end
  end
end

return modes
