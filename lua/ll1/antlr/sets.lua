--- Writes the pattern for one character of a set, as ANTLR reads characters.
---
--- To ANTLR, bytes that are not UTF-8 are U+FFFD, so a set that has that character takes them too:
---
---     [a-z]              [a-z]
---     ~[\u2028]          ([^\u{2028}]|\g{_not_utf8})
---     ~["]               ([^"\128-\255]|\g{_not_ascii}|\g{_not_utf8})
---
--- `caseInsensitive` leaves properties alone, and ranges whose ends are not letters of one case. Those
--- go in a fragment, which keeps its own casing:
---
---     [a-f\p{Lu}]        \g{_exact_1}        with _exact_1 = [a-fA-F\p{Lu}]
local characters = require "ll1.antlr.characters"
local compat = require "ll1.support.compat"
local construct = require "ll1.construct"

local sets = {}

---@class ll1.g4.SetWriter
---@field fragments table<string, string> those that the patterns so far need
---@field exact_names table<string, string> by the pattern of each
---@field exact_count integer
---@field testers table<string, table> by a property, a Parser of one character that has it

local LAST_ASCII = 0x7F
local REPLACEMENT = 0xFFFD
local CASE_DISTANCE = ("a"):byte() - ("A"):byte()

local NOT_ASCII = "["
  .. compat.utf8.char(LAST_ASCII + 1)
  .. "-"
  .. compat.utf8.char(0x10FFFF)
  .. "]"
local LEAD = "[\194-\244]"
local TRAIL = "[\128-\191]"
local CUT_SHORT = "([\224-\244]|[\240-\244]" .. TRAIL .. ")" .. TRAIL .. "%f[^\128-\191]"
local OUT_OF_RANGE = "\224[\128-\159]|\237[\160-\191]|\240[\128-\143]|\244[\144-\191]"

--- No branch matches the start of a valid character, so none is ever split. A frontier cannot stand
--- between two lead bytes, and so a run of them counts as one character.
local NOT_UTF8 = table.concat({
  "[\128-\193\245-\255]",
  LEAD .. "+(%f[^\128-\191\194-\244]|" .. NOT_ASCII .. ")",
  LEAD .. "*(" .. CUT_SHORT .. "|" .. OUT_OF_RANGE .. ")",
}, "|")

---@return ll1.g4.SetWriter
function sets.new()
  return { fragments = {}, exact_names = {}, exact_count = 0, testers = {} }
end

---@param self ll1.g4.SetWriter
---@param name string
---@param pattern string
---@return string
local function use_fragment(self, name, pattern)
  self.fragments[name] = pattern
  return "\\g{" .. name .. "}"
end

---@param self ll1.g4.SetWriter
---@param pattern string
---@return string
local function in_exact_case(self, pattern)
  if not self.exact_names[pattern] then
    self.exact_count = self.exact_count + 1
    self.exact_names[pattern] = "_exact_" .. self.exact_count
  end
  return use_fragment(self, self.exact_names[pattern], pattern)
end

---@param self ll1.g4.SetWriter
---@param code integer
---@param property string
---@return boolean
local function has_property(self, code, property)
  if not self.testers[property] then
    self.testers[property] =
      construct.parser { tokens = { t = property }, skip = {}, rules = { s = "'<' t" } }
  end
  return self.testers[property]:check("<" .. compat.utf8.char(code)) == true
end

---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@return boolean
local function has_replacement(self, set)
  for _, range in ipairs(set.ranges) do
    if range.low <= REPLACEMENT and REPLACEMENT <= range.high then
      return true
    end
  end
  for _, property in ipairs(set.properties) do
    if has_property(self, REPLACEMENT, property) then
      return true
    end
  end
  return false
end

---@param set ll1.g4.Set
---@return boolean
function sets.is_ascii(set)
  return #set.properties == 0 and not characters.members(set):find "[\128-\255]"
end

--- Whether a set, or its complement, takes bytes that are not UTF-8.
---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@param is_negated boolean
---@return boolean
function sets.takes_bad_bytes(self, set, is_negated)
  return has_replacement(self, set) ~= is_negated
