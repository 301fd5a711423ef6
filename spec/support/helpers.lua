-- Small tools that several specs share.
local ll1 = require("ll1")

local helpers = {}

helpers.methods = { "ll", "lr" }

function helpers.words(text)
  local list = {}
  for word in text:gmatch("%S+") do
    list[#list + 1] = word
  end
  return list
end

function helpers.set(text)
  local list = helpers.words(text)
  table.sort(list)
  return list
end

-- A definition that starts at `s` and has the usual tokens. A string stands for that one rule.
function helpers.definition(rules, fields)
  local definition = {
    start = "s",
    rules = type(rules) == "string" and { s = rules } or rules,
    tokens = { ID = "[%a_][%w_]*", NUM = { "%d+", ll1.number }, STRING = '"[^"]*"' },
  }
  for name, value in pairs(fields or {}) do
    definition[name] = value
  end
  return definition
end

-- The fields for strings with holes in them.
helpers.interpolation = {
  tokens = {
    ID = "%a+",
    OPEN = { '"', push = "text" },
    CLOSE = { '"', mode = "text", pop = true },
    CHARS = { '[^"{]+', mode = "text" },
    ENTER = { "{", mode = "text", push = "default" },
    LEAVE = { "}", pop = true },
  },
}

function helpers.parser(rules, fields, options)
  return ll1.parser(helpers.definition(rules, fields), options)
end

-- helpers.parser, bound to one method.
function helpers.builder(method)
  return function(rules, fields)
    return helpers.parser(rules, fields, { method = method })
  end
end

-- The message with which a definition is refused.
function helpers.refusal(rules, fields, options)
  local built, message = pcall(helpers.parser, rules, fields, options)
  assert(not built, "the grammar was built")
  return message
end

-- The error with which an input is refused.
function helpers.failure(parser, input, options)
  local value, err = parser:parse(input, options)
  assert(value == nil and err, "the input was accepted")
  return err
end

function helpers.contains(text, ...)
  for _, part in ipairs({ ... }) do
    if not text:find(part, 1, true) then
      error(("%q is missing from:\n%s"):format(part, text), 2)
    end
  end
end

-- A value on one line: a node as tag(...), a list as [...]. With `spans`, a node shows its span too.
function helpers.show(value, spans)
  if type(value) ~= "table" then
    return tostring(value)
  elseif value.type then
    return value.text
  end
  local parts = {}
  for _, child in ipairs(value) do
    if type(child) ~= "table" or child.type ~= "skip" then
      parts[#parts + 1] = helpers.show(child, spans)
    end
  end
  local inside = table.concat(parts, " ")
  if not value.tag then
    return "[" .. inside .. "]"
  end
  local span = spans and value.from <= value.to and ("@%d-%d"):format(value.from, value.to) or ""
  return ("%s%s(%s)"):format(value.tag, span, inside)
end

function helpers.leaves(node, list)
  list = list or {}
  for _, child in ipairs(node) do
    if child.type then
      list[#list + 1] = child
    else
      helpers.leaves(child, list)
    end
  end
  return list
end

-- What the leaves of a concrete tree add up to.
function helpers.source(tree)
  local texts = {}
  for i, leaf in ipairs(helpers.leaves(tree)) do
    texts[i] = leaf.text
  end
  return table.concat(texts)
end

-- Each token as type:text, between spaces.
function helpers.tokens(parser, input)
  local list = {}
  for kind, text in parser:tokens(input) do
    list[#list + 1] = (kind:find("^'") or text == "") and kind or kind .. ":" .. text
  end
  return table.concat(list, " ")
end

function helpers.reader(text, size)
  local at = 1
  return function()
    at = at + size
    return at - size <= #text and text:sub(at - size, at - 1) or nil
  end
end

return helpers
