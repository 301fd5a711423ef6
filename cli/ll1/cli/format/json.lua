--- Writes any value as JSON, with its keys in order.
local serialize = require "ll1.cli.format.serialize"
local terminal = require "ll1.cli.terminal"
local text = require "ll1.cli.format.text"
local values = require "ll1.cli.format.values"

local json = {}

local REPLACED = "ll1: warning: JSON cannot hold bytes that are not UTF-8, such as 0x%02X,"
  .. " so each is replaced by U+FFFD"

---@param byte string
---@return string
local function escape_control(byte)
  return ("\\u%04x"):format(byte:byte())
end

--- Notes the first byte of a document that is not UTF-8, and so cannot stand in JSON.
---@alias ll1.cli.Replaced { first: string? }

---@param replaced ll1.cli.Replaced
---@param bytes string
---@return string
local function quote(replaced, bytes)
  local valid = text.replace_bad_bytes(values.escape(bytes, escape_control), function(byte)
    replaced.first = replaced.first or byte
    return text.REPLACEMENT_CHARACTER
  end)
  return '"' .. valid .. '"'
end

---@param replaced ll1.cli.Replaced
---@param value any
---@return string
local function scalar(replaced, value)
  local name = values.own_name(value)
  local is_nan = value ~= value
  if value == nil or is_nan or name == "null" then
    return "null"
  elseif type(value) == "number" then
    return values.numeral(value)
  elseif type(value) == "boolean" then
    return tostring(value)
  end
  return quote(replaced, name or tostring(value))
end

--- A table with only a list part is an array. Any other is an object, with its list part under
--- "children". If a field has that name, the key takes an underscore before it, or as many as it needs.
---@param replaced ll1.cli.Replaced
---@param container table
---@return ll1.cli.Brackets
local function brackets(replaced, container)
  local list, keys = values.split(container)
  if #keys == 0 then
    return { open = "[", close = "]", padding = "", labels = {}, items = list }
  end
  local labels = {}
  local items = {}
  for index, key in ipairs(keys) do
    labels[index] = quote(replaced, values.key_name(key)) .. ": "
    items[index] = container[key]
  end
  if #list > 0 then
    local list_key = "children"
    while rawget(container, list_key) ~= nil do
      list_key = "_" .. list_key
    end
    labels[#labels + 1] = quote(replaced, list_key) .. ": "
    items[#items + 1] = list
  end
  return { open = "{", close = "}", padding = " ", labels = labels, items = items }
end

--- If it has to replace any byte, it says so on standard error.
---@param value any
---@return string
function json.write(value)
  local replaced = {}
  ---@type ll1.cli.Language
  local language = {
    scalar = function(item)
      return scalar(replaced, item)
    end,
    brackets = function(container)
      return brackets(replaced, container)
    end,
  }
  local document = serialize(language, value)
  if replaced.first then
    terminal.print_error(REPLACED:format(replaced.first:byte()))
  end
  return document
end

return json
