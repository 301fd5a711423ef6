--- Sorts terminals into kinds, so that a message can name many at once. The kind comes from the
--- grammar's `precedence`, or else from how the terminal is spelt.
local terminals = require "ll1.run.errors.terminals"

local kinds = {}

---@class ll1.Kind
---@field noun string
---@field article string
---@field needs_example boolean the noun alone says too little

kinds.OPERATOR = { noun = "operator", article = "an", needs_example = false }
kinds.KEYWORD = { noun = "keyword", article = "a", needs_example = true }
kinds.SIGN = { noun = "sign", article = "a", needs_example = true }
kinds.TOKEN = { noun = "token", article = "a", needs_example = true }

--- In the order that a message has them.
---@type ll1.Kind[]
kinds.ALL = { kinds.OPERATOR, kinds.KEYWORD, kinds.SIGN, kinds.TOKEN }

--- Whether `precedence` has a terminal as an operator that comes after an operand.
---@param syntax ll1.Syntax
---@param terminal ll1.Terminal
---@return boolean
function kinds.has_level(syntax, terminal)
  local levels = syntax.levels
  if not levels then
    return false
  end
  return levels.infix[terminal.name] ~= nil or levels.postfix[terminal.name] ~= nil
end

---@param syntax ll1.Syntax
---@param terminal ll1.Terminal
---@return ll1.Kind
local function find_kind(syntax, terminal)
  -- A label in quotes stands for a spelling.
  local spelling = terminal.literal or terminals.shown(terminal):match "^'(.+)'$"
  if not spelling then
    return kinds.TOKEN
  elseif kinds.has_level(syntax, terminal) then
    return kinds.OPERATOR
  elseif spelling:find "[A-Za-z]" then
    return kinds.KEYWORD
  elseif spelling:find "^[-+*/%%^&|~!<>=?.:]+$" and not spelling:find "^[.:]$" then
    return kinds.OPERATOR
  end
  return kinds.SIGN
end

---@type table<ll1.Terminal, ll1.Kind>
local known_kinds = setmetatable({}, { __mode = "k" })

---@param syntax ll1.Syntax
---@param terminal ll1.Terminal
---@return ll1.Kind
function kinds.of(syntax, terminal)
  local kind = known_kinds[terminal]
  if not kind then
    kind = find_kind(syntax, terminal)
    known_kinds[terminal] = kind
  end
  return kind
end

--- "an operator", "a keyword (such as 'as')". If what was found is of that kind too, it is "a different
--- operator", since "expected an operator, but found '<'" would make no sense.
---@param kind ll1.Kind
---@param example string
---@param found_kind ll1.Kind?
---@return string
function kinds.phrase(kind, example, found_kind)
  local article = kind.article
  if kind == found_kind then
    article = "a different"
  end
  if kind.needs_example then
    return ("%s %s (such as %s)"):format(article, kind.noun, example)
  end
  return article .. " " .. kind.noun
end

return kinds
