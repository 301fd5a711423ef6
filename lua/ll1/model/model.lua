--- A model: a grammar in plain productions with marks, as the rewriting passes and the core see it.
---
--- Symbols are numbered in one row: the terminals, then the author's rules with the start first,
--- then the helpers that lowering makes for groups, options and loops, and last the rules that
--- rewriting derives. A symbol keeps its number in every copy of the model.
---
--- A pass works on a copy. The copy shares its lists of productions with the original, so the pass
--- replaces a rule's list and never changes it, unless it added that rule itself.
local byte_order = require "ll1.support.byte_order"
local lists = require "ll1.support.lists"

local Model = {}

--- A continuation is a rule that carries on a production begun elsewhere, such as the rest of a
--- loop. Unlike other symbols it leaves no entry of its own, but works on those that it finds on
--- the stack. So no mark can be moved past it.
---@class ll1.Nonterminal
---@field name string
---@field owner string the author's rule that it is part of
---@field authored boolean? it is that rule itself
---@field part string? the text of the group, option or loop that it stands for
---@field tree ll1.Tree? that text as it was read
---@field home ll1.Alternative? where that text stands
---@field alias integer? an earlier helper for the same text, with the same productions
---@field is_shared boolean? it is one helper for all the places that have its text, and `home` is the first
---@field is_continuation boolean?
---@field is_operand boolean? precedence derived it, for the places where its parent can start
---@field parent integer? the rule that rewriting derived it from
---@field guard integer? for the helper of `&name`, the number of the mark that holds its function
---@field loop integer[]? what one round of a loop takes

--- All the productions of a model in one list, and the rule of each.
---@class ll1.Numbering
---@field productions ll1.Production[]
---@field left_sides integer[]

---@class ll1.Model
---@field syntax ll1.Syntax
---@field first_rule integer the symbols below it are terminals
---@field start integer the start rule, which is the first unless a caller has chosen another
---@field next_number integer one more than the last symbol
---@field symbols table<integer, ll1.Nonterminal>
---@field rules table<integer, ll1.Production[]>
---@field rule_numbers table<string, integer> nonterminals by name
---@field marks ll1.Mark[]
---@field shared_marks table<string, integer> items by key
---@field pairs { opener: integer, closer: integer }[] the bracket pairs, which only lowering adds to
---@field lowered_for "ll"|"lr"|nil the method, if it is straight from `syntax`. A copy has none
---@field written_numbering ll1.Numbering? that of textbook notation. A copy has none

---@param syntax ll1.Syntax
---@return ll1.Model
function Model.new(syntax)
  local first_rule = #syntax.lexicon.terminals + 1
  return {
    syntax = syntax,
    first_rule = first_rule,
    start = first_rule,
    next_number = first_rule,
    symbols = {},
    rules = {},
    rule_numbers = {},
    marks = {},
    shared_marks = {},
    pairs = {},
  }
end

--- A copy in which rules can be replaced, and rules and marks added.
---@param self ll1.Model
---@return ll1.Model
function Model.copy(self)
  return {
    syntax = self.syntax,
    first_rule = self.first_rule,
    start = self.start,
    next_number = self.next_number,
    symbols = lists.shallow_copy(self.symbols),
    rules = lists.shallow_copy(self.rules),
    rule_numbers = lists.shallow_copy(self.rule_numbers),
    marks = lists.copy(self.marks),
    shared_marks = lists.shallow_copy(self.shared_marks),
    pairs = self.pairs,
  }
end

---@param self ll1.Model
---@param symbol integer
---@return string
function Model.name(self, symbol)
  local known = self.symbols[symbol] or self.syntax.lexicon.terminals[symbol]
  if known then
    return known.name
  end
  return "?"
end

---@param self ll1.Model
---@param symbols integer[]
---@return string[]
function Model.names(self, symbols)
  local names = {}
  for i, symbol in ipairs(symbols) do
    names[i] = Model.name(self, symbol)
  end
  return names
end

---@param self ll1.Model
---@param symbols integer[]
---@return string[]
function Model.sorted_names(self, symbols)
  return byte_order.sort(Model.names(self, symbols))
end

--- The symbol with a name.
---@param self ll1.Model
---@param name string
---@return integer?
function Model.find(self, name)
  return self.rule_numbers[name] or self.syntax.lexicon.numbers[name]
end

--- How many values are in the entry that a symbol leaves: none for a literal or a predicate, and
--- otherwise one.
---@param self ll1.Model
---@param symbol integer
---@return integer
function Model.value_count(self, symbol)
  local terminal = self.syntax.lexicon.terminals[symbol]
  if terminal and not terminal.valued then
    return 0
  end
  local nonterminal = self.symbols[symbol]
  if nonterminal and nonterminal.guard then
    return 0
  end
  return 1
end

---@param self ll1.Model
---@param item integer
---@return boolean
function Model.is_continuation(self, item)
  local nonterminal = self.symbols[item]
  return nonterminal ~= nil and nonterminal.is_continuation == true
end

--- The one item that stands for all the helpers with the same text. Any other stands for itself.
---@param self ll1.Model
---@param item integer
---@return integer
function Model.canonical(self, item)
  local nonterminal = self.symbols[item]
  if nonterminal and nonterminal.alias then
    return nonterminal.alias
  end
  return item
end

--- Adds a rule with no productions yet. If its name is taken, a number is added to it.
---@param self ll1.Model
---@param nonterminal ll1.Nonterminal
---@return integer
function Model.add(self, nonterminal)
  local rule = self.next_number
  if Model.find(self, nonterminal.name) then
    nonterminal.name = nonterminal.name .. "#" .. (rule - self.first_rule + 1)
  end
  self.symbols[rule] = nonterminal
  self.rules[rule] = {}
  self.rule_numbers[nonterminal.name] = rule
  self.next_number = rule + 1
  return rule
end

--- The rules that have productions, in the order in which they are shown. Each is followed by
--- those that were derived from it: E, E', T, T', F.
---@param self ll1.Model
---@return integer[]
function Model.order(self)
  -- Both hold their rules last first, so that the first comes off the stack first.
  local stack = {}
  local derived_from = {}
  for rule = self.next_number - 1, self.first_rule, -1 do
    local parent = self.symbols[rule].parent
    if parent then
      lists.add_under(derived_from, parent, rule)
    else
      stack[#stack + 1] = rule
    end
  end
  local order = {}
  while #stack > 0 do
    local rule = stack[#stack]
    stack[#stack] = nil
    if #self.rules[rule] > 0 then
      order[#order + 1] = rule
    end
    if derived_from[rule] then
      lists.append(stack, derived_from[rule])
    end
  end
  return order
end

--- Numbers the productions: as they were written in textbook notation, where those of one rule
--- need not be together, and otherwise rule by rule.
---@param self ll1.Model
---@return ll1.Numbering
function Model.numbering(self)
  if self.written_numbering then
    return self.written_numbering
  end
  local productions = {}
  local left_sides = {}
  local count = 0
  for _, rule in ipairs(Model.order(self)) do
    local own = self.rules[rule]
    for i = 1, #own do
      count = count + 1
      productions[count] = own[i]
      left_sides[count] = rule
    end
  end
  return { productions = productions, left_sides = left_sides }
end

return Model
