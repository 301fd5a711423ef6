--- A grammar in plain productions, as the rewriting passes and the core see it.
---
--- An item of a production is a symbol's number, or minus a mark's. Every symbol leaves one entry on
--- the driver's stack, with one value or none, and marks reduce entries; so rewriting may move
--- symbols between productions at will, as long as the marks keep their order.
local wording = require "ll1.support.wording"

local Model = {}

--- Never changed once it is in a model.
---@class ll1.Production
---@field [integer] integer
---@field alternative ll1.Alternative? the one that it comes from
---@field greedy boolean?
---@field guard integer? the mark that holds its `when`
---@field level integer? its operator's, for LR
---@field associativity integer? for LR
---@field trail ll1.Trail?

--- The productions that were substituted into one, the last first.
---@class ll1.Trail
---@field production ll1.Production
---@field before ll1.Trail?

---@class ll1.Mark
---@field op string see ll1.program
---@field values integer? how many it takes
---@field entries integer? how many it joins
---@field constant any
---@field rule string? it completes an alternative of this rule
---@field impure boolean? it runs the user's code
---@field alternative ll1.Alternative? the one whose action or `when` it holds
---@field number integer? a bracket pair, or an operator's level
---@field marks integer[]? an operator's own

---@class ll1.Nonterminal
---@field name string
---@field owner string the author's rule that it is part of
---@field authored boolean?
---@field part string? the source text of a group, option or loop
---@field tree ll1.Tree? that text as it was read
---@field home ll1.Alternative? where that text stands
---@field alias integer? an earlier symbol for the same text
---@field partial boolean? it works on entries below its own, so no mark can move past it
---@field parent integer? the rule that rewriting made it from
---@field loop integer[]? what one round of a loop takes

---@class ll1.Model
---@field syntax ll1.Syntax
---@field first_rule integer the symbols below it are terminals
---@field start integer the start rule, which is the first
---@field next_number integer one more than the last symbol
---@field symbols table<integer, ll1.Nonterminal>
---@field rules table<integer, ll1.Production[]>
---@field rule_numbers table<string, integer> nonterminals by name
---@field marks ll1.Mark[]
---@field mark_numbers table<string, integer>
---@field pairs { opener: integer, closer: integer }[]
---@field pristine boolean? no pass has changed it

---@param syntax ll1.Syntax
---@return ll1.Model
function Model.new(syntax)
  local terminals = #syntax.lexicon.tokens + 1
  return {
    syntax = syntax,
    first_rule = terminals,
    start = terminals,
    next_number = terminals,
    symbols = {},
    rules = {},
    rule_numbers = {},
    marks = {},
    mark_numbers = {},
    pairs = {},
  }
end

---@generic T: table
---@param original T
---@return T
local function shallow(original)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  return copy
end

--- A copy whose rules can be replaced.
---@param self ll1.Model
---@return ll1.Model
function Model.copy(self)
  local copy = shallow(self)
  for _, field in ipairs { "symbols", "rules", "rule_numbers", "marks", "mark_numbers" } do
    copy[field] = shallow(self[field])
  end
  copy.pristine = nil
  return copy
end

---@param self ll1.Model
---@param symbol integer
---@return string
function Model.name(self, symbol)
  local known = self.symbols[symbol] or self.syntax.lexicon.tokens[symbol]
  return known and known.name or "?"
end

---@param self ll1.Model
---@param name string
---@return integer?
function Model.find(self, name)
  return self.rule_numbers[name] or self.syntax.lexicon.numbers[name]
end

---@param self ll1.Model
---@param nonterminal ll1.Nonterminal
---@return integer
function Model.add(self, nonterminal)
  local symbol = self.next_number
  if Model.find(self, nonterminal.name) then
    nonterminal.name = nonterminal.name .. "#" .. symbol - self.first_rule + 1
  end
  self.symbols[symbol], self.rules[symbol], self.rule_numbers[nonterminal.name] =
    nonterminal, {}, symbol
  self.next_number = symbol + 1
  return symbol
end

--- Adds a rule that rewriting makes from another, named as a textbook would.
---@param self ll1.Model
---@param parent integer
---@param partial boolean?
---@return integer
function Model.derive(self, parent, partial)
  local from = self.symbols[parent]
  local name = from.name .. "'"
  for _ = 1, 7 do
    name = Model.find(self, name) and name .. "'" or name
  end
  return Model.add(self, {
    name = name,
    owner = from.owner,
    part = from.part,
    tree = from.tree,
    home = from.home,
    parent = parent,
    partial = partial,
  })
