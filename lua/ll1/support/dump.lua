--- An indented picture of any tree. `{ tag = "Add", from = 1, to = 5, 1, { 2 }, note = "x" }` is:
---
---     Add 1-5
---       1
---       list
---         2
---       "note": "x"
---
--- Fields that hold no span come first, by name, and then the others in the order of the source.
local byte_order = require "ll1.support.byte_order"
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local lists = require "ll1.support.lists"
local wording = require "ll1.support.wording"

--- Deeper levels say their depth instead of indenting further, so that the picture stays linear.
local MAX_INDENT = 40

--- How many tables deep a field's value is searched for a span.
local SPAN_SEARCH_DEPTH = 4

---@param value any
---@return string
local function shown(value)
  if type(value) == "string" then
    local escaped = value:gsub('["\\]', "\\%0")
    return '"' .. wording.printable(escaped) .. '"'
  end
  return wording.printable(wording.tostring(value))
end

---@param node table
---@return boolean
local function has_span(node)
  return type(node.from) == "number" and type(node.to) == "number"
end

---@param node table
---@return string
local function span_of(node)
  if not has_span(node) then
    return ""
  end
  return (" %s-%s"):format(
    wording.tostring(compat.tointeger(node.from) or node.from),
    wording.tostring(compat.tointeger(node.to) or node.to)
  )
end

--- Whether a table is a leaf of a concrete tree. A node may have fields named `type` and `text` too.
---@param node table
---@return boolean
local function is_leaf(node)
  if node.tag ~= nil then
    return false
  end
  return type(node.type) == "string" and type(node.text) == "string" and has_span(node)
end

---@param leaf table
---@return string
local function leaf_line(leaf)
  local text = shown(leaf.text)
  if leaf.missing then
    text = "(missing)"
  end
  return wording.printable(leaf.type) .. " " .. text .. span_of(leaf)
end

--- Whether a key is shown on the line of its table, and so needs no line of its own.
---@param node table
---@param key any
---@return boolean
local function is_in_heading(node, key)
  if type(node.tag) ~= "string" then
    return false
  end
  return key == "tag" or has_span(node) and (key == "from" or key == "to")
end

--- Where a value starts in the source: at its own `from`, or for a list or the table of a group, at
--- the earliest among what it holds. A value that does not tell starts at 0.
---@param value any
---@return number
local function start_of(value)
  if core.is_node(value) then
    return value.from
  elseif type(value) ~= "table" then
    return 0
  end
  local level = { value }
  local seen = {}
  for _ = 1, SPAN_SEARCH_DEPTH do
    local earliest = math.huge
    local below = {}
    for _, item in ipairs(level) do
      if type(item) == "table" and not seen[item] then
        seen[item] = true
        if compat.is_integer(rawget(item, "from")) then
          earliest = math.min(earliest, item.from)
        else
          for _, child in next, item do
            below[#below + 1] = child
          end
        end
      end
    end
    if earliest < math.huge then
      return earliest
    end
    level = below
  end
  return 0
end

--- The keys of the children of a table: its list part, and then the others in order.
---@param node table
---@return any[]
local function child_keys(node)
  local keys = {}
  for i = 1, #node do
    keys[i] = i
  end
  local in_list = lists.to_set(keys)
  local labels = {}
  local key_by_label = {}
  for key in pairs(node) do
    if not in_list[key] and not is_in_heading(node, key) then
      labels[#labels + 1] = shown(key)
      key_by_label[shown(key)] = key
    end
  end
  local fields = {}
  local places = {}
  for rank, label in ipairs(byte_order.sort(labels)) do
    local key = key_by_label[label]
    fields[rank] = key
    places[key] = { start = start_of(node[key]), rank = rank }
  end
  table.sort(fields, function(left, right)
    if places[left].start ~= places[right].start then
      return places[left].start < places[right].start
    end
    return places[left].rank < places[right].rank
  end)
  return lists.append(keys, fields)
end

---@param node table
---@param keys any[]
---@return string
local function heading(node, keys)
  if type(node.tag) == "string" then
    return wording.printable(node.tag) .. span_of(node)
  elseif #keys > #node then
    return "table"
  elseif #keys > 0 then
    return "list"
  elseif getmetatable(node) then
    return shown(node)
  end
  return "{}"
end

---@param depth integer
---@return string
local function indentation(depth)
  if depth > MAX_INDENT then
    return ("  "):rep(MAX_INDENT) .. ("[%d] "):format(depth)
  end
  return ("  "):rep(depth)
end

--- The tables on the way down are kept in `path`, so a tree of any depth can be shown.
---@param tree any
---@return string
return function(tree)
  local lines = {}
  local path = {}
  local on_path = {}

  local function visit(value, label)
    value = core.node_table(value) or value
    local prefix = indentation(#path) .. label
    if type(value) ~= "table" then
      lines[#lines + 1] = prefix .. shown(value)
    elseif on_path[value] then
      lines[#lines + 1] = prefix .. "(cycle)"
    elseif is_leaf(value) then
      lines[#lines + 1] = prefix .. leaf_line(value)
    else
      local keys = child_keys(value)
      lines[#lines + 1] = prefix .. heading(value, keys)
      path[#path + 1] = { node = value, keys = keys, done = 0 }
      on_path[value] = true
    end
  end

  visit(tree, "")
  while #path > 0 do
    local top = path[#path]
    top.done = top.done + 1
    local key = top.keys[top.done]
    if key == nil then
      path[#path] = nil
      on_path[top.node] = nil
    elseif key == top.done then
      visit(top.node[key], "")
    else
      visit(top.node[key], shown(key) .. ": ")
    end
  end
  return table.concat(lines, "\n")
end
