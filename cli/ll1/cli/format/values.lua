--- Takes any Lua value apart, in the way that Lua source and JSON both need.
local compat = require "ll1.support.compat"
local ll1 = require "ll1"
local text = require "ll1.cli.format.text"

local values = {}

--- The fields of nodes and leaves come first, in this order. Other keys follow: those whose values
--- hold no span, alphabetically, and then the rest in the order of the source.
local KEY_RANKS = { tag = 1, type = 2, text = 3, from = 4, to = 5 }
local OTHER_KEY_RANK = 6

--- How many tables deep a field's value is searched for a span.
local SPAN_SEARCH_DEPTH = 4

--- The significant digits of a float: those that always mean something, and those that always
--- suffice to read it back.
local FEWEST_DIGITS = 15
local MOST_DIGITS = 17

local SHORT_ESCAPES =
  { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

--- What a table calls itself: its `__tostring`, or the `__name` of an empty one, such as a null.
---@param value any
---@return string?
function values.own_name(value)
  if type(value) ~= "table" then
    return nil
  end
  local metatable = getmetatable(value)
  if type(metatable) ~= "table" then
    return nil
  elseif metatable.__tostring then
    return tostring(value)
  elseif metatable.__name and next(value) == nil then
    return tostring(metatable.__name)
  end
  return nil
end

--- Whether a value is written as what it holds, and not in one piece.
---@param value any
---@return boolean
function values.is_container(value)
  return type(value) == "table" and not values.own_name(value)
end

--- Where a value starts in the source: at its own `from`, or for a list or the table of a group, at
--- the earliest among what it holds. A value that does not tell starts at 0.
---@param value any
---@return number
local function start_of(value)
  if type(value) ~= "table" then
    return 0
  end
  local level = { value }
  local seen = {}
  for _ = 1, SPAN_SEARCH_DEPTH do
    local earliest = math.huge
    local below = {}
    for _, item in ipairs(level) do
      if type(item) == "table" and not seen[item] then
        seen[item] = true
        if compat.is_integer(rawget(item, "from")) then
          earliest = math.min(earliest, item.from)
        else
          for _, child in next, item do
            below[#below + 1] = child
          end
        end
      end
    end
    if earliest < math.huge then
      return earliest
    end
    level = below
  end
  return 0
end

--- A key as text.
---@param key any
---@return string
function values.key_name(key)
  if type(key) == "number" then
    return values.numeral(key)
  end
  return tostring(key)
end

---@param starts table<any, number> where the value of each key starts
---@param left any
---@param right any
---@return boolean
local function key_comes_before(starts, left, right)
  local left_rank = KEY_RANKS[left] or OTHER_KEY_RANK
  local right_rank = KEY_RANKS[right] or OTHER_KEY_RANK
  if left_rank ~= right_rank then
    return left_rank < right_rank
  elseif starts[left] ~= starts[right] then
    return starts[left] < starts[right]
  end
  return text.comes_before(values.key_name(left), values.key_name(right))
end

--- A copy of a table's list part, and its other keys in order.
---@param container table
---@return any[] list
---@return any[] keys
function values.split(container)
  local list = {}
  while rawget(container, #list + 1) ~= nil do
    list[#list + 1] = container[#list + 1]
  end
  local keys = {}
  local starts = {}
  for key, value in next, container do
    if list[key] == nil then
      keys[#keys + 1] = key
      starts[key] = start_of(value)
    end
  end
  table.sort(keys, function(left, right)
    return key_comes_before(starts, left, right)
  end)
  return list, keys
end

---@param numeral string as the locale writes it
---@return string
local function with_full_stop(numeral)
  return (numeral:gsub("[^%de+-]+", "."))
end

--- The shortest of the usual forms that reads back as the same number.
---@param number number
---@return string
function values.numeral(number)
  if number == math.huge then
    return "1e999"
  elseif number == -math.huge then
    return "-1e999"
  elseif number ~= number then
    return "0/0"
  elseif compat.is_integer(number) then
    return ("%d"):format(number)
  end
  local numeral = with_full_stop(tostring(number))
  for digits = FEWEST_DIGITS, MOST_DIGITS do
    if ll1.number(numeral) == number then
      break
    end
    numeral = with_full_stop(("%." .. digits .. "g"):format(number))
  end
  return numeral
end

--- Escapes the quotes, backslashes and control characters of a string.
---@param bytes string
---@param escape_control fun(byte: string): string for those that have no escape of one letter
---@return string
function values.escape(bytes, escape_control)
  local escaped = bytes:gsub('[%z\1-\31\127"\\]', function(byte)
    return SHORT_ESCAPES[byte] or escape_control(byte)
  end)
  return escaped
end

return values
