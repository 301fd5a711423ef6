--- Has the core make the scanner of a lexicon.
local core = require "ll1.core"
local lazy = require "ll1.support.lazy"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local objections = lazy "ll1.tokens.objections"
local priorities = lazy "ll1.tokens.priorities"

local scanner = {}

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
    objections.report_tie(found, lexicon, tie, raises[tie])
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
  local compiled, list, open_ties, simulated = core.lexicon(for_core(lexicon))
  lexicon.compiled = compiled
  lexicon.open_ties = open_ties
  for _, number in ipairs(simulated) do
    lexicon.rules[number].is_simulated = true
  end
  if #list > 0 then
    scanner.report_ties(found, lexicon, objections.report(found, lexicon, list))
  end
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
