--- The text of textbook notation, split into productions and written back. From
---
---     E -> T E'
---     E' -> + T E'
---        | ε
---
--- it makes `E -> T E'`, `E' -> + T E'` and `E' -> ε`, each with its line. What a symbol means is
--- left to ll1.read.bnf.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local wording = require "ll1.support.wording"

local textbook = {}

---@class ll1.WrittenProduction
---@field lhs string
---@field rhs string[]
---@field line integer?

local ARROWS = { "->", "→", "::=" }

--- Arrows as slides have them. The last two are private characters of the Symbol and Wingdings fonts.
--- They count on a line that has no rule with a plain arrow.
local TYPESET_ARROWS =
  { "⟶", "⇒", "-->", "–>", "—>", compat.utf8.char(0xF0AE), compat.utf8.char(0xF0E0) }

--- The ways to write the empty string: the Greek letter, its lunate form (TeX's \epsilon), and the
--- private character of the Symbol font.
textbook.IS_EPSILON = lists.to_set { "ε", "ϵ", compat.utf8.char(0xF065) }

-- Formula editors have the first two in five more styles, such as bold and italic.
local FIRST_MATH_EPSILON = 0x1D6C6
local FIRST_MATH_LUNATE_EPSILON = 0x1D6DC
local LETTERS_PER_STYLE = 58
for style = 0, 4 do
  textbook.IS_EPSILON[compat.utf8.char(FIRST_MATH_EPSILON + style * LETTERS_PER_STYLE)] = true
  textbook.IS_EPSILON[compat.utf8.char(FIRST_MATH_LUNATE_EPSILON + style * LETTERS_PER_STYLE)] =
    true
end

local NO_BREAK_SPACES = { compat.utf8.char(0x00A0), compat.utf8.char(0x202F) }

---@param symbol string
---@return boolean
function textbook.is_quoted(symbol)
  return symbol:find "^'.+'$" ~= nil
end

--- The first and last byte of the earliest of some arrows. The left side comes first, and may
--- itself start like an arrow.
---@param line string
---@param arrows string[]
---@return integer? from
---@return integer? to
local function find_arrow(line, arrows)
  local after_first_byte = line:find "[^ \t]" + 1
  local earliest, its_end
  for _, arrow in ipairs(arrows) do
    local from, to = line:find(arrow, after_first_byte, true)
    if from and (not earliest or from < earliest) then
      earliest = from
      its_end = to
    end
  end
  return earliest, its_end
end

--- Splits a line at the first of some arrows, if one symbol stands before that.
---@param line string
---@param arrows string[]
---@return string? left
---@return string? right
local function split_at_arrow(line, arrows)
  local from, to = find_arrow(line, arrows)
  if not from then
    return nil
  end
  return line:sub(1, from - 1):match "^[ \t]*([^ \t]+)[ \t]*$", line:sub(to + 1)
end

--- Splits a line that starts a rule, which may have a number before it, as `2.` or `(2)`.
---@param line string
---@return string? left
---@return string? right
local function split_rule(line)
  local unnumbered = line:match "^[ \t]*%(?%d+[.)]?[ \t]+([^ \t].*)"
  for _, text in ipairs { line, unnumbered } do
    for _, arrows in ipairs { ARROWS, TYPESET_ARROWS } do
      local left, right = split_at_arrow(text, arrows)
      if left then
        return left, right
      end
    end
  end
  return nil
end

--- Undoes what a word processor does to spaces and primes, but not to a character in quotes.
---@param line string
---@return string
local function as_typed(line)
  local typed = line
  for _, space in ipairs(NO_BREAK_SPACES) do
    typed = typed:gsub("('?)" .. space .. "('?)", function(before, after)
      if before == "" or after == "" then
        return before .. " " .. after
      end
      return nil
    end)
  end
  -- A curly quote that closes one is no prime, and is reported.
  if typed:find("‘", 1, true) then
    return typed
  end
  local replaced
  repeat
    typed, replaced = typed:gsub("([A-Za-z0-9]'*)’", "%1'")
  until replaced == 0
  return typed
end

--- Reports what an editor may have done to a line. Returns whether the line is sound.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param line string
---@return boolean
local function check_characters(found, where, line)
  if line:find("\0", 1, true) then
    problems.add(found, "zero_bytes", where)
    return false
  elseif not compat.utf8.len(line) then
    problems.add(found, "invalid_utf8", where)
    return false
  end
  local from, to = wording.find_lookalike(line, 1)
  while from do
    local is_quoted = line:sub(from - 1, from - 1) == "'" and line:sub(to + 1, to + 1) == "'"
    if not is_quoted then
      local details = { column = wording.column(line, from), character = line:sub(from, to) }
      problems.add(found, "lookalike", where, details)
      return false
    end
    from, to = wording.find_lookalike(line, to + 1)
  end
  return true
end

---@param digits string
---@return string?
local function byte_for(digits)
  if tonumber(digits) > 255 then
    return nil
  end
  return string.char(tonumber(digits))
end

--- In quotes, `\032` is the byte 32, so that a symbol can hold white space.
---@param symbol string
---@return string
local function unescaped(symbol)
  if not textbook.is_quoted(symbol) then
    return symbol
  end
  return (symbol:gsub("\\(%d%d%d)", byte_for))
end

--- Adds the alternatives that stand on one line.
---@param productions ll1.WrittenProduction[]
---@param lhs string
---@param right string
---@param line integer
local function add_alternatives(productions, lhs, right, line)
  productions[#productions + 1] = { lhs = lhs, rhs = {}, line = line }
  for symbol in right:gmatch "[^ \t]+" do
    if symbol == "|" then
      productions[#productions + 1] = { lhs = lhs, rhs = {}, line = line }
    else
      table.insert(productions[#productions].rhs, unescaped(symbol))
    end
  end
end

---@param found ll1.Problem[]
---@param text string in UTF-8, or in UTF-16 with a byte-order mark
---@return ll1.WrittenProduction[]
function textbook.split(found, text)
  local productions = {}
  local with_plain_line_ends = core.decode(text):gsub("\r\n?", "\n")
  local number = 0
  local lhs
  for pasted in (with_plain_line_ends .. "\n"):gmatch "([^\n]*)\n" do
    number = number + 1
    local line = as_typed(pasted)
    local right = line:match "^[ \t]*|(.*)"
    local continues = right ~= nil
    local is_blank = not line:find "[^ \t]"
    if not continues and not is_blank then
      lhs, right = split_rule(line)
    end
    if not is_blank and check_characters(found, place.line(number), line) then
      if lhs then
        add_alternatives(productions, unescaped(lhs), right, number)
      elseif continues then
        problems.add(found, "nothing_to_continue", place.line(number))
      else
        problems.add(found, "no_arrow", place.line(number))
      end
    end
  end
  return productions
end

---@param byte string
---@return string
local function escape(byte)
  return ("\\%03d"):format(byte:byte())
end

--- A symbol as text that reads back as the same symbol.
---@param symbol string
---@return string
local function written(symbol)
  if symbol == "|" then
    return "'|'"
  elseif not textbook.is_quoted(symbol) then
    return symbol
  end
  local escaped = symbol:gsub("\\%f[%d]", escape)
  return (escaped:gsub("[^!-~\128-\255]", escape))
end

---@param productions { lhs: string, rhs: string[] }[]
---@return string
function textbook.write(productions)
  local lines = {}
  local previous_lhs
  for _, production in ipairs(productions) do
    if production.lhs == previous_lhs then
      table.insert(lines[#lines], "|")
    else
      lines[#lines + 1] = { written(production.lhs), "->" }
    end
    for _, symbol in ipairs(production.rhs) do
      table.insert(lines[#lines], written(symbol))
    end
    if #production.rhs == 0 then
      table.insert(lines[#lines], "ε")
    end
    previous_lhs = production.lhs
  end
  for i, words in ipairs(lines) do
    lines[i] = table.concat(words, " ")
  end
  return table.concat(lines, "\n")
end

return textbook
