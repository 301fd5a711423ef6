--- The part of an emitted module that stands in for `ll1.number`, `ll1.unquote` and `ll1.map`.
return [=[
---- Built-in actions ----

-- Whether a text has only what a numeral can have. Some versions of Lua, and some locales, let
-- `tonumber` take more, such as "inf", "0b1" and "1,5".
local function has_numeral_bytes(text)
  return find(text, "^[ \t-\r]*[%d.eE+-]+[ \t-\r]*$")
    or find(text, "^[ \t-\r]*[+-]?0[xX][%x.pP+-]+[ \t-\r]*$")
end

-- The value of a numeral, or nil.
local function to_number(text)
  if type(text) ~= "string" then
    return tonumber(text)
  elseif not has_numeral_bytes(text) then
    return nil
  end
  local number = tonumber(text)
  if number == 0 and not find(text, "[.eEpP]") then
    -- An integer has no negative zero, even in a Lua whose numbers are all floats.
    return 0
  elseif number then
    return number
  end
  local point_of_locale = match(("%.1f"):format(0.5), "^0(.*)5$")
  return tonumber((text:gsub("%.", point_of_locale)))
end

local SIMPLE_ESCAPES = { a = "\a", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v" }
local LAST_CODE_POINT = 0x10FFFF
local HIGH_SURROGATES = 0xD800
local LOW_SURROGATES = 0xDC00

-- Each byte after the first holds six bits, and leaves room for one bit less in the first.
local function encode_utf8(code)
  if code < 0x80 then
    return char(code)
  end
  local tail = ""
  local room = 0x40
  repeat
    tail = char(0x80 + code % 0x40) .. tail
    code = floor(code / 0x40)
    room = floor(room / 2)
  until code < room
  return char(0x100 - 2 * room + code) .. tail
end

-- Decodes \u00e9, \U0001F600 or a pair such as \ud83d\ude00, if that is what stands at `at`.
local function decode_code_point(text, at)
  local digits = match(text, "^u(%x%x%x%x)", at) or match(text, "^U(00%x%x%x%x%x%x)", at)
  local code = digits and tonumber(digits, 16)
  if not code or code > LAST_CODE_POINT then
    return nil
  end
  local after = at + 1 + #digits
  if code >= HIGH_SURROGATES and code < LOW_SURROGATES then
    local low, after_low = match(text, "^\\u([dD][c-fC-F]%x%x)()", after)
    if low then
      code = 0x10000 + (code - HIGH_SURROGATES) * 0x400 + tonumber(low, 16) - LOW_SURROGATES
      after = after_low
    end
  end
  return encode_utf8(code), after
end

-- `at` is just after a backslash. Returns what the escape stands for, and the position after it.
-- A backslash that starts no escape stands for itself.
local function decode_escape(text, at)
  local letter = sub(text, at, at)
  if SIMPLE_ESCAPES[letter] then
    return SIMPLE_ESCAPES[letter], at + 1
  elseif find(letter, "[\"'/?\\]") then
    return letter, at + 1
  end
  local character, after = decode_code_point(text, at)
  if character then
    return character, after
  end
  local octal = match(text, "^[0-3][0-7]?[0-7]?", at) or match(text, "^[4-7][0-7]?", at)
  if octal then
    return char(tonumber(octal, 8)), at + #octal
  end
  local hex = match(text, "^x(%x%x?)", at)
  if hex then
    return char(tonumber(hex, 16)), at + 1 + #hex
  end
  return "\\", at
end

-- The text between a pair of quotes, with its escapes decoded.
local function unquote(quoted)
  local text = sub(quoted, 2, -2)
  local backslash = find(text, "\\", 1, true)
  if not backslash then
    return text
  end
  local pieces = {}
  local at = 1
  while backslash do
    local decoded, after = decode_escape(text, backslash + 1)
    pieces[#pieces + 1] = sub(text, at, backslash - 1)
    pieces[#pieces + 1] = decoded
    at = after
    backslash = find(text, "\\", at, true)
  end
  return concat(pieces) .. sub(text, at)
end

-- A table from a list of pairs.
local function map(list)
  local result = {}
  for _, pair in ipairs(list or {}) do
    result[pair[1]] = pair[2]
  end
  return result
end
]=]
