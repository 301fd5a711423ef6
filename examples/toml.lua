--- Reads TOML 1.0 into Lua values. The rules and tokens have the names that the specification gives
--- them. `1`, `true` and `1979-05-27` are keys before an `=` and values after it, and `]]` may close
--- one header or two arrays, so it needs the contextual lexer.
---
--- Tables and arrays are plain Lua tables, and so an empty one of either kind is `{}`. Integers and
--- floats keep their types. Before Lua 5.3 every number is a float, and an integer that a float
--- might round is refused, as the specification asks. A line end inside a string is always "\n".
---
--- A date or time is a table whose metatable has the `__name` "datetime". It has the fields that
--- were written, and no others:
---
---     1979-05-27       year = 1979, month = 5, day = 27
---     07:32:00.5       hour = 7, min = 32, sec = 0, nanosecond = 500000000
---     Z, or -07:00     offset = 0, or offset = -420, in minutes east of UTC
---
--- `check` runs no actions, so it checks only the syntax. It takes `parse` to find a duplicate key,
--- a table that is defined twice, an impossible date, or a number or escape that is out of range.
local ll1 = require "ll1"

-- Strings

local ESCAPES = { b = "\b", t = "\t", n = "\n", f = "\f", r = "\r", ['"'] = '"', ["\\"] = "\\" }
local HEX_DIGITS_AFTER = { u = 4, U = 8 }
local FIRST_SURROGATE = 0xD800
local LAST_SURROGATE = 0xDFFF
local LAST_CODE_POINT = 0x10FFFF

---@param text string
---@return string
local function single_line_body(text)
  return text:sub(2, -2)
end

--- A line end right after the opening quotes is no part of the string.
---@param text string
---@return string
local function multiline_body(text)
  local body = text:sub(4, -4):gsub("\r\n", "\n")
  return (body:gsub("^\n", ""))
end

--- A character in UTF-8. Each byte after the first holds six bits, and leaves room for one bit
--- less in the first.
---@param code integer
---@return string
local function encode_utf8(code)
  if code < 0x80 then
    return string.char(code)
  end
  local rest = code
  local tail = ""
  local room = 0x40
  repeat
    tail = string.char(0x80 + rest % 0x40) .. tail
    rest = math.floor(rest / 0x40)
    room = math.floor(room / 2)
  until rest < room
  return string.char(0x100 - 2 * room + rest) .. tail
end

--- Decodes the escape whose backslash is at `at`. The token's pattern has checked its form.
---@param ctx table
---@param body string
---@param at integer
---@return string text
---@return integer after the position that follows the escape
local function decode_escape(ctx, body, at)
  local letter = body:sub(at + 1, at + 1)
  if ESCAPES[letter] then
    return ESCAPES[letter], at + 2
  end
  if not HEX_DIGITS_AFTER[letter] then
    -- A backslash at the end of a line drops all the blank space after it.
    return "", body:match("^[ \t\n]*()", at + 1)
  end
  local last = at + 1 + HEX_DIGITS_AFTER[letter]
  local code = tonumber(body:sub(at + 2, last), 16)
  if code > LAST_CODE_POINT or (code >= FIRST_SURROGATE and code <= LAST_SURROGATE) then
    ctx:fail(body:sub(at, last) .. " is not a Unicode scalar value")
  end
  return encode_utf8(code), last + 1
end

---@param ctx table
---@param body string
---@return string
local function unescape(ctx, body)
  local pieces = {}
  local from = 1
  local backslash = body:find("\\", from, true)
  while backslash do
    local text, after = decode_escape(ctx, body, backslash)
    table.insert(pieces, body:sub(from, backslash - 1))
    table.insert(pieces, text)
    from = after
    backslash = body:find("\\", from, true)
  end
  table.insert(pieces, body:sub(from))
  return table.concat(pieces)
end

-- Numbers

