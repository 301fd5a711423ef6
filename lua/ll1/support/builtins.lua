--- The actions that the driver runs itself.
local core = require "ll1.core"

local builtins = {}

---@type table<function, { op: string, constant: any }>
local known = setmetatable({
  [core.number] = { op = "number" },
  [core.unquote] = { op = "unquote" },
  [core.map] = { op = "map" },
}, { __mode = "k" })

--- An action that gives `value`, whatever its arguments.
---@generic T
---@param value T
---@return fun(): T
function builtins.const(value)
  local function action()
    return value
  end
  known[action] = { op = "const", constant = value }
  return action
end

--- Which built-in a function is, if any, and the value of a constant one.
---@param action function?
---@return string? op
---@return any constant
function builtins.identify(action)
  local builtin = known[action]
  if builtin then
    return builtin.op, builtin.constant
  end
  return nil
end

return builtins
