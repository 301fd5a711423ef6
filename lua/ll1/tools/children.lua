--- Says which values of a table are its children, and in what order. `walk` and `fold` learn the
--- shape of a tree only from here.
---
--- A Lua table does not keep the order of its fields, so the spans give it. For
--- `while x do a b end`, the node
---
---     { tag = "While", from = 1, to = 18, body = { A, B }, test = X }
---
--- has the keys "test" and "body", in that order. The list has no span, so that of A stands for it.
local byte_order = require "ll1.support.byte_order"
local core = require "ll1.core"
local lists = require "ll1.support.lists"

local children = {}

--- What one traversal has found out: for a table with no span, a table inside it that has one, or
--- false if there is none.
---@alias ll1.SpanCache table<table, table|false>

--- Whether a value can have children: a table, or a node of a compact tree.
---@param value any
---@return boolean
local function is_branch(value)
  local kind = type(value)
  return kind == "table" or (kind == "userdata" and core.is_node(value))
end
children.is_branch = is_branch

---@param branch table
---@return boolean
local function has_span(branch)
  if type(branch) == "userdata" then
    return true
  end
  return type(rawget(branch, "from")) == "number" and type(rawget(branch, "to")) == "number"
end

--- Whether a named field leads up the tree, as one that a pass has added may. It does if it holds a
--- node whose span is around that of its holder. A child can have its holder's very span, so then
--- only the name `parent` tells.
---@param holder table
---@param name string
---@param value table
---@return boolean
local function leads_up(holder, name, value)
  if not has_span(holder) or not has_span(value) then
    return false
  elseif value.from == holder.from and value.to == holder.to then
    return name == "parent"
  end
  return value.from <= holder.from and value.to >= holder.to
end

--- The keys of a table's children: the indexes upwards, the names by the alphabet, and any others.
---@param branch table
---@return any[] keys
---@return boolean is_list all of them are indexes
local function keys_by_kind(branch)
  local keys = {}
  local is_ascending = true
  local names, others
  for key, value in next, branch do
    if is_branch(value) then
      if type(key) == "number" then
        is_ascending = is_ascending and (#keys == 0 or keys[#keys] < key)
        keys[#keys + 1] = key
      elseif type(key) ~= "string" then
        others = others or {}
        others[#others + 1] = key
      elseif not leads_up(branch, key, value) then
        names = names or {}
        names[#names + 1] = key
      end
    end
  end
  if not is_ascending then
    table.sort(keys)
  end
  if names then
    lists.append(keys, byte_order.sort(names))
  end
  if others then
    lists.append(keys, others)
  end
  return keys, not names and not others
end

--- A table if it has a span, or else the first one inside it that has. Each table that the search
--- passes is given the same answer, so that all the searches of a traversal take linear time.
---@param branch table
---@param cache ll1.SpanCache
---@return table|false
local function find_span(branch, cache)
  if has_span(branch) then
    return branch
  end
  local pending = { branch }
  local passed = {}
  local found = false
  while #pending > 0 and not found do
    local current = table.remove(pending)
    if has_span(current) then
      found = current
    elseif cache[current] ~= nil then
      found = cache[current]
    else
      cache[current] = false
      passed[#passed + 1] = current
      local keys = keys_by_kind(current)
      for i = #keys, 1, -1 do
        pending[#pending + 1] = current[keys[i]]
      end
    end
  end
  for _, each in ipairs(passed) do
    cache[each] = found
  end
  return found
end

---@alias ll1.PlacedKey { key: any, from: number, to: number, rank: integer }

---@param a ll1.PlacedKey
---@param b ll1.PlacedKey
---@return boolean
local function is_earlier(a, b)
  if a.from ~= b.from then
    return a.from < b.from
  elseif a.to ~= b.to then
    return a.to < b.to
  end
  return a.rank < b.rank
end

local BEFORE_ALL = { from = -math.huge, to = -math.huge }

--- Sorts keys by the spans of their values. One with no span stays behind the key before it.
---@param branch table
---@param keys any[]
---@param cache ll1.SpanCache
local function sort_by_span(branch, keys, cache)
  local placed = {}
  local span = BEFORE_ALL
  for rank, key in ipairs(keys) do
    span = find_span(branch[key], cache) or span
    placed[rank] = { key = key, from = span.from, to = span.to, rank = rank }
  end
  table.sort(placed, is_earlier)
  for i, each in ipairs(placed) do
    keys[i] = each.key
  end
end

--- The keys of a table's children, in the order of the source. A list is in the order of its indexes.
---@param branch table
---@param cache ll1.SpanCache
---@return any[]
function children.keys(branch, cache)
  local keys, is_list = keys_by_kind(core.node_table(branch) or branch)
  if not is_list and #keys > 1 then
    -- A search that a cycle leads back here must not take a sibling's span.
    cache[branch] = false
    sort_by_span(branch, keys, cache)
  end
  return keys
end

return children
