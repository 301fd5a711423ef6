--- Writes lexer rules as patterns. A rule that another uses becomes a fragment.
---
---     ID : LETTER (LETTER | '-')*? '.' ;         \g{LETTER}(\g{LETTER}|%-)-%.
---
--- A token cannot be empty, so one whose rule could be is written without that:
---
---     NUMBER : '-'? [0-9]* ;                     %-[0-9]*|[0-9]+
local blame = require "ll1.antlr.blame"
local bytewise = require "ll1.antlr.bytewise"
local characters = require "ll1.antlr.characters"
local cycles = require "ll1.antlr.cycles"
local elements = require "ll1.antlr.elements"
local property = require "ll1.antlr.property"
local sets = require "ll1.antlr.sets"
local tails = require "ll1.antlr.tails"

local patterns = {}

--- A piece of a pattern, and how tightly it holds together.
---@class ll1.g4.Piece
---@field text string
---@field binding integer

local CHOICE = 1
local SEQUENCE = 2
local ITEM = 3

local EMPTY = { text = "", binding = SEQUENCE }
local PASSED_LAZY_LOOP = { text = "()-", binding = SEQUENCE }

---@class ll1.g4.PatternWriter
---@field grammar ll1.g4.Grammar
---@field predicates ll1.g4.Predicates
---@field may_be_empty ll1.g4.Property
---@field is_surely_empty ll1.g4.Property it may be empty with no EOF or predicate to ask
---@field drops_lazy boolean? the token being written has matched the empty text; see `filled`
---@field sets ll1.g4.SetWriter
---@field is_bytewise table<ll1.g4.Atom, true>
---@field is_lazy table<string, true> the rules that have a lazy loop, or use one that has
---@field used table<string, true> the rules that the patterns so far name
---@field unwritten ll1.g4.Rule[] those of them that are not yet among the fragments

---@param piece ll1.g4.Piece
---@param binding integer
---@return string
local function held(piece, binding)
  if piece.binding < binding then
    return "(" .. piece.text .. ")"
  end
  return piece.text
end

---@param pieces ll1.g4.Piece[]
---@param binding integer CHOICE or SEQUENCE
---@return ll1.g4.Piece
local function join(pieces, binding)
  if #pieces == 1 then
    return pieces[1]
  end
  local texts = {}
  for i, piece in ipairs(pieces) do
    texts[i] = held(piece, binding)
  end
  if binding == CHOICE then
    return { text = table.concat(texts, "|"), binding = CHOICE }
  end
  return { text = table.concat(texts), binding = SEQUENCE }
end

---@param piece ll1.g4.Piece
---@param suffix { sign: string, lazy: string? }?
---@return ll1.g4.Piece
local function with_suffix(piece, suffix)
  if not suffix then
    return piece
  end
  local item = held(piece, ITEM)
  local text = item .. suffix.sign
  if suffix.lazy and suffix.sign == "*" then
    text = item .. "-"
  elseif suffix.lazy and suffix.sign == "+" then
    text = item .. item .. "-"
  elseif suffix.lazy then
    text = "()-(|" .. piece.text .. ")"
  end
  return { text = text, binding = SEQUENCE }
end

---@param name string
---@return ll1.g4.Piece
local function reference(name)
  return { text = "\\g{" .. name .. "}", binding = ITEM }
end

---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param atom ll1.g4.Atom
---@return ll1.g4.Piece
local function write_name(self, rule, atom)
  if atom.name == "EOF" then
    return { text = sets.end_of_input(self.sets), binding = ITEM }
  end
  local named = self.grammar.rule_named[atom.name]
  if not named or named.tag ~= "LexerRule" then
    blame.refuse(rule.file, atom, "no lexer rule is named %s", atom.name)
  end
  if not self.used[atom.name] then
    self.used[atom.name] = true
    table.insert(self.unwritten, named)
  end
  return reference(atom.name)
end

--- Whether a rule is under the option `caseInsensitive`.
---@param grammar ll1.g4.Grammar
---@param rule ll1.g4.Rule
---@return true?
function patterns.ignores_case(grammar, rule)
  local option = elements.option(rule.extras, "caseInsensitive")
  if option then
    return option.value == "true" or nil
  end
  return grammar.ignores_case or nil
