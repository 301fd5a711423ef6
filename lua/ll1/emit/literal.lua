--- Values as Lua source that every version from 5.1 reads, and that no text can escape from.
local wording = require "ll1.support.wording"

local literal = {}

---@param text string
---@return string
function literal.string(text)
  return '"'
    .. text:gsub('[\0-\31"\\\127-\255]', function(byte)
      return (byte == '"' or byte == "\\") and "\\" .. byte or ("\\%03d"):format(byte:byte())
    end)
    .. '"'
end

--- Text for the rest of a `-- ` comment.
---@param text string
---@return string
function literal.comment(text)
  return wording.clipped(text:gsub("%s+", " "), 160)
end

--- A constant that is plain data; nil for any other.
---@param value any
---@return string?
function literal.scalar(value)
  if type(value) == "string" then
    return literal.string(value)
  elseif math.type(value) == "float" then
    local text = ("%.17g"):format(value):gsub(",", ".")
    return value ~= value and "(0/0)"
      or value == math.huge and "math.huge"
      or value == -math.huge and "-math.huge"
      or text:find "^%-?%d+$" and text .. ".0"
      or text
  elseif value == nil or type(value) == "boolean" or type(value) == "number" then
    return tostring(value)
  end
  return nil
end

--- A table of plain data, on one line, with its keys in order.
---@param value any
---@return string
function literal.data(value)
  if type(value) ~= "table" then
    return literal.scalar(value)
  end
  local items, fields = {}, {}
  for i, item in ipairs(value) do
    items[i] = literal.data(item)
  end
  for key, item in pairs(value) do
    if not items[key] then
      fields[#fields + 1] = (type(key) == "string" and key or "[" .. key .. "]")
        .. " = "
        .. literal.data(item)
    end
  end
  return "{ "
    .. table.concat(table.move(wording.sort(fields), 1, #fields, #items + 1, items), ", ")
    .. " }"
end

return literal
