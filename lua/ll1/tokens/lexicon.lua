--- The terminals of a grammar, and the scanner that the core makes of them.
local core = require "ll1.core"
local problems = require "ll1.problems"
local wording = require "ll1.support.wording"

local limits = core.limits
local lexicon = {}

---@class ll1.Terminal
---@field name string
---@field literal string? the text that it is spelled as
---@field valued boolean? it gives its text, or what `convert` makes of it
---@field convert function?
---@field label string?
---@field opens boolean? it pushes a mode
---@field closes boolean? it pops one
---@field scanned boolean? it has a `scan`

--- Its list holds the lexical rules, as `core.lexicon` takes them.
---@class ll1.Lexicon
---@field tokens ll1.Terminal[] by number; the first is the end of the input
---@field numbers table<string, integer>
---@field terminals integer one more than the last number
---@field modes integer
---@field scans boolean? some rule has `scan`
---@field warnings string[] about modes
---@field compiled userdata

local TOKEN_FIELDS = {
  "string",
  "function",
  label = "string",
  priority = "integer",
  scan = "function",
  mode = "string or a table",
  push = "string",
  pop = "boolean",
}

--- In the order of ll1_PatternFault in csrc/pattern.h.
local PATTERN_FAULTS = {
  "this '(' is never closed; write '%(' to match one",
  "this ')' closes nothing; write '%)' to match one",
  "this '[' is never closed; write '%[' to match one",
  "'%' has nothing after it; write '%%' to match one",
  "there is no such class; the classes are %a %c %d %g %l %p %s %u %w %x and their capitals",
  "a backslash is an ordinary character; the classes are %d, %w and %s (write %\\d for a backslash and a d)",
  "%b, %f and back-references are not supported; let a `scan` function find the token's end",
  "anchors are not supported; write %^ or %$ for the character, or look around in a `scan` function",
  "this range is empty or malformed",
  "the first count is larger than the second",
  ("groups nest past the limit of %d"):format(limits.max_group_depth),
  ("the patterns grow past the limit of %d NFA nodes"):format(limits.max_nfa_nodes),
}

lexicon.NARROW_SKIP = 'leave it out of `skip`, as skip = { "[ \\t]+" } does for line ends'

---@return ll1.Lexicon
function lexicon.new()
  return {
    tokens = { { name = "$" } },
    numbers = { ["$"] = 1 },
    terminals = 2,
    modes = 1,
    warnings = {},
  }
end

---@param self ll1.Lexicon
---@param terminal ll1.Terminal
---@return integer number
function lexicon.add_terminal(self, terminal)
  local number = self.terminals
  self.tokens[number], self.numbers[terminal.name], self.terminals = terminal, number, number + 1
  return number
end

--- Makes the scanner match a terminal's spelling.
---@param self ll1.Lexicon
---@param number integer
---@param fold boolean?
---@param soft boolean?
function lexicon.add_literal(self, number, fold, soft)
  local terminal = self.tokens[number]
  self[#self + 1] = {
    where = "literal " .. wording.printable(terminal.name),
    terminal = number,
    text = terminal.literal,
    literal = true,
    modes = 1,
    fold = fold,
    soft = soft,
  }
end

--- Adds a pattern as a definition gives it, for the token `name` or else to be skipped.
---@param self ll1.Lexicon
---@param mistakes string[]
---@param where string
---@param given any
---@param name string?
function lexicon.add_pattern(self, mistakes, where, given, name)
  local rule = { given }
  if type(given) == "table" then
    rule = problems.checked(mistakes, where, given, TOKEN_FIELDS)
    if given[1] == nil then
      problems.add(mistakes, where, "the pattern, its first item, is missing")
    end
  elseif type(given) ~= "string" then
    rule = {}
    problems.add(mistakes, where, "must be a string or a table, not a %s", type(given))
  end
  rule.terminal = name
    and lexicon.add_terminal(self, {
      name = name,
      valued = true,
      convert = rule[2],
      label = rule.label,
      opens = rule.push ~= nil,
      closes = rule.pop,
      scanned = rule.scan ~= nil,
    })
  rule.where, rule.text, rule.pushes, rule.push = where, rule[1], rule.push, nil
  self[#self + 1], rule.modes = rule.text and rule or nil, 1
  self.scans = self.scans or rule.scan ~= nil
end

---@param self ll1.Lexicon
---@param mistakes string[]
---@param problem table
local function report(self, mistakes, problem)
  local rule, rival = self[problem.rule], self[problem.rival]
  if problem.kind == "states" or problem.kind == "work" then
    local limit = problem.kind == "states" and limits.max_dfa_states .. " DFA states"
      or limits.max_dfa_work .. " steps to make its DFA states"
    problems.add(mistakes, "tokens", "the scanner grows past the limit of %s", limit)
    return
  end
  local pattern = '"' .. wording.clipped(rule.text, 100) .. '"'
  if problem.kind == "pattern" then
    local column = (utf8.len(rule.text, 1, problem.offset - 1) or problem.offset - 1) + 1
    problems.add(
      mistakes,
      rule.where,
      "pattern %s, column %d: %s",
      pattern,
      column,
      PATTERN_FAULTS[problem.fault]
    )
  elseif problem.kind == "empty" then
    local hint = rule.text:find "^%-%-"
        and "; '-' repeats what is before it, so write '%-' to match one"
      or ""
    problems.add(
      mistakes,
      rule.where,
      "pattern %s matches the empty string, but a token needs at least one character%s",
      pattern,
      hint
    )
  else
    local skips_blank = not (rule.terminal and rival.terminal) and not problem.text:find "%S"
    local fix = rule.literal and "use one spelling"
      or skips_blank and (rule.terminal or rival.terminal) and lexicon.NARROW_SKIP
      or "give one a higher `priority`, or change its pattern"
    problems.add(
      mistakes,
      rule.where .. " and " .. rival.where,
      'both match "%s"; %s',
      wording.clipped(problem.text, 60),
      fix
    )
  end
end

--- Builds the scanner. Returns false if there are too many terminals to go on.
---@param self ll1.Lexicon
---@param mistakes string[]
---@return boolean
function lexicon.compile(self, mistakes)
  if self.terminals - 2 > limits.max_terminals then
    problems.add(
      mistakes,
      "tokens",
      "the grammar goes past the limit of %d terminals",
      limits.max_terminals
    )
    return false
  end
  local compiled, found = core.lexicon(self)
  self.compiled = compiled
  local empty = {}
  for _, problem in ipairs(found) do
    empty[problem.rule] = empty[problem.rule] or problem.kind == "empty"
    -- A pattern that matches the empty string is not what its author meant, and nor are its ties.
    if problem.kind ~= "tie" or not (empty[problem.rule] or empty[problem.rival]) then
      report(self, mistakes, problem)
    end
  end
  return true
end

return lexicon