end

--- One character of some sets, ranges and literals.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param atoms ll1.g4.Atom[]
---@return ll1.g4.Piece
local function write_set(self, rule, atoms)
  local set = characters.set(rule.file, atoms)
  local ignores_case = patterns.ignores_case(self.grammar, rule)
  return { text = sets.character(self.sets, set, false, ignores_case), binding = ITEM }
end

--- A '.' or a '~'.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param atom ll1.g4.Atom
---@return ll1.g4.Piece
local function write_complement(self, rule, atom)
  local excluded = characters.set(rule.file, atom.members or {})
  local ignores_case = patterns.ignores_case(self.grammar, rule)
  if self.is_bytewise[atom] and sets.is_ascii(excluded) then
    return { text = sets.other_byte(self.sets, excluded, ignores_case), binding = ITEM }
  end
  return { text = sets.character(self.sets, excluded, true, ignores_case), binding = ITEM }
end

local write_choice

---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param atom ll1.g4.Atom
---@return ll1.g4.Piece
local function write_atom(self, rule, atom)
  if atom.tag == "Name" then
    return write_name(self, rule, atom)
  elseif atom.tag == "Block" then
    return write_choice(self, rule, atom.alternatives)
  elseif atom.tag == "Action" then
    return EMPTY
  elseif atom.tag == "Predicate" then
    return reference(elements.predicate_name(self.predicates, rule.file, atom))
  elseif atom.tag == "Literal" then
    local text = characters.literal(rule.file, atom, atom.text)
    if #text == 1 then
      return { text = characters.text_pattern(text), binding = ITEM }
    end
    return { text = characters.text_pattern(text), binding = SEQUENCE }
  elseif atom.tag == "Set" or atom.tag == "Range" then
    return write_set(self, rule, { atom })
  end
  return write_complement(self, rule, atom)
end

--- Some elements of a list, from an index on.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param list ll1.g4.Element[]
---@param first integer
---@return ll1.g4.Piece
local function write_sequence(self, rule, list, first)
  local pieces = {}
  for i = first, #list do
    local element = list[i]
    table.insert(pieces, with_suffix(write_atom(self, rule, element.atom), element.suffix))
  end
  return join(pieces, SEQUENCE)
end

--- The run of alternatives from an index on that are each one character of a set. Grammars list
--- hundreds of those, and as one set they make a far smaller automaton.
---@param alternatives ll1.g4.Alternative[]
---@param first integer
---@return ll1.g4.Atom[]
local function sets_from(alternatives, first)
  local run = {}
  for i = first, #alternatives do
    local list = alternatives[i].elements
    if #list ~= 1 or list[1].suffix or not characters.is_set(list[1].atom) then
      break
    end
    table.insert(run, list[1].atom)
  end
  return run
end

---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param alternatives ll1.g4.Alternative[]
---@return ll1.g4.Piece
function write_choice(self, rule, alternatives)
  local pieces = {}
  local at = 1
  while at <= #alternatives do
    local run = sets_from(alternatives, at)
    if #run > 1 then
      table.insert(pieces, write_set(self, rule, run))
      at = at + #run
    else
      table.insert(pieces, write_sequence(self, rule, alternatives[at].elements, 1))
      at = at + 1
    end
  end
  return join(pieces, CHOICE)
end

-- Without the empty text. Each of these gives nil if nothing else is left. Left recursion has been
-- refused, so they end.

local write_filled_choice

---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param element ll1.g4.Element
---@return ll1.g4.Piece?
local function write_filled_element(self, rule, element)
  local atom = element.atom
  local is_loop = elements.is_loop(element)
  if self.drops_lazy and elements.is_optional(element) and element.suffix.lazy then
    return nil
  end
  local first
  if not property.of_atom(self.may_be_empty, atom) then
    first = write_atom(self, rule, atom)
  elseif atom.tag == "Block" then
    first = write_filled_choice(self, rule, atom.alternatives)
  elseif not property.takes_nothing(atom) then
    local named = self.grammar.rule_named[atom.name]
    first = write_filled_choice(self, named, named.alternatives)
  end
  if not first or not is_loop then
    return first
  end
  local others = write_atom(self, rule, atom)
  if first.text == others.text then
    return with_suffix(first, { sign = "+", lazy = element.suffix.lazy })
  end
  return join({ first, with_suffix(others, { sign = "*", lazy = element.suffix.lazy }) }, SEQUENCE)
