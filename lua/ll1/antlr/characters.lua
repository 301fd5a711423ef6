--- Reads ANTLR's literals and sets as characters, and writes characters as ll1's patterns.
---
---     'a\u00e9+'       aé%+
---     [a-c\-\p{Lu}]    [a-c%-\p{Lu}]
local blame = require "ll1.antlr.blame"
local compat = require "ll1.support.compat"
local core = require "ll1.core"

local characters = {}

--- Some characters, each given as its code.
---@class ll1.g4.Set
---@field ranges { low: integer, high: integer }[]
---@field properties string[] each as a pattern writes it

local FIRST_SURROGATE = 0xD800
local FIRST_LOW_SURROGATE = 0xDC00
local LAST_SURROGATE = 0xDFFF
local REPLACEMENT = 0xFFFD
local FIRST_PAIRED = 0x10000
local LAST_CHARACTER = 0x10FFFF

local ESCAPES = { n = 10, r = 13, t = 9, b = 8, f = 12 }

--- The text between the delimiters of a literal or a set, as it is being read.
---@class ll1.g4.Cursor
---@field text string
---@field at integer
---@field file ll1.g4.File
---@field node ll1.g4.Node

---@param self ll1.g4.Cursor
---@return integer
local function read_code_escape(self)
  local digits, after = self.text:match("^\\u(%x%x%x%x)()", self.at)
  if not digits then
    digits, after = self.text:match("^\\u{0*(%x%x?%x?%x?%x?%x?)}()", self.at)
  end
  if not digits or tonumber(digits, 16) > LAST_CHARACTER then
    local complaint = "\\u must be followed by four hexadecimal digits, or by a code in braces"
    blame.refuse(self.file, self.node, complaint)
  end
  self.at = after
  return tonumber(digits, 16)
end

--- Reads one character. A byte that is not UTF-8 is the replacement character, as it is to ANTLR.
---@param self ll1.g4.Cursor
---@return integer
local function read_character(self)
  local escaped = self.text:match("^\\(.)", self.at)
  if escaped == "u" then
    return read_code_escape(self)
  elseif escaped and not ESCAPES[escaped] and not escaped:find "[!-/:-@[-`{-~]" then
    local escape = self.text:match("^\\.[\128-\191]*", self.at)
    blame.refuse(self.file, self.node, "%s is not an escape that ANTLR has", escape)
  elseif escaped then
    self.at = self.at + 2
    return ESCAPES[escaped] or escaped:byte()
  end
  local character = self.text:match("^.[\128-\191]*", self.at)
  self.at = self.at + #character
  if compat.utf8.len(character) ~= 1 then
    return REPLACEMENT
  end
  return compat.utf8.codepoint(character)
end

---@param file ll1.g4.File
---@param node ll1.g4.Node
---@param delimited string
---@return ll1.g4.Cursor
local function new_cursor(file, node, delimited)
  if #delimited == 2 then
    blame.refuse(file, node, "a literal or a set cannot be empty")
  end
  return { text = delimited:sub(2, -2), at = 1, file = file, node = node }
end

--- Reads one character of a literal, in which a pair of surrogates is one.
---@param self ll1.g4.Cursor
---@return integer
local function read_paired_character(self)
  local code = read_character(self)
  local is_high = code >= FIRST_SURROGATE and code < FIRST_LOW_SURROGATE
  if not is_high or not self.text:find("^\\u[dD][c-fC-F]", self.at) then
    return code
  end
  local lows = LAST_SURROGATE - FIRST_LOW_SURROGATE + 1
  return FIRST_PAIRED + (code - FIRST_SURROGATE) * lows + read_character(self) - FIRST_LOW_SURROGATE
end

