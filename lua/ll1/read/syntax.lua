--- The grammar as its author wrote it. The reader of each notation fills one through these
--- functions, and every later stage sees only the result.
local lazy = require "ll1.support.lazy"
local Lexicon = require "ll1.tokens.lexicon"
local lists = require "ll1.support.lists"
local scanner = require "ll1.tokens.scanner"

local layout = lazy "ll1.tokens.layout"
local modes = lazy "ll1.tokens.modes"

local Syntax = {}

---@class ll1.Alternative
---@field rule string
---@field number integer its position in that rule
---@field text string?
---@field line integer? in the text of textbook notation
---@field tree ll1.Tree? absent when it is malformed
---@field action function?
---@field tag any
---@field ctx boolean?
---@field greedy boolean?
---@field when function?
---@field level_name string? what it has as `level`
---@field level ll1.Level? the level that lists that

---@class ll1.Rule
---@field name string
---@field alternatives ll1.Alternative[]
---@field unused boolean? the start does not reach it

---@class ll1.Level
---@field number integer tighter upwards
---@field kind "left"|"right"|"nonassoc"|"prefix"|"postfix"

---@class ll1.Syntax
---@field rules ll1.Rule[] the start first
---@field other_start string? the rule that a caller has made the start, in place of the first
---@field takes_final_newline boolean? an optional NEWLINE follows that start
---@field rule_named table<string, ll1.Rule>
---@field lexicon ll1.Lexicon
---@field wildcards table<string, ll1.Wildcard> each `.` and `~x`, by its text
---@field levels table<"infix"|"prefix"|"postfix", table<string, ll1.Level>>? by the operator's name
---@field listing ll1.Alternative[]? for textbook notation, the productions as they were numbered
---@field definition table? a copy of the definition, if it was read from one
---@field options ll1.Options those that are fields of the definition
---@field is_sound boolean? it was read with no mistake
---@field warnings ll1.Problem[] those that reading it has found
---@field given_warnings ll1.Problem[]? those that the definition lists, which stand for all others
---@field predicates table<string, function>? what `&name` asks

---@return ll1.Syntax
function Syntax.new()
  return {
    rules = {},
    rule_named = {},
    lexicon = Lexicon.new(),
    wildcards = {},
    options = {},
    warnings = {},
  }
end

--- Adds a rule with no alternatives yet. The first is the start.
---@param self ll1.Syntax
---@param name string
---@return ll1.Rule
function Syntax.add_rule(self, name)
  local rule = { name = name, alternatives = {} }
  self.rules[#self.rules + 1] = rule
  self.rule_named[name] = rule
  return rule
end

--- Adds an alternative, whose other fields the caller fills.
---@param rule ll1.Rule
---@param text string?
---@return ll1.Alternative
function Syntax.add_alternative(rule, text)
  local number = #rule.alternatives + 1
  rule.alternatives[number] = { rule = rule.name, number = number, text = text }
  return rule.alternatives[number]
end

--- Whether some alternative passes a test.
---@param self ll1.Syntax
---@param test fun(alternative: ll1.Alternative): boolean
---@return boolean
function Syntax.any_alternative(self, test)
  for _, rule in ipairs(self.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if test(alternative) then
        return true
      end
    end
  end
  return false
end

--- Completes the lexicon, now that the rules are known, and makes its scanner. Returns false if
--- the grammar is too large to go on with.
---@param self ll1.Syntax
---@param found ll1.Problem[]
---@return boolean
function Syntax.finish(self, found)
  if self.lexicon.indent then
    layout.mark_brackets(self)
  end
  if self.lexicon.names_modes then
    modes.assign(self, found)
  end
  return scanner.compile(self.lexicon, found)
end

--- The same grammar with a scanner for some lexer. It is a copy, unless it has that one already.
---@param self ll1.Syntax
---@param found ll1.Problem[] gets what that lexer cannot take
---@param lexer "plain"|"contextual"
---@return ll1.Syntax
function Syntax.with_lexer(self, found, lexer)
  local is_contextual = lexer == "contextual"
  if is_contextual == self.lexicon.is_contextual or not self.is_sound then
    return self
  end
  local copy = lists.shallow_copy(self)
  copy.lexicon = lists.shallow_copy(self.lexicon)
  copy.lexicon.is_contextual = is_contextual
  local earlier_problems = #found
  scanner.compile(copy.lexicon, found)
  copy.is_sound = #found == earlier_problems
  return copy
end

return Syntax
