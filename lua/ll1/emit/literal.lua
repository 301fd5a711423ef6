--- Values as Lua source that every version from 5.1 reads, and that no text can escape from.
local byte_order = require "ll1.support.byte_order"
local compat = require "ll1.support.compat"
local lists = require "ll1.support.lists"
local wording = require "ll1.support.wording"

local literal = {}

--- The most characters of a comment that are taken from the grammar.
local LONGEST_COMMENT = 160

local KEYWORDS = [[
  and break do else elseif end false for function goto if in
  local nil not or repeat return then true until while
]]

local IS_KEYWORD = {}
for keyword in KEYWORDS:gmatch "[a-z]+" do
  IS_KEYWORD[keyword] = true
end

--- A decimal escape always has three digits, since a digit may follow it.
---@param byte string
---@return string
local function escape(byte)
  if byte == '"' or byte == "\\" then
    return "\\" .. byte
  end
  return ("\\%03d"):format(byte:byte())
end

--- A string literal, in ASCII.
---@param text string
---@return string
function literal.string(text)
  local escaped = text:gsub('[%z\1-\31"\\\127-\255]', escape)
  return '"' .. escaped .. '"'
end

--- Text for the rest of a `-- ` comment.
---@param text string
---@return string
function literal.comment(text)
  local on_one_line = text:gsub("[ \t-\r]+", " ")
  return wording.clipped(on_one_line, LONGEST_COMMENT)
end

--- An expression that gives exactly this float, and no integer.
---@param value number
---@return string
local function float(value)
  if value ~= value then
    return "(0/0)"
  elseif value == math.huge then
    return "math.huge"
  elseif value == -math.huge then
    return "-math.huge"
  end
  -- The decimal point is the locale's.
  local text = ("%.17g"):format(value):gsub("[^%de+-]+", ".")
  if text:find "^%-?%d+$" then
    return text .. ".0"
  end
  return text
end

--- An expression that gives this number. In a Lua that has no integer type, a whole number counts
--- as an integer.
---@param value number
---@return string
local function number(value)
  if value == 0 and 1 / value < 0 then
    -- Lua 5.1 keeps one constant for both 0 and -0.0.
    return "(-1/math.huge)"
  elseif not compat.is_integer(value) then
    return float(value)
  elseif value < 0 and -value < 0 then
    -- The least integer is its own negation. Its digits alone would be read as a float.
    return ("(%d - 1)"):format(value + 1)
  end
  return ("%d"):format(value)
end

--- A constant that is plain data; nil for any other.
---@param value any
---@return string?
function literal.scalar(value)
  if type(value) == "string" then
    return literal.string(value)
  elseif type(value) == "number" then
    return number(value)
  elseif value == nil or type(value) == "boolean" then
    return tostring(value)
  end
  return nil
end

---@param key string|integer
---@return string
local function key_code(key)
  if type(key) == "string" and key:find "^[A-Za-z_][A-Za-z0-9_]*$" and not IS_KEYWORD[key] then
    return key
  end
  return "[" .. literal.scalar(key) .. "]"
end

--- Plain data or tables of it, on one line: `{ 1, 2, [7] = true, name = "x" }`. The keys are sorted,
--- so the same grammar always gives the same module.
---@param value any
---@return string
function literal.data(value)
  if type(value) ~= "table" then
    return literal.scalar(value)
  elseif next(value) == nil then
    return "{}"
  end
  local items = {}
  for i, item in ipairs(value) do
    items[i] = literal.data(item)
  end
  local fields = {}
  for key, item in pairs(value) do
    if not items[key] then
      fields[#fields + 1] = key_code(key) .. " = " .. literal.data(item)
    end
  end
  lists.append(items, byte_order.sort(fields))
  return "{ " .. table.concat(items, ", ") .. " }"
end

return literal
