--- The line of an error, with a caret under its place. A long line is cut on both sides.
---
---     local t = {1, 2 3}
---                     ^
local wording = require "ll1.support.wording"

--- How many characters are kept on each side of the caret.
local SIDE = 50

local ELLIPSIS = "..."

--- The code points that take two cells of a terminal, and those that take none, in order.
local WIDTHS = {
  { first = 0x0300, last = 0x036F, cells = 0 }, -- combining accents
  { first = 0x1100, last = 0x115F, cells = 2 }, -- Hangul jamo
  { first = 0x200B, last = 0x200F, cells = 0 }, -- zero-width spaces and marks
  { first = 0x2E80, last = 0xA4CF, cells = 2 }, -- CJK, kana and Yi
  { first = 0xAC00, last = 0xD7A3, cells = 2 }, -- Hangul syllables
  { first = 0xF900, last = 0xFAFF, cells = 2 }, -- CJK compatibility ideographs
  { first = 0xFF00, last = 0xFF60, cells = 2 }, -- full-width forms
  { first = 0x1F300, last = 0x1FAFF, cells = 2 }, -- emoji
  { first = 0x20000, last = 0x3FFFD, cells = 2 }, -- CJK extensions
}

--- White space that is as wide as a character.
---@param character string
---@return string
local function blank(character)
  if character == "\t" then
    return character
  elseif #character == 1 then
    return " "
  end
  local code = utf8.codepoint(character)
  for _, range in ipairs(WIDTHS) do
    if code >= range.first and code <= range.last then
      return (" "):rep(range.cells)
    end
  end
  return " "
end

--- Makes a text printable, but keeps its tabs, which the line of the caret repeats.
---@param text string
---@return string
local function printable(text)
  return (text:gsub("[^\t]+", wording.printable))
end

---@param text string
---@return string
local function keep_end(text)
  if utf8.len(text) <= SIDE + #ELLIPSIS then
    return text
  end
  return ELLIPSIS .. text:sub(utf8.offset(text, -SIDE))
end

---@param text string
---@return string
local function keep_start(text)
  if utf8.len(text) <= SIDE + #ELLIPSIS then
    return text
  end
  return text:sub(1, utf8.offset(text, SIDE + 1) - 1) .. ELLIPSIS
end

---@param before string the line up to the place
---@param after string the line from the place on
---@return string
return function(before, after)
  -- If the place is inside a character, the caret goes under the whole of it.
  local split = wording.split_character(before, after) or ""
  local left = keep_end(printable(before:sub(1, #before - #split)))
  local right = keep_start(printable(split .. after))
  local margin = left:gsub(utf8.charpattern, blank)
  return left .. right .. "\n" .. margin .. "^"
end