local BASES = { ["0x"] = 16, ["0o"] = 8, ["0b"] = 2 }
local OUT_OF_RANGE = "the integer does not fit in 64 bits"

--- The least power of two that is too large for an integer.
local INTEGER_LIMIT = 2 ^ 63
if not math.type then
  INTEGER_LIMIT = 2 ^ 53
  OUT_OF_RANGE = "the integer does not fit in the 53 bits that this Lua keeps"
end

--- Whether the value of some decimal digits is exactly what they say.
---@param value number
---@return boolean
local function is_exact(value)
  if math.type then
    return math.type(value) == "integer"
  end
  return math.abs(value) < INTEGER_LIMIT
end

---@param ctx table
---@param text string
---@return integer
local function decimal_integer(ctx, text)
  local value = ll1.number((text:gsub("_", "")))
  if not is_exact(value) then
    ctx:fail(OUT_OF_RANGE)
  end
  return value
end

--- `tonumber` would wrap around, so this takes one digit at a time.
---@param ctx table
---@param text string
---@return integer
local function prefixed_integer(ctx, text)
  local base = BASES[text:sub(1, 2)]
  local first_too_large = math.floor(INTEGER_LIMIT / base)
  local value = 0
  for digit in text:sub(3):gmatch "%x" do
    if value >= first_too_large then
      ctx:fail(OUT_OF_RANGE)
    end
    value = value * base + tonumber(digit, base)
  end
  return value
end

---@param text string
---@return number
local function float_value(text)
  if text:find "nan" then
    return 0 / 0
  elseif text == "-inf" then
    return -math.huge
  elseif text:find "inf" then
    return math.huge
  end
  return ll1.number((text:gsub("_", "")))
end

-- Dates and times

local DATETIME = { __name = "datetime" }
local DAYS_IN_MONTH = { 31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31 }
local FEBRUARY = 2
local NANOSECOND_DIGITS = 9

---@param year integer
---@param month integer
---@return integer
local function days_in(year, month)
  local is_leap_year = year % 4 == 0 and (year % 100 ~= 0 or year % 400 == 0)
  if month == FEBRUARY and is_leap_year then
    return 29
  end
  return DAYS_IN_MONTH[month]
end

---@param ctx table
---@param name string
---@param digits string
---@param least integer
---@param most integer
---@return integer
local function in_range(ctx, name, digits, least, most)
  local value = tonumber(digits)
  if value < least or value > most then
    ctx:fail(("the %s must be from %d to %d, not %d"):format(name, least, most, value))
  end
  return value
end

--- Reads whichever of a date, a time, a fraction and an offset the text has.
---@param ctx table
---@param text string
---@return table
local function datetime(ctx, text)
  local value = setmetatable({}, DATETIME)
  local year, month, day = text:match "^(%d+)-(%d+)-(%d+)"
  if year then
    value.year = tonumber(year)
    value.month = in_range(ctx, "month", month, 1, 12)
    value.day = in_range(ctx, "day", day, 1, days_in(value.year, value.month))
  end
  local hour, min, sec = text:match "(%d+):(%d+):(%d+)"
  if hour then
    value.hour = in_range(ctx, "hour", hour, 0, 23)
    value.min = in_range(ctx, "minute", min, 0, 59)
    value.sec = in_range(ctx, "second", sec, 0, 60) -- 60 is a leap second.
  end
  local fraction = text:match "%.(%d+)"
  if fraction then
    local padded = fraction .. ("0"):rep(NANOSECOND_DIGITS)
    value.nanosecond = tonumber(padded:sub(1, NANOSECOND_DIGITS))
  end
  local sign, hours, minutes = text:match "([+-])(%d+):(%d+)$"
  if sign then
    local offset = 60 * in_range(ctx, "offset's hour", hours, 0, 23)
      + in_range(ctx, "offset's minute", minutes, 0, 59)
    value.offset = ll1.number(sign .. offset)
  elseif text:find "[Zz]$" then
    value.offset = 0
  end
  return value
