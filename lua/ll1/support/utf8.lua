--- The `utf8` library of Lua 5.4, for a host that lacks it or has a laxer one. As there, an overlong
--- form, a surrogate and a code beyond U+10FFFF are not UTF-8. Use it through ll1.support.compat.
local utf8 = {}

local byte = string.byte

--- Each byte after the first of a character is 0x80 plus a digit in base 64.
local TRAIL_START = 0x80
local TRAIL_VALUES = 64

--- By the number of bytes in a character: its lowest first byte, and its lowest code.
local LEAD_START = { 0, 0xC0, 0xE0, 0xF0, 0xF8, 0xFC }
local LOWEST_CODE = { 0, 0x80, 0x800, 0x10000, 0x200000, 0x4000000 }

local LAST_CODE = 0x10FFFF
local LAST_ENCODABLE = 0x7FFFFFFF
local FIRST_SURROGATE = 0xD800
local LAST_SURROGATE = 0xDFFF

--- The first byte is given by what it is not, since a pattern of Lua 5.1 ends at a zero byte.
utf8.charpattern = "[^\128-\193\254\255][\128-\191]*"

---@param value integer?
---@return boolean
local function is_trail(value)
  return value ~= nil and value >= TRAIL_START and value < TRAIL_START + TRAIL_VALUES
end

--- A position that may count from the end, as one that counts from the start.
---@param text string
---@param position integer
---@return integer
local function from_start(text, position)
  if position < 0 then
    return math.max(0, #text + position + 1)
  end
  return position
end

--- The character at a position, and the position after it; or nil if the bytes are not UTF-8. For
--- "€", which is E2 82 AC, the digits are 2, 2 and 44, and the code is (2 * 64 + 2) * 64 + 44.
---@param text string
---@param at integer
---@return integer? code
---@return integer after
local function decode(text, at)
  local lead = byte(text, at)
  if lead < TRAIL_START then
    return lead, at + 1
  elseif is_trail(lead) then
    return nil
  end
  local size = 2
  while size < #LEAD_START and lead >= LEAD_START[size + 1] do
    size = size + 1
  end
  local code = lead - LEAD_START[size]
  for position = at + 1, at + size - 1 do
    local trail = byte(text, position)
    if not is_trail(trail) then
      return nil
    end
    code = code * TRAIL_VALUES + trail - TRAIL_START
  end
  local is_surrogate = code >= FIRST_SURROGATE and code <= LAST_SURROGATE
  if code < LOWEST_CODE[size] or code > LAST_CODE or is_surrogate then
    return nil
  end
  return code, at + size
end

---@param code integer
---@return string
local function encode(code)
  local size = 1
  while size < #LOWEST_CODE and code >= LOWEST_CODE[size + 1] do
    size = size + 1
  end
  local trails = ""
  local rest = code
  for _ = 2, size do
    trails = string.char(TRAIL_START + rest % TRAIL_VALUES) .. trails
    rest = math.floor(rest / TRAIL_VALUES)
  end
  return string.char(LEAD_START[size] + rest) .. trails
end

---@param ... integer
---@return string
function utf8.char(...)
  local characters = {}
  for i, code in ipairs { ... } do
    if code < 0 or code > LAST_ENCODABLE then
      error("value out of range", 2)
    end
    characters[i] = encode(code)
  end
  return table.concat(characters)
end

--- The codes of the characters that start from `at` to `last`.
---@param text string
---@param at integer
---@param last integer
---@return integer ...
local function codes_between(text, at, last)
  if at > last then
    return
  end
  local code, after = decode(text, at)
  if not code then
    error("invalid UTF-8 code", 0)
  end
  return code, codes_between(text, after, last)
end

--- The codes of a few characters. For all those of a text, use `codes`.
---@param text string
---@param from integer?
---@param to integer?
---@return integer ...
function utf8.codepoint(text, from, to)
  local first = from_start(text, from or 1)
  local last = from_start(text, to or first)
  if first < 1 or last > #text then
    error("out of bounds", 2)
  end
  return codes_between(text, first, last)
end

--- How many characters start between two positions; or nil and the position of a bad byte.
---@param text string
---@param from integer?
---@param to integer?
---@return integer? count
---@return integer? bad
function utf8.len(text, from, to)
  local at = from_start(text, from or 1)
  local last = from_start(text, to or -1)
  if at < 1 or at > #text + 1 or last > #text then
    error("position out of bounds", 2)
  end
  local count = 0
  while at <= last do
    local code, after = decode(text, at)
    if not code then
      return nil, at
    end
    count = count + 1
    at = after
  end
  return count
end

--- The start of the character that has the byte at a position.
---@param text string
---@param position integer
---@return integer
local function start_of_character(text, position)
  local at = position
  while at > 1 and is_trail(byte(text, at)) do
    at = at - 1
  end
  return at
end

--- Where the character starts that is the `number`th from a position, or before it if negative.
---@param text string
---@param number integer
---@param from integer?
---@return integer?
function utf8.offset(text, number, from)
  local at = 1
  if from then
    at = from_start(text, from)
  elseif number < 0 then
    at = #text + 1
  end
  if at < 1 or at > #text + 1 then
    error("position out of bounds", 2)
  elseif number == 0 then
    return start_of_character(text, at)
  elseif is_trail(byte(text, at)) then
    error("initial position is a continuation byte", 2)
  end
  for _ = -1, number, -1 do
    if at == 1 then
      return nil
    end
    at = start_of_character(text, at - 1)
  end
  for _ = 2, number do
    if at > #text then
      return nil
    end
    at = text:find("[^\128-\191]", at + 1) or #text + 1
  end
  return at
end

--- An iterator of each character's position and code.
---@param text string
---@return fun(): integer?, integer?
function utf8.codes(text)
  local after = 1
  return function()
    local at = after
    if at > #text then
      return nil
    end
    local code
    code, after = decode(text, at)
    if not code then
      error("invalid UTF-8 code", 2)
    end
    return at, code
  end
end

return utf8
