--- Writes two readings of a sentence as bracketed text, with no more detail than tells them apart.
--- A node is shown only if the other reading lacks it, or if it is the nearest rule around such a
--- node. Rules are tried first, then their alternatives, and then groups, options and loops:
---
---     s: 'if' s ('else' s)? | 'x'     s[ 'if' s[ 'if' 'x' 'else' 'x' ] ]
---                                     s[ 'if' s[ 'if' 'x' ] 'else' 'x' ]
---
---     s: { "id", "id" }               s#1[ id ]
---                                     s#2[ id ]
---
---     s: id* id*                      s[ id*[ id ] id*[ ] ]
---                                     s[ id*[ ] id*[ id ] ]
local byte_order = require "ll1.support.byte_order"
local lists = require "ll1.support.lists"

local contrast = {}

---@class ll1.Detail
---@field choices boolean? a name is followed by the number of its alternative or branch
---@field parts boolean? groups, options and loops are shown
---@field shared boolean? so are the nodes that both readings have

---@type ll1.Detail[]
local DETAILS = {
  {},
  { choices = true },
  { parts = true },
  { parts = true, choices = true },
  { parts = true, choices = true, shared = true },
}

--- A reading at some detail. A node's key says what it is and which tokens it covers.
---@class ll1.View
---@field detail ll1.Detail
---@field key_of table<ll1.ReadingNode, string> for the nodes that the detail shows
---@field has table<string, true> those keys

---@param node ll1.ReadingNode
---@param detail ll1.Detail
---@return string
local function label(node, detail)
  if detail.choices and node.choice then
    return node.name .. "#" .. node.choice
  end
  return node.name
end

---@param root ll1.ReadingNode
---@param detail ll1.Detail
---@return ll1.View
local function view_of(root, detail)
  local view = { detail = detail, key_of = {}, has = {} }
  local tokens_passed = 0
  local function visit(node)
    if not node.children then
      tokens_passed = tokens_passed + 1
      return
    end
    local from = tokens_passed
    for _, child in ipairs(node.children) do
      visit(child)
    end
    if detail.parts or not node.part then
      local key = table.concat({ from, tokens_passed, node.part or "", label(node, detail) }, " ")
      view.key_of[node] = key
      view.has[key] = true
    end
  end
  visit(root)
  return view
end

--- Whether the other view lacks a node.
---@param node ll1.ReadingNode
---@param own ll1.View
---@param other ll1.View
---@return boolean
local function differs(node, own, other)
  local key = own.key_of[node]
  return key ~= nil and not other.has[key]
end

--- Of a chain of rules that each hold only the next, the first and the last say enough. This adds
--- the keys of those between them to `links`.
---@param node ll1.ReadingNode
---@param own ll1.View
---@param other ll1.View
---@param links table<string, true>
local function find_links(node, own, other, links)
  local function only_child(parent)
    if differs(parent, own, other) and #parent.children == 1 then
      return parent.children[1]
    end
    return nil
  end
  local child = only_child(node)
  local grandchild = child and only_child(child)
  if grandchild and differs(grandchild, own, other) then
    links[own.key_of[child]] = true
  end
  for _, each in ipairs(node.children or {}) do
    find_links(each, own, other, links)
  end
end

--- Adds to `shown` the key of each node that the other view lacks, and of the rule around it.
---@param node ll1.ReadingNode
---@param around string? the key of the nearest rule above the node
---@param own ll1.View
---@param other ll1.View
---@param shown table<string, true>
local function choose_nodes(node, around, own, other, shown)
  local key = own.key_of[node]
  if key and (own.detail.shared or not other.has[key]) then
    shown[key] = true
    shown[around or key] = true
  end
  local around_children = around
  if not node.part then
    around_children = key
  end
  for _, child in ipairs(node.children or {}) do
    choose_nodes(child, around_children, own, other, shown)
  end
end

---@param root ll1.ReadingNode
---@param view ll1.View
---@param shown table<string, true>
---@return string text
---@return string? outermost the name of the first node that is shown
local function write(root, view, shown)
  local words = {}
  local outermost
  local function visit(node)
    if not node.children then
      words[#words + 1] = node.name
      return
    end
    local is_shown = shown[view.key_of[node]]
    if is_shown then
      outermost = outermost or node.name
      words[#words + 1] = label(node, view.detail) .. "["
    end
    for _, child in ipairs(node.children) do
      visit(child)
    end
    if is_shown then
      words[#words + 1] = "]"
    end
  end
  visit(root)
  return table.concat(words, " "), outermost
end

--- The texts of two readings, or nothing if no detail tells them apart.
---@param first ll1.ReadingNode
---@param second ll1.ReadingNode
---@return string[]? texts
---@return string? enclosing the rule around the first difference
function contrast.texts(first, second)
  for _, detail in ipairs(DETAILS) do
    local first_view = view_of(first, detail)
    local second_view = view_of(second, detail)
    local shown = {}
    choose_nodes(first, nil, first_view, second_view, shown)
    choose_nodes(second, nil, second_view, first_view, shown)
    if not detail.shared then
      local links = {}
      find_links(first, first_view, second_view, links)
      find_links(second, second_view, first_view, links)
      for key in pairs(links) do
        shown[key] = nil
      end
    end
    local first_text, enclosing = write(first, first_view, shown)
    local second_text = write(second, second_view, shown)
    if first_text ~= second_text then
      return { first_text, second_text }, enclosing
    end
  end
  return nil
end

---@param own ll1.View
---@param other ll1.View
---@return boolean
local function has_guard_of_its_own(own, other)
  for node, key in pairs(own.key_of) do
    if node.is_guarded and not other.has[key] then
      return true
    end
  end
  return false
end

--- Whether only one of two readings takes an alternative with a `when` somewhere, so that the
--- author has a say between them.
---@param first ll1.ReadingNode
---@param second ll1.ReadingNode
---@return boolean
function contrast.depends_on_when(first, second)
  local first_view = view_of(first, { choices = true })
  local second_view = view_of(second, { choices = true })
  return has_guard_of_its_own(first_view, second_view)
    or has_guard_of_its_own(second_view, first_view)
end

--- The predicates that a reading passes, by their name and place.
---@param root ll1.ReadingNode
---@return table<string, string> names
local function predicates_passed(root)
  local names = {}
  local tokens_passed = 0
  local function visit(node)
    if node.predicate then
      names[node.predicate .. " " .. tokens_passed] = node.predicate
    elseif not node.children then
      tokens_passed = tokens_passed + 1
    end
    for _, child in ipairs(node.children or {}) do
      visit(child)
    end
  end
  visit(root)
  return names
end

--- The sorted names of the predicates that only one of two readings passes at some place, and that
--- can therefore rule out one and leave the other.
---@param first ll1.ReadingNode
---@param second ll1.ReadingNode
---@return string[]
function contrast.predicates(first, second)
  local names = {}
  local function add_own(own, other)
    for key, name in pairs(own) do
      if not other[key] then
        names[#names + 1] = name
      end
    end
  end
  local in_first = predicates_passed(first)
  local in_second = predicates_passed(second)
  add_own(in_first, in_second)
  add_own(in_second, in_first)
  return byte_order.sort(lists.unique(names))
end

return contrast
