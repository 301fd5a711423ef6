--- Finds the '.' and '~' that may take a byte at a time, which makes the fastest loops.
---
--- That is right only if the loop cannot be left inside a character. So nothing that comes next may
--- take a trailing byte, and the token may end there only if the loop is greedy:
---
---     '/*' .*? '*/'      bytes, since '*' is never inside a character
---     '#' ~[\n]*         bytes, since the longest match takes all of the last character
---     '#' .+?            characters
---     ~[a]+ ~[b]         characters, or both would share one "é"
local characters = require "ll1.antlr.characters"
local elements = require "ll1.antlr.elements"
local property = require "ll1.antlr.property"
local sets = require "ll1.antlr.sets"

local bytewise = {}

--- What may come after an element: only the start of a character, also the end of the token, or
--- anything.
local BOUNDARY = 1
local TOKEN_END = 2
local ANYTHING = 3

---@class ll1.g4.ByteSearch
---@field writer ll1.g4.PatternWriter
---@field starts_inside table<string, boolean> by rule, whether it can start with a trailing byte
---@field found table<ll1.g4.Atom, true>

local choice_starts_inside

---@param self ll1.g4.ByteSearch
---@param file ll1.g4.File
---@param atom ll1.g4.Atom
---@return boolean
local function starts_inside(self, file, atom)
  local named = self.writer.grammar.rule_named[atom.name]
  if atom.tag == "Block" then
    return choice_starts_inside(self, file, atom.alternatives)
  elseif named and named.tag == "LexerRule" then
    if self.starts_inside[named.name] == nil then
      self.starts_inside[named.name] = choice_starts_inside(self, named.file, named.alternatives)
    end
    return self.starts_inside[named.name]
  elseif characters.is_set(atom) then
    return sets.takes_bad_bytes(self.writer.sets, characters.set(file, { atom }), false)
  end
  return atom.tag == "Any" or atom.tag == "Not"
end

--- What may come first in some elements from an index on, given what may come after them.
---@param self ll1.g4.ByteSearch
---@param file ll1.g4.File
---@param list ll1.g4.Element[]
---@param first integer
---@param after integer
---@return integer
local function what_comes(self, file, list, first, after)
  for i = first, #list do
    if starts_inside(self, file, list[i].atom) then
      return ANYTHING
    elseif not property.of_element(self.writer.may_be_empty, list[i]) then
      return BOUNDARY
    end
  end
  return after
end

---@param self ll1.g4.ByteSearch
---@param file ll1.g4.File
---@param alternatives ll1.g4.Alternative[]
---@return boolean
function choice_starts_inside(self, file, alternatives)
  for _, alternative in ipairs(alternatives) do
    if what_comes(self, file, alternative.elements, 1, BOUNDARY) == ANYTHING then
      return true
    end
  end
  return false
end

--- The atom that alone is a round of a loop, if no other round can start with a trailing byte.
---@param self ll1.g4.ByteSearch
---@param file ll1.g4.File
---@param body ll1.g4.Atom
---@return ll1.g4.Atom?
local function lone_round(self, file, body)
  if body.tag ~= "Block" then
    return body
  end
  local round
  for _, alternative in ipairs(body.alternatives) do
    local list = alternative.elements
    if what_comes(self, file, list, 1, BOUNDARY) == ANYTHING then
      if round or #list > 1 then
        return nil
      end
      round = list[1].atom
    end
  end
  return round
end

---@param self ll1.g4.ByteSearch
---@param file ll1.g4.File
---@param alternatives ll1.g4.Alternative[]
---@param after integer
local function search(self, file, alternatives, after)
  for _, alternative in ipairs(alternatives) do
    for i, element in ipairs(alternative.elements) do
      local atom = element.atom
      local is_loop = elements.is_loop(element)
      if is_loop or atom.tag == "Block" then
        local coming = what_comes(self, file, alternative.elements, i + 1, after)
        if is_loop and element.suffix.lazy and coming == TOKEN_END then
          coming = ANYTHING
        end
        local round = is_loop and coming ~= ANYTHING and lone_round(self, file, atom)
        if round then
          self.found[round] = true
        end
        if is_loop and starts_inside(self, file, atom) then
          coming = ANYTHING
        end
        search(self, file, atom.alternatives or {}, coming)
      end
    end
  end
end

--- Left recursion must have been refused.
---@param writer ll1.g4.PatternWriter
---@param users table<string, ll1.g4.Rule[]>
---@return table<ll1.g4.Atom, true>
function bytewise.find(writer, users)
  local self = { writer = writer, starts_inside = {}, found = {} }
  for _, rule in ipairs(writer.grammar.lexer_rules) do
    local after = TOKEN_END
    if users[rule.name] then
      after = ANYTHING
    end
    search(self, rule.file, rule.alternatives, after)
  end
  return self.found
end

return bytewise
