--- Has the core make the scanner of a lexicon, and turns what it objects to into problems.
local core = require "ll1.core"
local lazy = require "ll1.support.lazy"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

local priorities = lazy "ll1.tokens.priorities"

local scanner = {}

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

--- The core takes a set of modes as a list.
---@param modes table<integer, true>
---@param count integer
---@return integer[]
local function mode_list(modes, count)
  local list = {}
  for mode = 1, count do
    if modes[mode] then
      list[#list + 1] = mode
    end
  end
  return list
end

--- A lexicon as `core.lexicon` takes it.
---@param lexicon ll1.Lexicon
---@return table
local function for_core(lexicon)
  local request = {
    terminals = #lexicon.terminals + 1,
    modes = #lexicon.mode_names,
    fragments = lexicon.fragments,
    start_modes = lexicon.start_modes,
    contextual = lexicon.is_contextual,
    utf8 = lexicon.utf8,
    only_utf8 = lexicon.only_utf8,
    newline = lexicon.newline,
    indent = lexicon.indent,
    dedent = lexicon.dedent,
  }
  for i, rule in ipairs(lexicon.rules) do
    request[i] = {
      text = rule.text,
      terminal = rule.terminal,
      priority = rule.priority,
      scan = rule.scan,
      opener = rule.nested and rule.nested.opener,
      closer = rule.nested and rule.nested.closer,
      has_converter = rule.convert ~= nil,
      literal = rule.literal,
      fold = rule.fold,
      soft = rule.soft,
      reserved = rule.reserved,
      bracket = rule.bracket,
      modes = mode_list(rule.modes, #lexicon.mode_names),
      push = rule.push,
      pop = rule.pop,
      more = rule.more,
      ordered = rule.ordered,
    }
  end
  return request
end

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
local function report_tie(found, lexicon, tie, raise)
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
    details.change = {
      field = "priority",
      value = raise.priority,
      token = details.raised.token,
      skip = details.raised.number,
    }
  end
  problems.add(found, "token_tie", where, details)
end

--- Reports some ties, each with the priority that settles it if there is one.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param ties ll1.Tie[]
function scanner.report_ties(found, lexicon, ties)
  if #ties == 0 then
    return
  end
  local raises = priorities.settle(for_core(lexicon), ties)
  for _, tie in ipairs(ties) do
    report_tie(found, lexicon, tie, raises[tie])
  end
end

--- Makes the scanner, as `lexicon.compiled`. Returns false if there are too many terminals to go on.
---@param lexicon ll1.Lexicon
---@param found ll1.Problem[]
---@return boolean
function scanner.compile(lexicon, found)
  local one_too_many = lexicon.terminals[TERMINAL.FIRST + core.limits.max_terminals]
  if one_too_many then
    local where = place.token(one_too_many.name)
    if one_too_many.literal then
      where = place.literal(one_too_many.name)
    end
    problems.add(found, "limit", where, { limit = "max_terminals" })
    return false
  end
  local compiled, objections, open_ties, simulated = core.lexicon(for_core(lexicon))
  lexicon.compiled = compiled
  lexicon.open_ties = open_ties
  for _, number in ipairs(simulated) do
    lexicon.rules[number].is_simulated = true
  end
  local matches_empty = {}
  local ties = {}
  for _, objection in ipairs(objections) do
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
  scanner.report_ties(found, lexicon, ties)
  return true
end

--- The lexical rule that takes the whole of a text in a mode, if any does.
---@param lexicon ll1.Lexicon
---@param mode integer
---@param text string
---@return ll1.LexicalRule?
function scanner.winner(lexicon, mode, text)
  return lexicon.rules[core.winner(lexicon.compiled, mode, text)]
end

return scanner