end

--- Removes the nonterminals from a number on.
---@param self ll1.Model
---@param count integer
function Model.truncate(self, count)
  for symbol = count, self.next_number - 1 do
    self.rule_numbers[self.symbols[symbol].name], self.symbols[symbol], self.rules[symbol] =
      nil, nil, nil
  end
  self.next_number = count
end

--- Returns the item for a mark. Marks with the same key are one, so that they can be factored.
---@param self ll1.Model
---@param mark ll1.Mark
---@param key string?
---@return integer
function Model.mark(self, mark, key)
  local number = key and self.mark_numbers[key]
  if not number then
    number = #self.marks + 1
    self.marks[number] = mark
    if key then
      self.mark_numbers[key] = number
    end
  end
  return -number
end

--- The item for a mark that is no more than an operation and its counts.
---@param self ll1.Model
---@param op string
---@param values integer
---@param entries integer
---@return integer
function Model.plain_mark(self, op, values, entries)
  return Model.mark(
    self,
    { op = op, values = values, entries = entries },
    op .. values .. "," .. entries
  )
end

--- Whether a symbol leaves a value.
---@param self ll1.Model
---@param symbol integer
---@return boolean
function Model.is_valued(self, symbol)
  local terminal = self.syntax.lexicon.tokens[symbol]
  return not terminal or terminal.valued == true
end

--- The position of the first symbol from `from` on, in the direction `step`.
---@param production ll1.Production
---@param from integer
---@param step integer?
---@return integer?
function Model.next_symbol(production, from, step)
  while production[from] and production[from] < 0 do
    from = from + (step or 1)
  end
  return production[from] and from
end

--- A production with the attributes of another, and some of its items.
---@param production ll1.Production
---@param from integer
---@param to integer?
---@return ll1.Production
function Model.slice(production, from, to)
  return table.move(production, from, to or #production, 1, {
    alternative = production.alternative,
    greedy = production.greedy,
    guard = production.guard,
    trail = production.trail or { production = production },
  })
end

---@param production ll1.Production
---@param items integer[]
---@param from integer?
---@return ll1.Production
function Model.append(production, items, from)
  return table.move(items, from or 1, #items, #production + 1, production)
end

--- A production with the rule at a position replaced by one of that rule's productions.
---@param production ll1.Production
---@param at integer
---@param inner ll1.Production
---@return ll1.Production
function Model.substitute(production, at, inner)
  local result =
    Model.append(Model.append(Model.slice(production, 1, at - 1), inner), production, at + 1)
  result.alternative = result.alternative or inner.alternative
  result.greedy, result.guard = result.greedy or inner.greedy, result.guard or inner.guard
  result.trail = { production = inner, before = result.trail }
  return result
end

--- The nonterminals in the order in which they are shown: each derived rule after its parent.
---@param self ll1.Model
---@return integer[]
function Model.order(self)
  local children, order = {}, {}
  local work = {}
  for symbol = self.next_number - 1, self.first_rule, -1 do
    local parent = self.symbols[symbol].parent
    local siblings = parent and (children[parent] or {}) or work
    siblings[#siblings + 1] = symbol
    children[parent or 0] = siblings
  end
  while #work > 0 do
    local symbol = table.remove(work)
    order[#order + 1] = self.rules[symbol][1] and symbol or nil
    if children[symbol] then
      Model.append(work, children[symbol])
    end
  end
  return order
end

--- Empties the rules that the start does not reach.
---@param self ll1.Model
function Model.prune(self)
  local reached, work = { [self.first_rule] = true }, { self.first_rule }
  for _, rule in ipairs(work) do
    for _, production in ipairs(self.rules[rule]) do
      for i = 1, #production do
        local item = production[i]
        if item >= self.first_rule and not reached[item] then
          reached[item], work[#work + 1] = true, item
        end
      end
    end
  end
  for symbol = self.first_rule, self.next_number - 1 do
    self.rules[symbol] = reached[symbol] and self.rules[symbol] or {}
  end
end

--- The productions that one was made from, the outermost first.
---@param production ll1.Production
---@return ll1.Production[]
function Model.lineage(production)
  local lineage = {}
  local step = production.trail or { production = production }
  while step do
    table.insert(lineage, 1, step.production)
    step = step.before
  end
  return lineage
end

---@param self ll1.Model
---@param symbols integer[]
---@return string[]
function Model.sorted_names(self, symbols)
  local names = {}
  for i, symbol in ipairs(symbols) do
    names[i] = Model.name(self, symbol)
  end
  return wording.sort(names)
end

return Model
