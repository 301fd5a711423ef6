--- What an emitted module must be given, because it cannot be written as source: closures, and
--- constants that are not plain data.
---
--- The caller of `new` passes each at a path, such as `actions.sum[1]`. The module gathers them
--- into a list, and its code names each by its number there.
local literal = require "ll1.emit.literal"

local Needs = {}

--- What the caller passes is always a function. For a "constant", it is called once and returns
--- the value. An "empty_table" is such a constant that may be left out.
---@alias ll1.NeedKind "function"|"constant"|"empty_table"

---@class ll1.Need
---@field name string the path, as the caller would write it
---@field path (string|integer)[]
---@field kind ll1.NeedKind

---@class ll1.Needs
---@field list ll1.Need[]
---@field numbers table<string, integer> by name

---@return ll1.Needs
function Needs.new()
  return { list = {}, numbers = {} }
end

---@param path (string|integer)[]
---@return string
local function name_of(path)
  local name = "actions"
  for _, key in ipairs(path) do
    if type(key) == "string" and key:find "^[A-Za-z_][A-Za-z0-9_]*$" then
      name = name .. "." .. key
    else
      name = name .. "[" .. literal.scalar(key) .. "]"
    end
  end
  return name
end

---@param self ll1.Needs
---@param path (string|integer)[]
---@param kind ll1.NeedKind
---@return integer number
local function add(self, path, kind)
  local name = name_of(path)
  if not self.numbers[name] then
    self.list[#self.list + 1] = { name = name, path = path, kind = kind }
    self.numbers[name] = #self.list
  end
  return self.numbers[name]
end

--- Asks for a closure.
---@param self ll1.Needs
---@param path (string|integer)[]
---@return integer number
function Needs.closure(self, path)
  return add(self, path, "function")
end

--- Asks for a constant.
---@param self ll1.Needs
---@param path (string|integer)[]
---@param value any the one in the definition
---@return integer number
function Needs.constant(self, path, value)
  if type(value) == "table" and next(value) == nil then
    return add(self, path, "empty_table")
  end
  return add(self, path, "constant")
end

--- The expression with which a rule's function gets a need.
---@param number integer
---@return string
function Needs.code(number)
  return ("actions[%d]"):format(number)
end

--- The lines of the module's header that list its needs.
---@param self ll1.Needs
---@return string
function Needs.comment(self)
  if #self.list == 0 then
    return "-- It needs no actions."
  end
  local lines = { "-- `actions` has these functions:" }
  for _, need in ipairs(self.list) do
    local line = "--   " .. literal.comment(need.name)
    if need.kind == "empty_table" then
      line = line .. " (optional: returns the constant, by default an empty table)"
    end
    lines[#lines + 1] = line
  end
  return table.concat(lines, "\n")
end

return Needs
