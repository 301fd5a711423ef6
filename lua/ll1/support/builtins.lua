--- The actions and the `scan` that the core runs itself.
local core = require "ll1.core"

local builtins = {}

--- The operation of each built-in action. A constant is not kept here: it may refer to its action,
--- and Lua 5.1 would then never collect either.
---@type table<function, string>
local known = setmetatable({
  [core.number] = "number",
  [core.unquote] = "unquote",
  [core.map] = "map",
}, { __mode = "k" })

--- An action that gives `value`, whatever its arguments.
---@generic T
---@param value T
---@return fun(): T
function builtins.const(value)
  local function action()
    return value
  end
  known[action] = "const"
  return action
end

--- The action, with a `ctx`, by which a wildcard gives the input's spelling of a literal.
---@param context table
---@return string
function builtins.text(context)
  return context:text()
end
known[builtins.text] = "text"

---@class ll1.Delimiters
---@field opener string
---@field closer string

---@type table<function, ll1.Delimiters>
local delimiters_of = setmetatable({}, { __mode = "k" })

--- Raises at the caller of `nested` unless a delimiter is sound.
---@param name "opener"|"closer"
---@param given any
local function check_delimiter(name, given)
  if type(given) ~= "string" then
    error(("ll1: the %s of ll1.nested must be a string, not a %s"):format(name, type(given)), 3)
  elseif given == "" then
    error(("ll1: the %s of ll1.nested must not be empty"):format(name), 3)
  end
end

--- A `scan` that goes on to the matching closer. The delimiters are plain text. The lexer never
--- calls the function, but another `scan` may.
---@param opener string
---@param closer string
---@return fun(text: string, from: integer, to: integer): integer?
function builtins.nested(opener, closer)
  check_delimiter("opener", opener)
  check_delimiter("closer", closer)
  if opener == closer then
    error("ll1: the opener and the closer of ll1.nested must differ, or nothing can nest", 2)
  end
  local function scan(text, from, to)
    return core.nested_end(text, from, to, opener, closer)
  end
  delimiters_of[scan] = { opener = opener, closer = closer }
  return scan
end

--- The delimiters of a `scan` that `nested` has made.
---@param scan function?
---@return ll1.Delimiters?
function builtins.delimiters(scan)
  return delimiters_of[scan]
end

--- Which built-in a function is, if any, and the value of a constant one.
---@param action function?
---@return string? op
---@return any constant
function builtins.identify(action)
  local op = known[action]
  if op == "const" then
    return op, action()
  end
  return op
end

return builtins
