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
--- can have. `name=x` is the tree of x with a `field`; in `name=x*` the item of the list has it.
--- `&name` has the kind "predicate", and is no leaf either.
--- `Grammar:outline` hands these trees out, so their fields are public.
local ebnf = {}

---@class ll1.Tree
---@field kind "choice"|"sequence"|"name"|"literal"|"any"|"predicate"|"optional"|"list"
---@field name string? of a name or a predicate; the end of the input is the name "$"
---@field text string? of a literal
---@field label string? what stands before the colon in `name:x` or `_:x`
---@field field string? the name in `name=x` or `name+=x`
---@field appends boolean? that is `name+=x`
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

--- Whether an item counts for nothing in the value of its sequence: `$`, `&p` or `_:x`.
---@param item ll1.Tree
---@return boolean
function ebnf.is_silent(item)
  return ebnf.is_end(item) or item.kind == "predicate" or ebnf.is_discarded(item)
end

--- Whether an item is a literal with no name, which gives no value beside other items.
---@param item ll1.Tree
---@return boolean
function ebnf.is_bare_literal(item)
  return item.kind == "literal" and not item.label and not item.field
end

--- The name of an item that is written as `name=x` or `name+=x`, whether or not x is repeated.
---@param item ll1.Tree
---@return string?
function ebnf.field_of(item)
  return (item.item or item).field
end

--- Whether there is a `name:x`, a `_:x`, a `name=x` or a `name+=x` anywhere inside a tree.
---@param tree ll1.Tree
---@return boolean
function ebnf.has_name(tree)
  for _, child in ipairs(ebnf.children(tree)) do
    if child.label or child.field or ebnf.has_name(child) then
      return true
    end
  end
  return false
end

--- Whether there is a `name=x` or a `name+=x` anywhere inside a tree.
---@param tree ll1.Tree
---@return boolean
function ebnf.has_field(tree)
  for _, child in ipairs(ebnf.children(tree)) do
    if child.field or ebnf.has_field(child) then
      return true
    end
  end
  return false
end

--- Whether an item has one inside a group.
---@param item ll1.Tree
---@return boolean
function ebnf.has_field_in_group(item)
  return ebnf.has_field(item.item or item)
end

--- Calls `visit` on a tree and on each tree inside it, from left to right.
---@param tree ll1.Tree
---@param visit fun(part: ll1.Tree)
function ebnf.each_part(tree, visit)
  visit(tree)
  local children = ebnf.children(tree)
  for i = 1, #children do
    ebnf.each_part(children[i], visit)
  end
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

local write

--- A tree inside another, with its label if those are wanted.
---@param child ll1.Tree
---@param with_labels boolean
---@return string
local function write_child(child, with_labels)
  local text = write(child, with_labels)
  if not with_labels then
    return text
  elseif child.label then
    return child.label .. ":" .. text
  elseif child.appends then
    return child.field .. "+=" .. text
  elseif child.field then
    return child.field .. "=" .. text
  end
  return text
end

--- An option or a list.
---@param tree ll1.Tree
---@param with_labels boolean
---@return string
local function write_repetition(tree, with_labels)
  local item = write_child(tree.item, with_labels)
  local sign = "*"
  if tree.kind == "optional" then
    sign = "?"
  elseif tree.least == 1 then
    sign = "+"
  end
  if tree.lazy then
    return item .. sign .. "?"
  elseif not tree.separator then
    return item .. sign
  end
  sign = sign .. sign
  if tree.trailing then
    sign = sign .. "?"
  end
  return item .. " " .. sign .. " " .. write(tree.separator, with_labels)
end

---@param tree ll1.Tree
---@param separator string
---@param with_labels boolean
---@return string
local function write_children(tree, separator, with_labels)
  local parts = {}
  for i, child in ipairs(tree) do
    parts[i] = write_child(child, with_labels)
  end
  return table.concat(parts, separator)
end

---@param wildcard ll1.Tree
---@return string
local function write_wildcard(wildcard)
  if #wildcard.except == 0 then
    return "."
  elseif #wildcard.except == 1 then
    return "~" .. write(wildcard.except[1], false)
  end
  return "~(" .. write_children(wildcard.except, " | ", false) .. ")"
end

---@param tree ll1.Tree
---@param with_labels boolean
---@return string
function write(tree, with_labels)
  if tree.kind == "name" then
    return tree.name
  elseif tree.kind == "literal" then
    return write_literal(tree.text)
  elseif tree.kind == "any" then
    return write_wildcard(tree)
  elseif tree.kind == "predicate" then
    return "&" .. tree.name
  elseif tree.item then
    return write_repetition(tree, with_labels)
  elseif tree.kind == "choice" then
    return "(" .. write_children(tree, " | ", with_labels) .. ")"
  elseif #tree == 0 then
    return "ε"
  end
  return write_children(tree, " ", with_labels)
end

--- A tree in the notation of a definition's right sides. A label belongs to the tree that its item
--- is in, so that of the tree itself is left out.
---@param tree ll1.Tree
---@return string
function ebnf.write(tree)
  return write(tree, true)
end

--- As `write`, with no label of any kind anywhere.
---@param tree ll1.Tree
---@return string
function ebnf.write_unlabelled(tree)
  return write(tree, false)
end

return ebnf
