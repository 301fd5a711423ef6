--- The tree of a right side, whatever notation it was read from.
---
--- The root is always a choice of sequences. `'(' item ** ',' ')' | name?` is:
---
---     choice
---       sequence
---         literal   text = "("
---         list      item = name "item", separator = literal ",", least = 0, trailing = false
---         literal   text = ")"
---       sequence
---         optional  item = name "name"
---
--- A group is a choice inside a sequence. A wildcard, `.` or `~x`, has the kind "any"; it is no leaf,
--- and has no children. `name:x` is the tree of x with a `label`, which only an item of a sequence
--- can have. `Grammar:outline` hands these trees out, so their fields are public.
local lists = require "ll1.support.lists"

local ebnf = {}

---@class ll1.Tree
---@field kind "choice"|"sequence"|"name"|"literal"|"any"|"optional"|"list"
---@field name string? of a name; the end of the input is the name "$"
---@field text string? of a literal
---@field label string? what stands before the colon in `name:x` or `_:x`
---@field except ll1.Tree[]? the names and literals that a wildcard does not take
---@field item ll1.Tree? what an option or a list holds
---@field separator ll1.Tree? what stands between the items of a list
---@field least integer? the fewest items of a list: 0 or 1
---@field trailing boolean? the list may end with a separator
---@field lazy boolean? the option or the list prefers the shorter way: `x??`, `x*?` or `x+?`
---@field [integer] ll1.Tree the sequences of a choice, or the items of a sequence

---@param tree ll1.Tree
---@return boolean
function ebnf.is_leaf(tree)
  return tree.kind == "name" or tree.kind == "literal"
end

---@param tree ll1.Tree
---@return boolean
function ebnf.is_end(tree)
  return tree.name == "$"
end

--- Whether an item is written as `_:x`, and so gives no value.
---@param item ll1.Tree
---@return boolean
function ebnf.is_discarded(item)
  return item.label == "_"
end

--- The name that a leaf has in sets, tables and errors. A literal's is its text in single quotes.
---@param leaf ll1.Tree
---@return string
function ebnf.symbol(leaf)
  if leaf.kind == "literal" then
    return "'" .. leaf.text .. "'"
  end
  return leaf.name
end

--- The trees directly inside a tree, from left to right.
---@param tree ll1.Tree
---@return ll1.Tree[]
function ebnf.children(tree)
  if tree.item then
    return { tree.item, tree.separator }
  end
  return tree
end

--- Whether a tree is a group, or holds one.
---@param tree ll1.Tree
---@return boolean
function ebnf.has_group(tree)
  for _, child in ipairs(ebnf.children(tree)) do
    if ebnf.has_group(child) then
      return true
    end
  end
  return tree.kind == "choice"
end

--- The first lazy option or loop in a tree, if it has one.
---@param tree ll1.Tree
---@return ll1.Tree?
function ebnf.find_lazy(tree)
  if tree.lazy then
    return tree
  end
  for _, child in ipairs(ebnf.children(tree)) do
    local found = ebnf.find_lazy(child)
    if found then
      return found
    end
  end
  return nil
end

--- Calls `visit` on each name and literal, from left to right.
---@param tree ll1.Tree
---@param visit fun(leaf: ll1.Tree)
function ebnf.each_leaf(tree, visit)
  if ebnf.is_leaf(tree) then
    visit(tree)
    return
  end
  local children = ebnf.children(tree)
  for i = 1, #children do
    ebnf.each_leaf(children[i], visit)
  end
end

--- Calls `visit` on each `.` and `~x`, from left to right.
---@param tree ll1.Tree
---@param visit fun(wildcard: ll1.Tree)
function ebnf.each_wildcard(tree, visit)
  if tree.kind == "any" then
    visit(tree)
    return
  end
  local children = ebnf.children(tree)
  for i = 1, #children do
    ebnf.each_wildcard(children[i], visit)
  end
end

---@param text string
---@return string
local function write_literal(text)
  if text:find("'", 1, true) then
    return '"' .. text .. '"'
  end
  return "'" .. text .. "'"
end

---@param list ll1.Tree
---@return string
local function write_list(list)
  local sign = "*"
  if list.least == 1 then
    sign = "+"
  end
  if list.lazy then
    return ebnf.write(list.item) .. sign .. "?"
  elseif not list.separator then
    return ebnf.write(list.item) .. sign
  end
  sign = sign .. sign
  if list.trailing then
    sign = sign .. "?"
  end
  return ("%s %s %s"):format(ebnf.write(list.item), sign, ebnf.write(list.separator))
end

---@param tree ll1.Tree
---@param separator string
---@return string
local function write_children(tree, separator)
  local parts = {}
  for i, child in ipairs(tree) do
    parts[i] = ebnf.write(child)
    if child.label then
      parts[i] = child.label .. ":" .. parts[i]
    end
  end
  return table.concat(parts, separator)
end

---@param wildcard ll1.Tree
---@return string
local function write_wildcard(wildcard)
  if #wildcard.except == 0 then
    return "."
  elseif #wildcard.except == 1 then
    return "~" .. ebnf.write(wildcard.except[1])
  end
  return "~(" .. write_children(wildcard.except, " | ") .. ")"
end

--- A tree in the notation of a definition's right sides. A label belongs to the sequence that its
--- item is in, so that of the tree itself is left out.
---@param tree ll1.Tree
---@return string
function ebnf.write(tree)
  if tree.kind == "name" then
    return tree.name
  elseif tree.kind == "literal" then
    return write_literal(tree.text)
  elseif tree.kind == "any" then
    return write_wildcard(tree)
  elseif tree.kind == "optional" and tree.lazy then
    return ebnf.write(tree.item) .. "??"
  elseif tree.kind == "optional" then
    return ebnf.write(tree.item) .. "?"
  elseif tree.kind == "list" then
    return write_list(tree)
  elseif tree.kind == "choice" then
    return "(" .. write_children(tree, " | ") .. ")"
  elseif #tree == 0 then
    return "ε"
  end
  return write_children(tree, " ")
end

---@param tree ll1.Tree
---@return ll1.Tree
local function without_labels(tree)
  local copy = lists.shallow_copy(tree)
  copy.label = nil
  copy.item = tree.item and without_labels(tree.item)
  copy.separator = tree.separator and without_labels(tree.separator)
  for i, child in ipairs(tree) do
    copy[i] = without_labels(child)
  end
  return copy
end

--- As `write`, with no `name:` or `_:` anywhere.
---@param tree ll1.Tree
---@return string
function ebnf.write_unlabelled(tree)
  return ebnf.write(without_labels(tree))
end

return ebnf
