--- Writes any value as JSON, with its keys in order.
local serialize = require "ll1.cli.format.serialize"
local text = require "ll1.cli.format.text"
local values = require "ll1.cli.format.values"

local json = {}

---@param byte string
---@return string
local function escape_control(byte)
  return ("\\u%04x"):format(byte:byte())
end

---@param bytes string
---@return string
local function quote(bytes)
  return '"' .. text.valid_utf8(values.escape(bytes, escape_control)) .. '"'
end

---@param value any
---@return string
local function scalar(value)
  local name = values.own_name(value)
  local is_nan = value ~= value
  if value == nil or is_nan or name == "null" then
    return "null"
  elseif type(value) == "number" then
    return values.numeral(value)
  elseif type(value) == "boolean" then
    return tostring(value)
  end
  return quote(name or tostring(value))
end

--- A table with only a list part is an array. Any other is an object, with its list part under
--- "children".
---@param container table
---@return ll1.cli.Brackets
local function brackets(container)
  local list, keys = values.split(container)
  if #keys == 0 then
    return { open = "[", close = "]", padding = "", labels = {}, items = list }
  end
  local labels = {}
  local items = {}
  for index, key in ipairs(keys) do
    labels[index] = quote(tostring(key)) .. ": "
    items[index] = container[key]
  end
  if #list > 0 then
    labels[#labels + 1] = '"children": '
    items[#items + 1] = list
  end
  return { open = "{", close = "}", padding = " ", labels = labels, items = items }
end

---@type ll1.cli.Language
local LANGUAGE = { scalar = scalar, brackets = brackets }

---@param value any
---@return string
function json.write(value)
  return serialize(LANGUAGE, value)
end

return json
