--- Sorts productions into groups of rivals: those that compete, directly or by way of others. Of
---
---     1  a x        2  b y        3  c z        4  (a|c) w
---
--- 1 and 3 are each a rival of 4, so the groups are { 1, 3, 4 } and { 2 }.
---
--- A production with a `when` competes only with others that have the same.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local Model = require "ll1.model.model"
local Production = require "ll1.model.production"

local rivals = {}

--- What a production claims, as a set of items. Two that claim the same item are rivals.
---@alias ll1.Claims fun(analysis: ll1.Analysis, production: ll1.Production): table<integer, true>

--- Claims the terminals that a production can start with.
---@type ll1.Claims
function rivals.by_first_set(analysis, production)
  return (Analysis.first_from(analysis, production, 1))
end

--- Claims only its first symbol, as a textbook does.
---@type ll1.Claims
function rivals.by_first_symbol(analysis, production)
  local head = Production.head(production)
  if not head then
    return {}
  end
  return { [Model.canonical(analysis.model, head)] = true }
end

--- The first member of a production's group so far. Each production links to an earlier member, and
--- the first to itself. Following the links shortens them.
---@param links integer[]
---@param member integer
---@return integer
local function first_member(links, member)
  local current = member
  while links[current] ~= current do
    links[current] = links[links[current]]
    current = links[current]
  end
  return current
end

---@param links integer[]
---@param one integer
---@param other integer
local function unite(links, one, other)
  local first = first_member(links, one)
  local second = first_member(links, other)
  if first < second then
    links[second] = first
  else
    links[first] = second
  end
end

--- The groups, in the order of their first members. Each keeps the order of the productions.
---@param analysis ll1.Analysis
---@param productions ll1.Production[]
---@param claims_of ll1.Claims
---@return ll1.Production[][]
function rivals.group(analysis, productions, claims_of)
  if #productions == 1 then
    return { productions }
  end
  local links = {}
  local claimed_by = {}
  for i, production in ipairs(productions) do
    links[i] = i
    local claims
    if production.guard then
      claims = { [Item.for_mark(production.guard)] = true }
    else
      claims = claims_of(analysis, production)
    end
    for item in pairs(claims) do
      if claimed_by[item] then
        unite(links, i, claimed_by[item])
      end
      claimed_by[item] = i
    end
  end

  local groups = {}
  local group_led_by = {}
  for i, production in ipairs(productions) do
    local first = first_member(links, i)
    if first == i then
      group_led_by[i] = { production }
      groups[#groups + 1] = group_led_by[i]
    else
      table.insert(group_led_by[first], production)
    end
  end
  return groups
end

return rivals
