--- Checks the keys and the types of a table that an author wrote.
local byte_order = require "ll1.support.byte_order"
local compat = require "ll1.support.compat"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local fields = {}

--- The name of a Lua type, or "integer" or "any"; or a list of those, maybe with an `example`.
---@alias ll1.FieldType string|{ [integer]: string, example: string? }

--- The fields that a table may have. A token's shape starts `{ "string", "function", label =
--- "string" }`: a pattern first, a converter second, and a label by name.
---@alias ll1.Shape table<string|integer, ll1.FieldType>

---@param value table
---@return string[]
local function sorted_names(value)
  local names = {}
  for key in pairs(value) do
    if type(key) == "string" then
      names[#names + 1] = key
    end
  end
  return byte_order.sort(names)
end

--- The string keys of a table, in order. Reports any other key but the first few positions.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param value table
---@param positions integer how many items its list part may have
---@return string[]
function fields.names(found, where, value, positions)
  local stray_positions = {}
  local stray_types = {}
  for key in pairs(value) do
    if type(key) == "number" then
      if not compat.is_integer(key) or key < 1 or key > positions then
        stray_positions[#stray_positions + 1] = key
      end
    elseif type(key) ~= "string" then
      stray_types[#stray_types + 1] = type(key)
    end
  end
  table.sort(stray_positions)
  for _, position in ipairs(stray_positions) do
    problems.add(found, "stray_value", where, { position = position })
  end
  for _, key_type in ipairs(byte_order.sort(stray_types)) do
    problems.add(found, "stray_value", where, { key_type = key_type })
  end
  return sorted_names(value)
end

--- Reports each key of what should be a plain list.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param list table
---@param holds "alternatives"|"modes"|"patterns"|"levels"|"productions"|"messages"
---@param length integer
function fields.check_list(found, where, list, holds, length)
  for _, name in ipairs(fields.names(found, where, list, length)) do
    problems.add(found, "field_in_list", where, { name = name, holds = holds })
  end
end

--- The value as one of some types, or nil. A float with a whole value passes as an integer.
---@param value any
---@param types string[]
---@return any
local function as_one_of(value, types)
  for _, wanted in ipairs(types) do
    if wanted == "any" or wanted == type(value) then
      return value
    elseif wanted == "integer" and type(value) == "number" then
      return compat.tointeger(value)
    end
  end
  return nil
end

--- The value of a field if it has the right type, and otherwise nil.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param key string|integer
---@param value any
---@param wanted ll1.FieldType
---@return any
local function checked_value(found, where, key, value, wanted)
  if wanted == type(value) then
    return value
  end
  local types = wanted
  if type(wanted) == "string" then
    types = { wanted }
  end
  local converted = as_one_of(value, types)
  if converted == nil then
    problems.add(found, "wrong_type", where, { key = key, wanted = types, given = value })
  end
  return converted
end

--- Reports unknown fields and wrong types, and returns a copy with the fields that are right.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param value table
---@param shape ll1.Shape
---@return table
function fields.check(found, where, value, shape)
  local keys = {}
  for position = 1, #shape do
    keys[position] = position
  end
  lists.append(keys, fields.names(found, where, value, #shape))
  local sound = {}
  for _, key in ipairs(keys) do
    if not shape[key] then
      problems.add(found, "unknown_field", where, { name = key, known = sorted_names(shape) })
    elseif value[key] ~= nil then
      sound[key] = checked_value(found, where, key, value[key], shape[key])
    end
  end
  return sound
end

--- Checks a table of options, which may be left out.
---@param found ll1.Problem[]
---@param given any
---@param shape ll1.Shape
---@return table
function fields.options(found, given, shape)
  if type(given) == "table" then
    return fields.check(found, place.OPTIONS, given, shape)
  elseif given ~= nil then
    problems.add(found, "options_not_a_table", place.OPTIONS, { given = given })
  end
  return {}
end

return fields