end

-- Tables

--- How each table came to be, which says what may still be added to it:
---
---     [a.b]       a is "implied", and may yet be defined; b is "header"
---     c.d = 1     c is "dotted"
---     [[e]]       e is "array", and each of its elements is "header"
---
--- Whatever was written after an `=` is complete, and has no entry.
---@alias Origins table<table, "implied"|"header"|"dotted"|"array">

--- A key is a list of parts. Each part is a node that holds its name, and so has a place.
---@alias Key table[]

local DEFINED_AS = {
  implied = "a table",
  header = "a table, by a header",
  dotted = "a table, by a dotted key",
  array = "an array of tables",
}

---@param ctx table
---@param part table
---@param origin string? that of the value which the name already has
local function fail_as_defined(ctx, part, origin)
  local what = DEFINED_AS[origin] or "a value"
  ctx:fail(("'%s' is already defined as %s"):format(ll1.printable(part[1]), what), part)
end

--- The value that a part names in `parent`. If there is none, it is a new table of that origin.
---@param origins Origins
---@param parent table
---@param part table
---@param origin string
---@return any
local function child_of(origins, parent, part, origin)
  local name = part[1]
  if parent[name] == nil then
    parent[name] = {}
    origins[parent[name]] = origin
  end
  return parent[name]
end

