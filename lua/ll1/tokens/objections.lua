--- Turns what the core objects to in a lexicon into problems.
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local wording = require "ll1.support.wording"

local objections = {}

--- In the order of ll1_PatternFault in csrc/pattern/pattern.h.
local PATTERN_FAULTS = {
  "unclosed_group",
  "unopened_group",
  "unclosed_set",
  "lone_percent",
  "unknown_class",
  "backslash_class",
  "not_regular",
  "anchor",
  "bad_range",
  "bad_count",
  "too_deep",
  "too_large",
  "unknown_property",
  "frontier_without_set",
  "wide_frontier",
  "bare_frontier",
  "unknown_fragment",
  "fragment_in_set",
  "left_recursion",
}

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param rule ll1.LexicalRule|ll1.Fragment
---@param objection table
local function report_pattern(found, lexicon, rule, objection)
  local fault = PATTERN_FAULTS[objection.fault]
  local column = wording.column(rule.text or "", objection.offset)
  if fault == "too_deep" then
    problems.add(found, "limit", rule.place, { limit = "max_group_depth", column = column })
  elseif fault == "too_large" then
    problems.add(found, "limit", rule.place, { limit = "max_nfa_nodes" })
  else
    local details = { pattern = rule.text, column = column, fault = fault }
    if fault == "unknown_fragment" then
      details.name = rule.text:match("^\\g{(.-)}", objection.offset)
      details.known = {}
      for i, fragment in ipairs(lexicon.fragments) do
        details.known[i] = fragment.name
      end
    end
    problems.add(found, "malformed_pattern", rule.place, details)
  end
end

---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param tie ll1.Tie
---@param raise ll1.Raise? the priority that settles it
function objections.report_tie(found, lexicon, tie, raise)
  local rule = lexicon.rules[tie.rule]
  local rival = lexicon.rules[tie.rival]
  local one_is_skipped = (rule.terminal == nil) ~= (rival.terminal == nil)
  local between = "patterns"
  if rule.literal then
    between = "literals"
  elseif one_is_skipped and tie.text ~= "" and wording.is_blank(tie.text) then
    between = "skipped_space"
  end
  local where = place.both(rule.place, rival.place)
  local details = { text = tie.text, between = between, before = tie.before }
  if raise and between == "patterns" then
    details.raised = lexicon.rules[raise.rule].place
    if rule.terminal and rival.terminal then
      local loser = rule
      if raise.rule == tie.rule then
        loser = rival
      end
      details.outranked = lexicon.terminals[loser.terminal].name
    end
    details.change = {
      field = "priority",
      value = raise.priority,
      token = details.raised.token,
      skip = details.raised.number,
    }
  end
  problems.add(found, "token_tie", where, details)
end

--- Reports all but the ties, and returns those that are worth a report.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param list table[] from `core.lexicon`
---@return ll1.Tie[]
function objections.report(found, lexicon, list)
  local matches_empty = {}
  local ties = {}
  for _, objection in ipairs(list) do
    local rule = lexicon.rules[objection.rule]
    local rival = lexicon.rules[objection.rival]
    if objection.kind == "pattern" then
      report_pattern(found, lexicon, rule, objection)
    elseif objection.kind == "fragment" then
      report_pattern(found, lexicon, lexicon.fragments[objection.rule], objection)
    elseif objection.kind == "empty" then
      matches_empty[rule] = true
      problems.add(found, "empty_match", rule.place, { pattern = rule.text })
    elseif objection.kind == "states" then
      problems.add(found, "limit", rule.place, { limit = "max_dfa_states" })
    elseif objection.kind == "work" then
      problems.add(found, "limit", rule.place, { limit = "max_dfa_work" })
    elseif not matches_empty[rule] and not matches_empty[rival] then
      -- A pattern that matches the empty string is not what its author meant, and nor are its ties.
      ties[#ties + 1] = objection
    end
  end
  return ties
end

return objections
