--- Any value as Lua source or as JSON: keys sorted, and no recursion, so any depth will do.
local wording = require("ll1.support.wording")

local serialize = {}

--- A table that holds no other is put on one line if that is no longer than this.
local LINE = 72
--- Indentation stops growing here, so that the output stays linear in the depth.
local DEEPEST_INDENT = 40

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }

---@param text string
---@param control string
---@param replace function?
---@return string
local function quote(text, control, replace)
  local escaped = text:gsub('[%c"\\]', function(byte)
    return ESCAPES[byte] or control:format(byte:byte())
  end)
  return '"' .. wording.valid_utf8(escaped, replace) .. '"'
end

--- The shortest of the usual forms that reads back as the same number.
---@param number number
---@return string
local function numeral(number)
  if math.abs(number) == math.huge then
    return number > 0 and "1e999" or "-1e999"
  end
  local text = tostring(number)
  for digits = 15, 17 do
    text = tonumber(text) == number and text or ("%." .. digits .. "g"):format(number)
  end
  return text
end

--- What a table calls itself: its `__tostring`, or the `__name` of an empty one, such as a null.
---@param value any
---@return string?
local function own_name(value)
  local meta = type(value) == "table" and getmetatable(value)
  if type(meta) ~= "table" then
    return nil
  end
  return meta.__tostring and tostring(value) or next(value) == nil and meta.__name or nil
end

---@param value any
---@return boolean
local function is_container(value)
  return type(value) == "table" and not own_name(value)
end

local RANKS = { tag = 1, type = 2, text = 3, from = 4, to = 5 }
local UNRANKED = 6

--- The length of a table's list part, and its other keys in order.
---@param container table
---@return integer, any[]
local function split(container)
  local length, keys = 0, {}
  while rawget(container, length + 1) ~= nil do
    length = length + 1
  end
  for key in next, container do
    if not (math.type(key) == "integer" and key >= 1 and key <= length) then
      keys[#keys + 1] = key
    end
  end
  table.sort(keys, function(a, b)
    local left, right = RANKS[a] or UNRANKED, RANKS[b] or UNRANKED
    return left < right or left == right and tostring(a) < tostring(b)
  end)
  return length, keys
end

--- A syntax has `scalar(value)`, and `open(table)`, which gives a frame: the two brackets, the
--- `values` between them, and the `labels` that stand before the first of those.
local lua, json = {}, {}

local KEYWORDS = " and break do else elseif end false for function goto if in local nil not or "
  .. "repeat return then true until while "

---@param value any
---@return string
function lua.scalar(value)
  if type(value) == "string" then
    return quote(value, "\\x%02X", wording.escape)
  end
  return type(value) == "number" and numeral(value) or tostring(own_name(value) or value)
end

---@param container table
---@return table
function lua.open(container)
  local length, keys = split(container)
  local labels, values = {}, {}
  for index, key in ipairs(keys) do
    local is_name = type(key) == "string"
      and key:find("^[%a_][%w_]*$")
      and not KEYWORDS:find(" " .. key .. " ", 1, true)
    labels[index] = (is_name and key or "[" .. lua.scalar(key) .. "]") .. " = "
    values[index] = container[key]
  end
  table.move(container, 1, length, #keys + 1, values)
  return { "{", "}", labels = labels, values = values }
end

---@param value any
---@return string
function json.scalar(value)
  if value == nil or value ~= value or own_name(value) == "null" then
    return "null"
  elseif type(value) == "number" or type(value) == "boolean" then
    return lua.scalar(value)
  end
  return quote(type(value) == "string" and value or lua.scalar(value), "\\u%04x")
end

---@param container table
---@return table
function json.open(container)
  local length, keys = split(container)
  local list = table.move(container, 1, length, 1, {})
  if #keys == 0 then
    return { "[", "]", labels = {}, values = list }
  end
  local labels, values = {}, {}
  for index, key in ipairs(keys) do
    labels[index], values[index] = json.scalar(tostring(key)) .. ": ", container[key]
  end
  if length > 0 then
    labels[#keys + 1], values[#keys + 1] = '"children": ', list
  end
  return { "{", "}", labels = labels, values = values }
end

---@param syntax table
---@param frame table
---@return string|false|nil
local function one_line(syntax, frame)
  local items, length = {}, 0
  for index, value in ipairs(frame.values) do
    if is_container(value) or length > LINE then
      return nil
    end
    items[index] = (frame.labels[index] or "") .. syntax.scalar(value)
    length = length + #items[index] + 2
  end
  local space = frame[1] == "{" and items[1] and " " or ""
  return length <= LINE and frame[1] .. space .. table.concat(items, ", ") .. space .. frame[2]
end

---@param syntax table
---@param root any
---@return string
local function write(syntax, root)
  local out, path, is_open = {}, {}, {}
  local function new_line()
    return "\n" .. ("  "):rep(math.min(#path, DEEPEST_INDENT))
  end
  local function begin(value)
    if not is_container(value) then
      return syntax.scalar(value)
    elseif is_open[value] then
      return '"<cycle>"'
    end
    local frame = syntax.open(value)
    local line = one_line(syntax, frame)
    if not line then
      frame.container, frame.at, is_open[value], path[#path + 1] = value, 0, true, frame
    end
    return line or frame[1]
  end
  out[1] = begin(root)
  while path[1] do
    local frame = path[#path]
    frame.at = frame.at + 1
    if frame.values[frame.at] == nil then
      path[#path], is_open[frame.container] = nil, nil
      out[#out + 1] = new_line() .. frame[2]
    else
      out[#out + 1] = (frame.at > 1 and "," or "") .. new_line() .. (frame.labels[frame.at] or "")
      out[#out + 1] = begin(frame.values[frame.at])
    end
  end
  return table.concat(out)
end

---@param value any
---@return string
function serialize.lua(value)
  return write(lua, value)
end

--- A table with both fields and a list part has that list under "children".
---@param value any
---@return string
function serialize.json(value)
  return write(json, value)
end

return serialize
