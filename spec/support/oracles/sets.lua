-- NULLABLE, FIRST, FOLLOW and the LL(1) table, by the textbook's repeated sweeps.
--
-- Like the other oracles it shares no code with ll1, and takes a plain grammar:
-- { start =, productions = { { lhs =, rhs = }, ... } }. A symbol with no production is a terminal.
-- A set is a table whose keys are its members.
local sets = {}

-- The terminal that stands for the end of the input.
sets.END = "$"

-- The members of a set, as a sorted list.
function sets.sorted(set)
  local members = {}
  for member in pairs(set) do
    table.insert(members, member)
  end
  table.sort(members)
  return members
end

local function size(set)
  local count = 0
  for _ in pairs(set) do
    count = count + 1
  end
  return count
end

local function add_all(set, members)
  for member in pairs(members) do
    set[member] = true
  end
end

local Analysis = {}
Analysis.__index = Analysis

-- Adds to a set the terminals that can start `symbols`, from the index `from` on. Returns whether
-- those symbols can all derive nothing.
function Analysis:add_first(set, symbols, from)
  for i = from, #symbols do
    add_all(set, self.first[symbols[i]])
    if not self.nullable[symbols[i]] then
      return false
    end
  end
  return true
end

-- Adds to a set the terminals that can come next at the index `from` of a production.
function Analysis:add_lookahead(set, production, from)
  local rest_is_nullable = self:add_first(set, production.rhs, from)
  if rest_is_nullable then
    add_all(set, self.follow[production.lhs])
  end
end

-- The sets before the first sweep: those of the terminals, and the end after the start rule.
local function new_analysis(grammar)
  local self = setmetatable({
    rules = {},
    nullable = {},
    productive = {},
    reachable = { [grammar.start] = true },
    first = {},
    follow = {},
  }, Analysis)
  for _, production in ipairs(grammar.productions) do
    local rule = production.lhs
    if not self.rules[rule] then
      self.rules[rule] = {}
      self.first[rule] = {}
      self.follow[rule] = {}
    end
    table.insert(self.rules[rule], production)
  end
  for _, production in ipairs(grammar.productions) do
    for _, symbol in ipairs(production.rhs) do
      if not self.rules[symbol] then
        self.first[symbol] = { [symbol] = true }
        self.follow[symbol] = {}
        self.productive[symbol] = true
      end
    end
  end
  self.follow[grammar.start][sets.END] = true
  return self
end

local function are_productive(self, symbols)
  for _, symbol in ipairs(symbols) do
    if not self.productive[symbol] then
      return false
    end
  end
  return true
end

-- Adds what one production shows, given what is known so far.
local function learn_from(self, production)
  local rule = production.lhs
  local is_nullable = self:add_first(self.first[rule], production.rhs, 1)
  if is_nullable then
    self.nullable[rule] = true
  end
  if are_productive(self, production.rhs) then
    self.productive[rule] = true
  end
  if self.reachable[rule] then
    for i, symbol in ipairs(production.rhs) do
      self.reachable[symbol] = true
      self:add_lookahead(self.follow[symbol], production, i + 1)
    end
  end
end

-- The sets only grow, so a sweep that leaves this count as it was has changed nothing.
local function count_facts(self)
  local count = size(self.nullable) + size(self.productive) + size(self.reachable)
  for symbol in pairs(self.first) do
    count = count + size(self.first[symbol]) + size(self.follow[symbol])
  end
  return count
end

local function fill_table(self, grammar)
  self.predict = {}
  self.cells = {}
  self.is_ll1 = true
  for rule in pairs(self.rules) do
    self.cells[rule] = {}
  end
  for number, production in ipairs(grammar.productions) do
    local row = self.cells[production.lhs]
    self.predict[number] = {}
    self:add_lookahead(self.predict[number], production, 1)
    for terminal in pairs(self.predict[number]) do
      if row[terminal] then
        self.is_ll1 = false
      else
        row[terminal] = {}
      end
      table.insert(row[terminal], number)
    end
  end
end

local function is_reduced(self)
  for rule in pairs(self.rules) do
    if not self.reachable[rule] or not self.productive[rule] then
      return false
    end
  end
  return true
end

-- The analysis of a plain grammar. It has:
--
--   rules[rule]                    the rule's productions
--   nullable                       a set of rules
--   first[symbol], follow[symbol]  sets of terminals
--   predict[n]                     the set of terminals that predict production n
--   cells[rule][terminal]          a list of production numbers
--   is_ll1                         whether no cell holds two
--   is_reduced                     whether every rule is reached and derives a sentence
function sets.of(grammar)
  local self = new_analysis(grammar)
  repeat
    local facts_before = count_facts(self)
    for _, production in ipairs(grammar.productions) do
      learn_from(self, production)
    end
  until count_facts(self) == facts_before
  fill_table(self, grammar)
  self.is_reduced = is_reduced(self)
  return self
end

return sets
