--- Puts the levels of an extension among those of its base. With the base
---
---     { { left = "'+'" }, { left = "'*'" } }
---
--- the levels `{ left = "'<'", below = "'+'" }`, `{ left = "'&'", above = "'+'" }` and
--- `{ right = "'^'" }` give the order '<', '+', '&', '*', '^', loosest first.
local byte_order = require "ll1.support.byte_order"
local fields = require "ll1.problems.fields"
local levels = require "ll1.read.levels"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local place_words = require "ll1.problems.place_words"
local problems = require "ll1.problems"
local symbols = require "ll1.tools.extend.symbols"

local precedence = {}

---@type ll1.Shape
local SHAPE = lists.shallow_copy(levels.SHAPE)
SHAPE.above = "string"
SHAPE.below = "string"

--- For each position that an operator can stand in, the number of each operator's level.
---@param list any[]
---@return table<string, table<string, integer>>
local function number_operators(list)
  local numbers = { infix = {}, prefix = {}, postfix = {} }
  for number, level in ipairs(list) do
    if type(level) == "table" then
      for kind, position in pairs(levels.POSITION_OF) do
        for name in pairs(symbols.set(level[kind])) do
          numbers[position][name] = number
        end
      end
    end
  end
  return numbers
end

---@param level table
---@return "infix"|"prefix"|"postfix"
local function position_of(level)
  if level.left or level.right or level.nonassoc then
    return "infix"
  elseif level.prefix then
    return "prefix"
  end
  return "postfix"
end

--- The number of the level that lists an operator. Of several, it is the one of the new level's kind.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param list any[]
---@param operator string
---@param new_level table
---@return integer?
local function find_level(found, where, list, operator, new_level)
  local numbers = number_operators(list)
  for _, name in ipairs(levels.meanings(operator)) do
    for _, position in ipairs(levels.SEARCH_ORDER[position_of(new_level)]) do
      if numbers[position][name] then
        return numbers[position][name]
      end
    end
  end
  local known = {}
  for _, by_name in pairs(numbers) do
    for name in pairs(by_name) do
      known[#known + 1] = name
    end
  end
  problems.add(found, "unknown_level", where, { name = operator, known = byte_order.sort(known) })
  return nil
end

--- Where a new level goes in the list, or nil if it names an operator that has no level.
---@param found ll1.Problem[]
---@param where ll1.Place
---@param list any[]
---@param level table
---@param is_added_above table<table, true> the new levels so far that have `above`
---@return integer?
local function find_index(found, where, list, level, is_added_above)
  if level.above and level.below then
    error(("ll1: %s: it has both `above` and `below`; keep one"):format(place_words(where)), 0)
  elseif level.below then
    return find_level(found, where, list, level.below, level)
  elseif not level.above then
    return #list + 1
  end
  local index = find_level(found, where, list, level.above, level)
  if not index then
    return nil
  end
  -- Two that go above the same operator stay in their order, loosest first.
  repeat
    index = index + 1
  until not is_added_above[list[index]]
  return index
end

--- Adds levels to a list of them.
---@param found ll1.Problem[]
---@param list any[]
---@param more any[]
function precedence.add(found, list, more)
  fields.check_list(found, place.field "the extension's precedence", more, "levels", #more)
  local is_added_above = {}
  for number = 1, #more do
    local where = place.field("the extension's precedence level " .. number)
    if type(more[number]) == "table" then
      local level = fields.check(found, where, more[number], SHAPE)
      local index = find_index(found, where, list, level, is_added_above)
      if index then
        is_added_above[level] = level.above ~= nil
        level.above = nil
        level.below = nil
        table.insert(list, index, level)
      end
    else
      problems.add(found, "wrong_type", where, { wanted = { "table" }, given = more[number] })
    end
  end
end

--- Takes some names out of every level.
---@param list any[]
---@param is_removed table<string, true>
function precedence.remove(list, is_removed)
  for _, level in ipairs(list) do
    if type(level) == "table" then
      for _, kind in ipairs(levels.KINDS) do
        level[kind] = symbols.without(level[kind], is_removed)
      end
    end
  end
end

return precedence
