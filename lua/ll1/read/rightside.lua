--- Reads the right side of an alternative into a tree, and writes trees back as text.
local limits = require("ll1.core").limits
local wording = require "ll1.support.wording"

local rightside = {}

--- A choice lists sequences, and a sequence lists items.
---@class ll1.Tree
---@field kind "choice"|"sequence"|"name"|"literal"|"optional"|"list"
---@field name string?
---@field text string?
---@field item ll1.Tree?
---@field separator ll1.Tree?
---@field least integer?
---@field trailing boolean?
---@field [integer] ll1.Tree

local NAME = "^[A-Za-z_\128-\255][A-Za-z0-9_\128-\255]*"

rightside.NO_END = "no rule matches the end of the input, which always follows the start rule"

---@param text string
---@return boolean
function rightside.is_name(text)
  return text:match(NAME) == text and text ~= "ε"
end

---@class ll1.RightSideReader
---@field text string
---@field at integer
---@field depth integer

---@param reader ll1.RightSideReader
---@param at integer
---@param message string
local function refuse(reader, at, message)
  error({ column = (utf8.len(reader.text, 1, at - 1) or at - 1) + 1, message = message }, 0)
end

---@param reader ll1.RightSideReader
---@return string
local function peek(reader)
  reader.at = reader.text:find("[^ \t-\r]", reader.at) or #reader.text + 1
  return reader.text:sub(reader.at, reader.at)
end

local read_choice

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_name(reader)
  local text, start = reader.text, reader.at
  local name = text:match(NAME, start)
  if not name then
    local shown = wording.quoted(text:sub(start, start))
    local repeats = text:find("^[?*+]", start)
    refuse(
      reader,
      start,
      repeats and shown .. " must follow a name, a literal or a group"
        or shown == "'$'" and rightside.NO_END .. "; a dollar sign is written in quotes"
        or ("unexpected %s; a literal is written in quotes"):format(shown)
    )
  end
  local offset, cause = wording.find_lookalike(name, 1)
  if offset then
    refuse(reader, start + offset - 1, ("this is %s; type a plain one"):format(cause))
  end
  reader.at = start + #name
  return name == "ε" and { kind = "sequence" } or { kind = "name", name = name }
end

--- Reads a name, a literal or a group; ε is an empty sequence.
---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_atom(reader)
  local first = peek(reader)
  local start = reader.at
  if first == "(" then
    reader.at, reader.depth = start + 1, reader.depth + 1
    if reader.depth > limits.max_group_depth then
      refuse(reader, start, ("groups nest past the limit of %d"):format(limits.max_group_depth))
    end
    local group = read_choice(reader)
    if peek(reader) ~= ")" then
      refuse(reader, start, "this '(' is never closed")
    end
    reader.at, reader.depth = reader.at + 1, reader.depth - 1
    return group
  elseif first == "'" or first == '"' then
    local last = reader.text:find(first, start + 1, true)
      or refuse(reader, start, "this quote is never closed")
    reader.at = last + 1
    local text = reader.text:sub(start + 1, last - 1)
    return text == "" and { kind = "sequence" } or { kind = "literal", text = text }
  end
  return read_name(reader)
end

---@param first string
---@return boolean
local function ends_sequence(first)
  return first == "" or first == "|" or first == ")"
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
local function read_item(reader)
  local item = read_atom(reader)
  local sign, start = peek(reader), reader.at
  if sign ~= "?" and sign ~= "*" and sign ~= "+" then
    return item
  elseif item.kind == "sequence" then
    item = { kind = "choice", item }
  end
  reader.at = start + 1
  if sign == "?" then
    return { kind = "optional", item = item }
  end
  local list = { kind = "list", item = item, least = sign == "+" and 1 or 0, trailing = false }
  if reader.text:sub(start + 1, start + 1) == sign then
    list.trailing = reader.text:sub(start + 2, start + 2) == "?"
    reader.at = start + (list.trailing and 3 or 2)
    list.separator = not ends_sequence(peek(reader)) and read_atom(reader) or nil
    if not list.separator or list.separator.kind == "sequence" then
      refuse(reader, start, ("'%s' needs a separator after it"):format(sign:rep(2)))
    end
  end
  return list
end

---@param reader ll1.RightSideReader
---@return ll1.Tree
function read_choice(reader)
  local choice = { kind = "choice" }
  repeat
    local sequence = { kind = "sequence" }
    while not ends_sequence(peek(reader)) do
      local item = read_item(reader)
      sequence[#sequence + 1] = item.kind ~= "sequence" and item or nil
      if #sequence > limits.max_right_side then
        refuse(
          reader,
          reader.at,
          ("the sequence is longer than the limit of %d items"):format(limits.max_right_side)
        )
      end
    end
    choice[#choice + 1] = sequence
    local more = peek(reader) == "|"
    reader.at = reader.at + (more and 1 or 0)
  until not more
  return choice
end

---@param text string
---@return ll1.Tree? tree
---@return string? fault
function rightside.read(text)
  local reader = { text = text, at = 1, depth = 0 }
  local ok, result = pcall(function()
    local tree = read_choice(reader)
    return peek(reader) == "" and tree or refuse(reader, reader.at, "this ')' closes nothing")
  end)
  if ok then
    return result
  elseif type(result) ~= "table" then
    error(result, 0)
  end
  return nil, ("column %d: %s"):format(result.column, result.message)
end

---@param tree ll1.Tree
---@return string
function rightside.write(tree)
  local kind, write = tree.kind, rightside.write
  if kind == "name" then
    return tree.name
  elseif kind == "literal" then
    return tree.text:find("'", 1, true) and '"' .. tree.text .. '"' or "'" .. tree.text .. "'"
  elseif kind == "optional" then
    return write(tree.item) .. "?"
  elseif kind == "list" then
    local sign = tree.least == 1 and "+" or "*"
    return tree.separator
        and ("%s %s%s %s"):format(
          write(tree.item),
          sign:rep(2),
          tree.trailing and "?" or "",
          write(tree.separator)
        )
      or write(tree.item) .. sign
  end
  local parts = {}
  for i, part in ipairs(tree) do
    parts[i] = write(part)
  end
  if kind == "choice" then
    return "(" .. table.concat(parts, " | ") .. ")"
  end
  return #parts > 0 and table.concat(parts, " ") or "ε"
end

--- Calls `visit` on each name and literal, from left to right.
---@param tree ll1.Tree
---@param visit fun(leaf: ll1.Tree)
function rightside.each_leaf(tree, visit)
  if tree.name or tree.text then
    visit(tree)
  elseif tree.item then
    rightside.each_leaf(tree.item, visit)
    if tree.separator then
      rightside.each_leaf(tree.separator, visit)
    end
  end
  for i = 1, #tree do
    rightside.each_leaf(tree[i], visit)
  end
end

--- The name that a leaf has in sets, tables and errors.
---@param leaf ll1.Tree
---@return string
function rightside.symbol(leaf)
  return leaf.name or "'" .. leaf.text .. "'"
end

return rightside