end

---@param self ll1.g4.SetWriter
---@param range { low: integer, high: integer }
---@return boolean
local function is_of_one_case(self, range)
  for _, case in ipairs { "\\p{Ll}", "\\p{Lu}" } do
    if has_property(self, range.low, case) and has_property(self, range.high, case) then
      return true
    end
  end
  return false
end

--- Splits a set for `caseInsensitive`. The first part is to be matched in exact case, and has both
--- cases of the ASCII letters. The second has the ranges beyond ASCII whose other case ll1 must find.
--- It returns nothing if ll1's `ignore_case` does the right thing with the whole set.
---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@return ll1.g4.Set?
---@return ll1.g4.Set?
local function split_by_casing(self, set)
  local exact = { ranges = {}, properties = set.properties }
  local folded = { ranges = {}, properties = {} }
  local differs = #set.properties > 0
  for _, range in ipairs(set.ranges) do
    local low, high = range.low, range.high
    if high > LAST_ASCII and (low == high or is_of_one_case(self, range)) then
      table.insert(folded.ranges, range)
    else
      table.insert(exact.ranges, range)
      local ends = string.char(math.min(low, LAST_ASCII), math.min(high, LAST_ASCII))
      if ends:find "[a-z][a-z]" then
        table.insert(exact.ranges, { low = low - CASE_DISTANCE, high = high - CASE_DISTANCE })
      elseif ends:find "[A-Z][A-Z]" then
        table.insert(exact.ranges, { low = low + CASE_DISTANCE, high = high + CASE_DISTANCE })
      elseif low < high and high >= ("A"):byte() then
        differs = true
      end
    end
  end
  if not differs then
    return nil
  end
  return exact, folded
end

--- The branches that match a set in brackets, given the text that stands around its members.
---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@param template string
---@param ignores_case boolean?
---@return string[]
local function write_brackets(self, set, template, ignores_case)
  local function bracketed(part)
    local members = characters.members(part)
    if members == "" and template == "[%s]" then
      return characters.NOTHING
    elseif members == "" and template == "[^%s]" then
      return "."
    end
    local before, after = template:match "^(.*)%%s(.*)$"
    return before .. members .. after
  end
  local exact, folded
  if ignores_case then
    exact, folded = split_by_casing(self, set)
  end
  if exact and #folded.ranges == 0 then
    return { in_exact_case(self, bracketed(exact)) }
  elseif exact and template == "[%s]" then
    return { in_exact_case(self, bracketed(exact)), bracketed(folded) }
  end
  return { bracketed(set) }
end

--- The pattern for one character of a set, or of its complement. It is one item.
---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@param is_negated boolean
---@param ignores_case boolean?
---@return string
function sets.character(self, set, is_negated, ignores_case)
  local branches
  if not is_negated then
    branches = write_brackets(self, set, "[%s]", ignores_case)
  elseif sets.is_ascii(set) then
    branches = write_brackets(self, set, "[^%s\128-\255]", ignores_case)
    table.insert(branches, use_fragment(self, "_not_ascii", NOT_ASCII))
  else
    branches = write_brackets(self, set, "[^%s]", ignores_case)
  end
  if sets.takes_bad_bytes(self, set, is_negated) then
    table.insert(branches, use_fragment(self, "_not_utf8", NOT_UTF8))
  end
  if #branches == 1 then
    return branches[1]
  end
  return "(" .. table.concat(branches, "|") .. ")"
end

--- The pattern for one byte that is not in a set of ASCII. It is one item.
---@param self ll1.g4.SetWriter
---@param set ll1.g4.Set
---@param ignores_case boolean?
---@return string
function sets.other_byte(self, set, ignores_case)
  return write_brackets(self, set, "[^%s]", ignores_case)[1]
end

--- The pattern for EOF. It is a fragment, since only then may one frontier follow another.
---@param self ll1.g4.SetWriter
---@return string
function sets.end_of_input(self)
  return use_fragment(self, "_eof", "%f[\0]")
end

return sets
