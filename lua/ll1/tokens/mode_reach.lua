--- Compares the modes in which each lexical rule applies with those in which the rules want it.
--- modes.lua has an example.
local Lexicon = require "ll1.tokens.lexicon"
local mode_flow = require "ll1.tokens.mode_flow"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local mode_reach = {}

local DEFAULT_MODE = Lexicon.DEFAULT_MODE
local FEW_MODES = 4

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
function mode_reach.skips_switch_modes(lexicon)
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

--- Moves each literal to the modes that want it. Warnings go to `syntax.warnings`.
---@param syntax ll1.Syntax
function mode_reach.place_literals(syntax)
  local lexicon = syntax.lexicon
  if mode_reach.skips_switch_modes(lexicon) or not is_worth_following(lexicon) then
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

return mode_reach