--- The text that a literal stands for.
---@param file ll1.g4.File
---@param node ll1.g4.Node
---@param quoted string
---@return string
function characters.literal(file, node, quoted)
  if quoted:find "^'[ -[%]-~]+'$" then
    return quoted:sub(2, -2)
  end
  local cursor = new_cursor(file, node, quoted)
  local pieces = {}
  while cursor.at <= #cursor.text do
    pieces[#pieces + 1] = compat.utf8.char(read_paired_character(cursor))
  end
  return table.concat(pieces)
end

---@param file ll1.g4.File
---@param node ll1.g4.Node
---@param quoted string
---@return integer
local function only_character(file, node, quoted)
  local cursor = new_cursor(file, node, quoted)
  local code = read_character(cursor)
  if cursor.at <= #cursor.text then
    blame.refuse(file, node, "a literal in a range or after '~' must be one character")
  end
  return code
end

---@param set ll1.g4.Set
---@param file ll1.g4.File
---@param node ll1.g4.Node
---@param low integer
---@param high integer
local function add_range(set, file, node, low, high)
  if low > high then
    blame.refuse(file, node, "this range is empty, since it ends before it starts")
  end
  table.insert(set.ranges, { low = low, high = high })
end

---@param set ll1.g4.Set
---@param cursor ll1.g4.Cursor
local function read_property(set, cursor)
  local letter, name, after = cursor.text:match("^\\(.){([A-Za-z][A-Za-z0-9_=&-]*)}()", cursor.at)
  if not letter then
    blame.refuse(cursor.file, cursor.node, "\\p must be followed by a property's name in braces")
  end
  local property = ("\\%s{%s}"):format(letter, (name:gsub("%-", "_")))
  local _, objections = core.lexicon { { text = property }, terminals = 2, modes = 1 }
  if #objections > 0 then
    blame.refuse(cursor.file, cursor.node, "%s is not a property of Unicode that ll1 has", name)
  end
  table.insert(set.properties, property)
  cursor.at = after
end

---@param set ll1.g4.Set
---@param file ll1.g4.File
---@param atom ll1.g4.Atom
local function read_brackets(set, file, atom)
  local cursor = new_cursor(file, atom, atom.text)
  while cursor.at <= #cursor.text do
    if cursor.text:find("^\\[pP]", cursor.at) then
      read_property(set, cursor)
    else
      local low = read_character(cursor)
      local high = low
      if cursor.text:find("^%-.", cursor.at) then
        cursor.at = cursor.at + 1
        high = read_character(cursor)
      end
      add_range(set, file, atom, low, high)
    end
  end
end

--- Whether an atom is a set, a range, or a literal that is plainly one character.
---@param atom ll1.g4.Atom
---@return boolean
function characters.is_set(atom)
  if atom.tag ~= "Literal" then
    return atom.tag == "Set" or atom.tag == "Range"
  end
  local text = atom.text
  return (text:find "^'\\?.[\128-\191]*'$" or text:find "^'\\u%x%x%x%x'$") ~= nil
end

--- The characters of some sets, ranges and literals of one character.
---@param file ll1.g4.File
---@param atoms ll1.g4.Atom[]
---@return ll1.g4.Set
function characters.set(file, atoms)
  local set = { ranges = {}, properties = {} }
  for _, atom in ipairs(atoms) do
    if atom.tag == "Set" then
      read_brackets(set, file, atom)
    elseif atom.tag == "Range" then
      local low = only_character(file, atom, atom.low)
      add_range(set, file, atom, low, only_character(file, atom, atom.high))
    elseif atom.tag == "Literal" then
      local code = only_character(file, atom, atom.text)
      add_range(set, file, atom, code, code)
    elseif atom.name ~= "EOF" then
      local complaint = "in a lexer rule, '~' cannot take the name %s; write out its characters"
      blame.refuse(file, atom, complaint, atom.name)
    end
  end
  return set
end

-- Writing.

--- The pattern that matches a text.
---@param text string
---@return string
function characters.text_pattern(text)
  return (text:gsub("[%^$()%%.%[%]*+%-?|{\\]", "%%%0"))
end

--- A pattern that matches no text at all.
characters.NOTHING = "[^\0-\255]"

---@param code integer
---@return string
local function member(code)
  return (compat.utf8.char(code):gsub("^[%^%%%]%-\\]", "%%%0"))
end

--- A member that has a '%' before it cannot start a range, so it is listed alone.
---@param members string[]
---@param low integer
---@param high integer
local function write_range(members, low, high)
  while low <= high and member(low):find "^%%" do
    table.insert(members, member(low))
    low = low + 1
  end
  if low == high then
    table.insert(members, member(low))
  elseif low < high then
    table.insert(members, member(low) .. "-" .. member(high))
  end
end

--- What stands between the brackets of a pattern's set. No text in UTF-8 has a surrogate.
---@param set ll1.g4.Set
---@return string
function characters.members(set)
  local members = {}
  for _, range in ipairs(set.ranges) do
    write_range(members, range.low, math.min(range.high, FIRST_SURROGATE - 1))
    write_range(members, math.max(range.low, LAST_SURROGATE + 1), range.high)
  end
  return table.concat(members) .. table.concat(set.properties)
end

return characters
