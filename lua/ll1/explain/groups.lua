--- Gathers conflicts that an author would see as one: those of one kind between the same
--- alternatives, on whatever terminals.
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"

local groups = {}

---@class ll1.ConflictGroup
---@field key string the same for the same group in a changed grammar
---@field first table the first conflict, which is the one that gets explained
---@field alternatives ll1.Alternative[]
---@field terminals string[]
---@field has_terminal table<integer, true>

---@param kind string
---@param alternatives ll1.Alternative[]
---@return string
function groups.key(kind, alternatives)
  local parts = { kind }
  for _, alternative in ipairs(alternatives) do
    parts[#parts + 1] = alternative.rule
    parts[#parts + 1] = alternative.number
  end
  return table.concat(parts, " ")
end

---@param model ll1.Model
---@param conflicts { terminal: integer }[]
---@param identify fun(conflict: table): string, ll1.Alternative[] gives its key, and who takes part
---@return ll1.ConflictGroup[]
function groups.gather(model, conflicts, identify)
  local list = {}
  local by_key = {}
  for _, conflict in ipairs(conflicts) do
    local key, alternatives = identify(conflict)
    local group = by_key[key]
    if not group then
      group = {
        key = key,
        first = conflict,
        alternatives = alternatives,
        terminals = {},
        has_terminal = {},
      }
      by_key[key] = group
      list[#list + 1] = group
    end
    if not group.has_terminal[conflict.terminal] then
      group.has_terminal[conflict.terminal] = true
      table.insert(group.terminals, Model.name(model, conflict.terminal))
    end
  end
  return list
end

--- The place of a conflict: the first alternative that takes part, or else a rule.
---@param alternatives ll1.Alternative[]
---@param rule string
---@return ll1.Place
function groups.place(alternatives, rule)
  if alternatives[1] then
    return place.alternative(alternatives[1])
  end
  return place.rule(rule)
end

return groups
