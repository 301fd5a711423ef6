--- Writes any value as Lua source, with its keys in order.
local compat = require "ll1.support.compat"
local serialize = require "ll1.cli.format.serialize"
local text = require "ll1.cli.format.text"
local values = require "ll1.cli.format.values"

local lua = {}

local KEYWORDS = [[
  and break do else elseif end false for function goto if in
  local nil not or repeat return then true until while
]]

local IS_KEYWORD = {}
for keyword in KEYWORDS:gmatch "[a-z]+" do
  IS_KEYWORD[keyword] = true
end

---@param byte string
---@return string
local function escape_byte(byte)
  if compat.reads_hex_escapes then
    return ("\\x%02X"):format(byte:byte())
  end
  return ("\\%03d"):format(byte:byte())
end

---@param value any
---@return string
local function scalar(value)
  if type(value) == "string" then
    local escaped = values.escape(value, escape_byte)
    return '"' .. text.replace_bad_bytes(escaped, escape_byte) .. '"'
  elseif type(value) == "number" then
    return values.numeral(value)
  end
  return values.own_name(value) or tostring(value)
end

--- What stands before the value of a key.
---@param key any
---@return string
function lua.label_of(key)
  if type(key) == "string" and key:find "^[A-Za-z_][A-Za-z0-9_]*$" and not IS_KEYWORD[key] then
    return key .. " = "
  end
  return "[" .. scalar(key) .. "] = "
end

--- The fields come first, and then the list part.
---@param container table
---@return ll1.cli.Brackets
local function brackets(container)
  local list, keys = values.split(container)
  local labels = {}
  local items = {}
  for index, key in ipairs(keys) do
    labels[index] = lua.label_of(key)
    items[index] = container[key]
  end
  compat.move(list, 1, #list, #items + 1, items)
  return { open = "{", close = "}", padding = " ", labels = labels, items = items }
end

---@type ll1.cli.Language
local LANGUAGE = { scalar = scalar, brackets = brackets }

---@param value any
---@return string
function lua.write(value)
  return serialize(LANGUAGE, value)
end

return lua
