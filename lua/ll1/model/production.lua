--- A production: a list of items, with a few fields that say where it came from and how it
--- competes. Models share their productions, so one is never changed once it is in a model. The
--- functions here make new ones.
local compat = require "ll1.support.compat"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"

local is_symbol = Item.is_symbol

local Production = {}

---@class ll1.Production
---@field [integer] integer its items
---@field alternative ll1.Alternative? the one that it comes from
---@field greedy boolean?
---@field guard integer? the number of the mark that holds its `when`
---@field level integer? its operator's, for LR
---@field associativity integer? its operator's, for LR
---@field trail ll1.Trail? absent until rewriting makes it from another

--- The productions that one was made from, as a linked list with the innermost first.
---@class ll1.Trail
---@field production ll1.Production
---@field before ll1.Trail?

--- The position of the first symbol at or after a position.
---@param items integer[]
---@param from integer
---@return integer?
function Production.next_symbol(items, from)
  for at = from, #items do
    if is_symbol(items[at]) then
      return at
    end
  end
  return nil
end

--- The position of the last symbol.
---@param items integer[]
---@return integer?
function Production.last_symbol(items)
  for at = #items, 1, -1 do
    if is_symbol(items[at]) then
      return at
    end
  end
  return nil
end

--- The first symbol itself.
---@param items integer[]
---@return integer?
function Production.head(items)
  for at = 1, #items do
    if is_symbol(items[at]) then
      return items[at]
    end
  end
  return nil
end

--- A new production with the items from one position to another, by default the last. It keeps
--- the origin, `greedy` and the guard, but not the level.
---@param production ll1.Production
---@param from integer
---@param to integer?
---@return ll1.Production
function Production.slice(production, from, to)
  local result = {
    alternative = production.alternative,
    greedy = production.greedy,
    guard = production.guard,
    trail = production.trail or { production = production },
  }
  return compat.move(production, from, to or #production, 1, result)
end

--- A slice of all the items.
---@param production ll1.Production
---@return ll1.Production
function Production.copy(production)
  return Production.slice(production, 1)
end

--- A copy with another item at a position.
---@param production ll1.Production
---@param at integer
---@param item integer
---@return ll1.Production
function Production.replace(production, at, item)
  local result = Production.copy(production)
  result[at] = item
  return result
end

--- A new production in which the rule at a position is written out as `inner`, one of its
--- productions. `a B c` and `B -> x y` give `a x y c`.
---@param production ll1.Production
---@param at integer
---@param inner ll1.Production
---@return ll1.Production
function Production.substitute(production, at, inner)
  local result = Production.slice(production, 1, at - 1)
  compat.move(inner, 1, #inner, at, result)
  compat.move(production, at + 1, #production, at + #inner, result)
  result.alternative = result.alternative or inner.alternative
  result.greedy = result.greedy or inner.greedy
  result.guard = result.guard or inner.guard
  result.trail = { production = inner, before = result.trail }
  return result
end

--- The productions that one was made from, the outermost first.
---@param production ll1.Production
---@return ll1.Production[]
function Production.lineage(production)
  local innermost_first = {}
  local step = production.trail or { production = production }
  while step do
    innermost_first[#innermost_first + 1] = step.production
    step = step.before
  end
  return lists.reversed(innermost_first)
end

return Production