end

--- Adds to `ways` one for each element that can be the first to take some text.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param list ll1.g4.Element[]
---@param ways ll1.g4.Piece[]
local function add_filled_ways(self, rule, list, ways)
  local position = #ways + 1
  local passed = {} -- what the elements that were left out leave behind
  for i, element in ipairs(list) do
    local first = write_filled_element(self, rule, element)
    if first then
      local rest = write_sequence(self, rule, list, i + 1)
      table.insert(ways, position, join({ join(passed, SEQUENCE), first, rest }, SEQUENCE))
      -- The ways that leave out a lazy element come before the one that takes it.
      if not (element.suffix and element.suffix.lazy) then
        position = position + 1
      end
    end
    if element.suffix and element.suffix.lazy then
      table.insert(passed, PASSED_LAZY_LOOP)
    end
    if element.atom.tag == "Predicate" then
      table.insert(passed, write_atom(self, rule, element.atom))
    elseif element.atom.name == "EOF" or not property.of_element(self.may_be_empty, element) then
      return
    end
  end
end

---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param alternatives ll1.g4.Alternative[]
---@return ll1.g4.Piece?
function write_filled_choice(self, rule, alternatives)
  if not property.of_choice(self.may_be_empty, alternatives) then
    return write_choice(self, rule, alternatives)
  end
  local ways = {}
  for _, alternative in ipairs(alternatives) do
    if property.of_alternative(self.may_be_empty, alternative) then
      add_filled_ways(self, rule, alternative.elements, ways)
    else
      table.insert(ways, write_sequence(self, rule, alternative.elements, 1))
    end
  end
  if #ways == 0 then
    return nil
  end
  return join(ways, CHOICE)
end

-- The writer.

---@param rules ll1.g4.Rule[]
---@param users table<string, ll1.g4.Rule[]>
---@return table<string, true>
local function find_lazy(rules, users)
  local is_lazy = {}
  local pending = {}
  for _, rule in ipairs(rules) do
    elements.each(rule.alternatives, function(element)
      if element.suffix and element.suffix.lazy then
        pending[#pending + 1] = rule
      end
    end)
  end
  while #pending > 0 do
    local name = table.remove(pending).name
    if not is_lazy[name] then
      is_lazy[name] = true
      for _, user in ipairs(users[name] or {}) do
        pending[#pending + 1] = user
      end
    end
  end
  return is_lazy
end

---@param grammar ll1.g4.Grammar
---@param predicates ll1.g4.Predicates
---@return ll1.g4.PatternWriter
function patterns.new(grammar, predicates)
  local rules = grammar.lexer_rules
  local users = property.users(rules)
  local may_be_empty = property.find(rules, users, property.takes_nothing)
  cycles.check_lexer(grammar, may_be_empty)
  for _, rule in ipairs(rules) do
    tails.make_loop(rule)
  end
  local self = {
    grammar = grammar,
    predicates = predicates,
    may_be_empty = may_be_empty,
    is_surely_empty = property.find(rules, users, function(atom)
      return atom.tag == "Action"
    end),
    sets = sets.new(),
    is_lazy = find_lazy(rules, users),
    used = {},
    unwritten = {},
  }
  self.is_bytewise = bytewise.find(self, users)
  return self
end

--- The pattern of a rule, just as it is.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@return string
function patterns.whole(self, rule)
  return write_choice(self, rule, rule.alternatives).text
end

--- The pattern for all that some alternatives of a rule match but the empty text, or nil if that
--- is all. A way that enters a lazy loop ranks after the one that leaves it, and is dropped if that
--- one matches at once. So nothing is left of `[a-z]*?`.
---@param self ll1.g4.PatternWriter
---@param rule ll1.g4.Rule
---@param alternatives ll1.g4.Alternative[]
---@return string?
function patterns.filled(self, rule, alternatives)
  self.drops_lazy = property.of_choice(self.is_surely_empty, alternatives)
  local piece = write_filled_choice(self, rule, alternatives)
  return piece and piece.text
end

return patterns
