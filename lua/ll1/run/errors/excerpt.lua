--- The line of an error, with a caret under its place.
local wording = require "ll1.support.wording"

--- Characters shown on each side of the caret.
local SIDE = 50

--- Code points that take two cells of a terminal, and those that take none.
local WIDTHS = {
  { 0x0300, 0x036F, 0 },
  { 0x1100, 0x115F, 2 },
  { 0x200B, 0x200F, 0 },
  { 0x2E80, 0xA4CF, 2 },
  { 0xAC00, 0xD7A3, 2 },
  { 0xF900, 0xFAFF, 2 },
  { 0xFF00, 0xFF60, 2 },
  { 0x1F300, 0x1FAFF, 2 },
  { 0x20000, 0x3FFFD, 2 },
}

---@param character string
---@return string
local function blank(character)
  local code = utf8.codepoint(character)
  for _, range in ipairs(code >= 0x300 and WIDTHS or {}) do
    if code >= range[1] and code <= range[2] then
      return (" "):rep(range[3])
    end
  end
  return character == "\t" and character or " "
end

---@param before string
---@param after string
---@return string
return function(before, after)
  local split = wording.split_character(before, after) or ""
  before, after = before:sub(1, #before - #split), split .. after
  before, after = before:gsub("[^\t]+", wording.printable), after:gsub("[^\t]+", wording.printable)
  if utf8.len(before) > SIDE + 3 then
    before = "..." .. before:sub(utf8.offset(before, -SIDE))
  end
  if utf8.len(after) > SIDE + 3 then
    after = after:sub(1, utf8.offset(after, SIDE + 1) - 1) .. "..."
  end
  return before .. after .. "\n" .. before:gsub(utf8.charpattern, blank) .. "^"
end