--- Carries out `key = value` in a table.
---@param ctx table
---@param origins Origins
---@param parent table
---@param keyval table
local function assign(ctx, origins, parent, keyval)
  local key = keyval[1]
  for i = 1, #key - 1 do
    parent = child_of(origins, parent, key[i], "dotted")
    if origins[parent] ~= "dotted" and origins[parent] ~= "implied" then
      fail_as_defined(ctx, key[i], origins[parent])
    end
    origins[parent] = "dotted"
  end
  local part = key[#key]
  local name = part[1]
  if parent[name] ~= nil then
    fail_as_defined(ctx, part, origins[parent[name]])
  end
  parent[name] = keyval[2]
end

--- The table that holds the last part of a header. An array of tables stands for its last element.
---@param ctx table
---@param origins Origins
---@param root table
---@param key Key
---@return table
local function parent_of_header(ctx, origins, root, key)
  local parent = root
  for i = 1, #key - 1 do
    parent = child_of(origins, parent, key[i], "implied")
    if origins[parent] == "array" then
      parent = parent[#parent]
    elseif not origins[parent] then
      fail_as_defined(ctx, key[i], nil)
    end
  end
  return parent
end

--- Carries out `[key]` or `[[key]]`, and returns the table that the next lines fill.
---@param ctx table
---@param origins Origins
---@param root table
---@param header table
---@return table
local function open_table(ctx, origins, root, header)
  local key = header[1]
  local part = key[#key]
  local origin = "implied"
  if header.tag == "ArrayTable" then
    origin = "array"
  end
  local opened = child_of(origins, parent_of_header(ctx, origins, root, key), part, origin)
  if origins[opened] ~= origin then
    fail_as_defined(ctx, part, origins[opened])
  end
  if origin == "array" then
    table.insert(opened, {})
    opened = opened[#opened]
  end
  origins[opened] = "header"
  return opened
end

--- Builds the document, or an inline table. Each has its own origins, which is why nothing can be
--- added to an inline table from outside.
---@param ctx table
---@param expressions (table|false)[] false for a blank line
---@return table
local function build_table(ctx, expressions)
  local origins = {}
  local root = {}
  local current = root
  for _, expression in ipairs(expressions) do
    if expression and expression.tag == "Keyval" then
      assign(ctx, origins, current, expression)
    elseif expression then
      current = open_table(ctx, origins, root, expression)
    end
  end
  return root
end

-- The grammar

local NEWLINE = "\r?\n"
local CONTROL = "\0-\8\10-\31\127" -- A tab is allowed everywhere.

local BASIC_CHAR = '[^"\\' .. CONTROL .. ']|\\[btnfr"\\]|\\u%x{4}|\\U%x{8}'
local LITERAL_CHAR = "[^'" .. CONTROL .. "]"
local ESCAPED_NEWLINE = "\\[ \t]*" .. NEWLINE

local DIGITS = "%d(_?%d)*"
local DEC_INT = "[+-]?(0|[1-9](_?%d)*)"
local FRAC = "%." .. DIGITS
local EXP = "[eE][+-]?" .. DIGITS

local DATE = "%d{4}%-%d{2}%-%d{2}"
local TIME = "%d{2}:%d{2}:%d{2}(%.%d+)?"
local OFFSET = "([Zz]|[+-]%d{2}:%d{2})"

--- The pattern of a string between triple quotes, inside which up to two may stand together.
---@param quote string
---@param char string
---@return string
local function multiline(quote, char)
  return (("Q{3}(Q{0,2}(C|N))*Q{3,5}"):gsub("[QCN]", { Q = quote, C = char, N = NEWLINE }))
end

---@param ... any
---@return any
local function first(...)
  return (...)
end

---@param _ any
---@param value any
---@return any
local function second(_, value)
  return value
end

return ll1.parser {
  lexer = "contextual",
  utf8 = "only",
  start = "toml",
  skip = { "[ \t]+", "#[^" .. CONTROL .. "]*" },
  tokens = {
    newline = { NEWLINE, label = "the end of the line" },
    unquoted_key = { "[%w_-]+", label = "a key" },
    basic_string = { '"(' .. BASIC_CHAR .. ')*"', single_line_body, label = "a string" },
    literal_string = { "'" .. LITERAL_CHAR .. "*'", single_line_body, label = "a string" },
    ml_basic_string = {
      multiline('"', BASIC_CHAR .. "|" .. ESCAPED_NEWLINE),
      multiline_body,
      label = "a string",
    },
    ml_literal_string = { multiline("'", LITERAL_CHAR), multiline_body, label = "a string" },
    dec_int = { DEC_INT, label = "a number" },
    prefixed_int = { "0x%x(_?%x)*|0o[0-7](_?[0-7])*|0b[01](_?[01])*", label = "a number" },
    float = {
      DEC_INT .. "(" .. EXP .. "|" .. FRAC .. "(" .. EXP .. ")?)|[+-]?(inf|nan)",
      float_value,
      label = "a number",
    },
    date_time = { DATE .. "([Tt ]" .. TIME .. OFFSET .. "?)?|" .. TIME, label = "a date or time" },
  },
  rules = {
    toml = { "(expression?) ++ newline", build_table, ctx = true },
    expression = {
      "keyval",
      { "'[' key ']'", tag = "StdTable" },
      { "'[[' key ']]'", tag = "ArrayTable" },
    },
    keyval = { "key '=' val", tag = "Keyval" },
    key = "simple_key ++ '.'",
    simple_key = { "unquoted_key | quoted_key", tag = "Key" },
    quoted_key = { { "basic_string", unescape, ctx = true }, "literal_string" },
    val = { "string", "boolean", "array", "inline_table", "datetime", "float", "integer" },
    string = {
      { "basic_string | ml_basic_string", unescape, ctx = true },
      "literal_string | ml_literal_string",
    },
    boolean = { { "'true'", ll1.const(true) }, { "'false'", ll1.const(false) } },
    integer = {
      { "dec_int", decimal_integer, ctx = true },
      { "prefixed_int", prefixed_integer, ctx = true },
    },
    datetime = { "date_time", datetime, ctx = true },
    array = { "'[' newline* array_value **? (',' newline*) ']'", second },
    array_value = { "val newline*", first },
    inline_table = { "'{' keyval ** ',' '}'", build_table, ctx = true },
  },
}
