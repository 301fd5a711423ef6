--- Small operations on lists and sets. A set is a table that maps each member to true.
local compat = require "ll1.support.compat"

local lists = {}

--- Adds the items to the end of a list, and returns that list.
---@generic T
---@param list T[]
---@param items T[]
---@return T[]
function lists.append(list, items)
  return compat.move(items, 1, #items, #list + 1, list)
end

--- A new list of the items from one position to another. By default it goes to the end.
---@generic T
---@param list T[]
---@param from integer
---@param to integer?
---@return T[]
function lists.slice(list, from, to)
  return compat.move(list, from, to or #list, 1, {})
end

---@generic T
---@param list T[]
---@return T[]
function lists.copy(list)
  return lists.slice(list, 1)
end

---@generic T
---@param list T[]
---@return T[]
function lists.reversed(list)
  local result = {}
  for i = #list, 1, -1 do
    result[#result + 1] = list[i]
  end
  return result
end

--- A new list with only the first of each value.
---@generic T
---@param list T[]
---@return T[]
function lists.unique(list)
  local result = {}
  local seen = {}
  for _, item in ipairs(list) do
    if not seen[item] then
      seen[item] = true
      result[#result + 1] = item
    end
  end
  return result
end

---@generic T
---@param list T[]
---@return table<T, true>
function lists.to_set(list)
  local set = {}
  for _, item in ipairs(list) do
    set[item] = true
  end
  return set
end

--- Adds an item to the list that a table holds under a key, and makes that list if there is none.
---@generic K, T
---@param by_key table<K, T[]>
---@param key K
---@param item T
function lists.add_under(by_key, key, item)
  local list = by_key[key]
  if list then
    list[#list + 1] = item
  else
    by_key[key] = { item }
  end
end

--- A new table with the same keys and values.
---@generic T: table
---@param original T
---@return T
function lists.shallow_copy(original)
  local copy = {}
  for key, value in pairs(original) do
    copy[key] = value
  end
  return copy
end

return lists
