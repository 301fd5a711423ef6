-- The shorthand that the specs share: for writing small grammars, for running them, and for
-- showing their results on one line.
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local helpers = {}

-- Writing grammars.

-- A spec of behaviour that every method shares runs once for each of these.
helpers.methods = { "ll", "lr" }

-- A definition that starts at `s` and has the tokens ID, NUM and STRING. A string in place of
-- `rules` is the right side of `s`. `fields` adds to the definition, or replaces what it has.
function helpers.definition(rules, fields)
  if type(rules) == "string" then
    rules = { s = rules }
  end
  local definition = {
    start = "s",
    rules = rules,
    tokens = { ID = "[%a_][%w_]*", NUM = { "%d+", ll1.number }, STRING = '"[^"]*"' },
  }
  for name, value in pairs(fields or {}) do
    definition[name] = value
  end
  return definition
end

-- The fields for strings with holes in them, such as "a{b}c".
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

-- The Parser of `helpers.definition(rules, fields)`.
function helpers.parser(rules, fields, options)
  return ll1.parser(helpers.definition(rules, fields), options)
end

-- `helpers.parser`, bound to one method.
function helpers.builder(method)
  return function(rules, fields)
    return helpers.parser(rules, fields, { method = method })
  end
end

-- The message with which `helpers.parser` refuses a grammar. It raises on any other outcome.
function helpers.refusal(rules, fields, options)
  return outcomes.refusal(helpers.parser, rules, fields, options)
end

-- Running them.

-- The error with which `parse` turns an input down. It raises on any other outcome.
function helpers.failure(parser, input, options)
  return outcomes.input_error(parser:parse(input, options))
end

-- A reader function that gives a text in chunks of `size` bytes.
function helpers.reader(text, size)
  local next_byte = 1
  return function()
    if next_byte > #text then
      return nil
    end
    local chunk = text:sub(next_byte, next_byte + size - 1)
    next_byte = next_byte + size
    return chunk
  end
end

-- A reader function that gives a text and then fails with a message.
function helpers.failing_reader(text, message)
  local chunks = { text }
  return function()
    if #chunks == 0 then
      return nil, message
    end
    return table.remove(chunks)
  end
end

-- The tokens of an input, as in "ID:a '=' NUM:1 NEWLINE". Only a named token shows its text.
function helpers.tokens(parser, input)
  local shown = {}
  -- The reader may yield, which Lua 5.1 does not allow in the iterator of a `for`.
  local next_token = parser:tokens(input)
  while true do
    local kind, text = next_token()
    if not kind then
      break
    end
    local is_literal = kind:find("^'")
    if is_literal or text == "" then
      table.insert(shown, kind)
    else
      table.insert(shown, kind .. ":" .. text)
    end
  end
  return table.concat(shown, " ")
end

-- Showing results.

local function is_skipped_leaf(value)
  return type(value) == "table" and value.type == "skip"
end

local function show(value, head_of)
  if type(value) ~= "table" then
    return tostring(value)
  end
  if value.type then
    return value.text
  end
  local children = {}
  for _, child in ipairs(value) do
    if not is_skipped_leaf(child) then
      table.insert(children, show(child, head_of))
    end
  end
  local inside = table.concat(children, " ")
  if value.tag then
    return ("%s(%s)"):format(head_of(value), inside)
  end
  return ("[%s]"):format(inside)
end

local function tag_alone(node)
  return node.tag
end

local function tag_and_span(node)
  local is_empty = node.from > node.to
  if is_empty then
    return node.tag
  end
  return ("%s@%d-%d"):format(node.tag, node.from, node.to)
end

-- A value or a concrete tree on one line, as in "Call(f [a b])". Skipped text is left out.
-- `show(value, true)` is another way to write `show_with_spans(value)`.
function helpers.show(value, with_spans)
  if with_spans then
    return helpers.show_with_spans(value)
  end
  return show(value, tag_alone)
end

-- The same, with the span of each node that has text: "Call@1-7(f [a b])".
function helpers.show_with_spans(value)
  return show(value, tag_and_span)
end

-- The nodes and leaves of a concrete tree that `is_wanted` takes, in the order of the text.
function helpers.find_all(tree, is_wanted)
  local found = {}
  local function visit(node)
    if is_wanted(node) then
      table.insert(found, node)
    end
    for _, child in ipairs(node) do
      if type(child) == "table" then
        visit(child)
      end
    end
  end
  visit(tree)
  return found
end

function helpers.leaves(tree)
  return helpers.find_all(tree, function(node)
    return node.type ~= nil
  end)
end

-- The text that the leaves of a concrete tree add up to.
function helpers.source(tree)
  local texts = {}
  for i, leaf in ipairs(helpers.leaves(tree)) do
    texts[i] = leaf.text
  end
  return table.concat(texts)
end

-- A Grammar's productions as sorted lines, such as "S -> a T".
function helpers.productions(grammar)
  local lines = {}
  for i, production in ipairs(grammar.productions) do
    lines[i] = production.lhs .. " -> " .. table.concat(production.rhs, " ")
  end
  table.sort(lines)
  return lines
end

-- Stating what is expected.

-- The words of a text, as a list.
function helpers.words(text)
  local words = {}
  for word in text:gmatch("%S+") do
    table.insert(words, word)
  end
  return words
end

-- The same, sorted, which is how ll1 gives a set of terminals.
function helpers.set(text)
  local words = helpers.words(text)
  table.sort(words)
  return words
end

-- Raises unless a text holds each of the further arguments, as plain text.
function helpers.contains(text, ...)
  for _, part in ipairs({ ... }) do
    if not text:find(part, 1, true) then
      error(("%q is missing from:\n%s"):format(part, text), 2)
    end
  end
end

return helpers
