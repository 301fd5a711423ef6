--- Lists the derivations of a short sentence. A derivation is the numbers of its productions, in
--- the order in which a top-down parse takes them. With
---
---     1  e -> e + e
---     2  e -> x
---
--- the sentence `x + x + x` has `1 1 2 2 2` and `1 2 1 2 2`, and they are listed in that order.
---
--- Earley's algorithm first finds the stretches that each rule can cover. A stretch runs from the
--- position of its first token to the position after its last.
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local TERMINAL = require "ll1.support.terminal"

--- Only this many are kept of any stretch. They are the first, so those of the whole are too.
local MOST_DERIVATIONS = 48

---@alias ll1.Derivation integer[]

---@class ll1.Chart
---@field analysis ll1.Analysis
---@field tokens integer[]
---@field numbers table<integer, integer[]> those of each rule's productions
---@field ends table<integer, table<integer, integer[]>> by start and rule, where a stretch can end
---@field known table<string, ll1.Derivation[]> the answers of `of_items`

--- A production with a dot before the item `at`, which was begun at the position `origin`.
---@alias ll1.EarleyItem { number: integer, at: integer, origin: integer }

---@class ll1.Column
---@field items ll1.EarleyItem[]
---@field has table<string, true> the same items, by key
---@field waiting table<integer, ll1.EarleyItem[]> by the rule after the dot

--- The position after an item that is no rule, if it matches. The end of the input takes nothing.
---@param self ll1.Chart
---@param item integer
---@param position integer
---@return integer?
local function position_after(self, item, position)
  if Item.is_mark(item) or (item == TERMINAL.END and position > #self.tokens) then
    return position
  elseif self.tokens[position] == item then
    return position + 1
  end
  return nil
end

---@param column ll1.Column
---@param number integer
---@param at integer
---@param origin integer
local function add_item(column, number, at, origin)
  local key = number .. " " .. at .. " " .. origin
  if not column.has[key] then
    column.has[key] = true
    table.insert(column.items, { number = number, at = at, origin = origin })
  end
end

---@param column ll1.Column
---@param item ll1.EarleyItem
local function advance(column, item)
  add_item(column, item.number, item.at + 1, item.origin)
end

---@param self ll1.Chart
---@param columns ll1.Column[]
---@param position integer
---@param item ll1.EarleyItem
local function complete(self, columns, position, item)
  local rule = self.analysis.left_sides[item.number]
  local ends = self.ends[item.origin][rule]
  if ends and ends[#ends] == position then
    return
  end
  lists.add_under(self.ends[item.origin], rule, position)
  for _, parent in ipairs(columns[item.origin].waiting[rule] or {}) do
    advance(columns[position], parent)
  end
end

---@param self ll1.Chart
---@param column ll1.Column
---@param position integer
---@param item ll1.EarleyItem
---@param rule integer the one after its dot
local function predict(self, column, position, item, rule)
  if not column.waiting[rule] then
    for _, number in ipairs(self.numbers[rule]) do
      add_item(column, number, 1, position)
    end
  end
  lists.add_under(column.waiting, rule, item)
  local was_found_empty = self.ends[position][rule] ~= nil
  if was_found_empty then
    advance(column, item)
  end
end

--- Fills `self.ends`.
---@param self ll1.Chart
local function recognise(self)
  local model = self.analysis.model
  local columns = {}
  for position = 1, #self.tokens + 1 do
    columns[position] = { items = {}, has = {}, waiting = {} }
    self.ends[position] = {}
  end
  for _, number in ipairs(self.numbers[model.start]) do
    add_item(columns[1], number, 1, 1)
  end
  for position, column in ipairs(columns) do
    for _, item in ipairs(column.items) do
      local wanted = self.analysis.productions[item.number][item.at]
      if not wanted then
        complete(self, columns, position, item)
      elseif Item.is_rule(model, wanted) then
        predict(self, column, position, item, wanted)
      else
        local after = position_after(self, wanted, position)
        if after then
          advance(columns[after], item)
        end
      end
    end
  end
end

---@param left ll1.Derivation
---@param right ll1.Derivation
---@return boolean
local function comes_first(left, right)
  for i = 1, math.min(#left, #right) do
    if left[i] ~= right[i] then
      return left[i] < right[i]
    end
  end
  return false
end

--- Adds each head followed by each tail, up to the most that are kept.
---@param found ll1.Derivation[]
---@param heads ll1.Derivation[]
---@param tails ll1.Derivation[]
local function add_joined(found, heads, tails)
  local limit = #found + MOST_DERIVATIONS
  for _, head in ipairs(heads) do
    for _, tail in ipairs(tails) do
      if #found == limit then
        return
      end
      found[#found + 1] = lists.append(lists.copy(head), tail)
    end
  end
end

local of_items

---@param self ll1.Chart
---@param rule integer
---@param from integer
---@param to integer
---@return ll1.Derivation[]
local function of_rule(self, rule, from, to)
  local found = {}
  for _, number in ipairs(self.numbers[rule]) do
    add_joined(found, { { number } }, of_items(self, number, 1, from, to))
  end
  return found
end

--- The derivations of a production's items from `at` on, over a stretch. The later items are tried
--- before the first, so that left recursion comes back only with a shorter stretch.
---@param self ll1.Chart
---@param number integer
---@param at integer
---@param from integer
---@param to integer
---@return ll1.Derivation[]
function of_items(self, number, at, from, to)
  local item = self.analysis.productions[number][at]
  if not item then
    if from == to then
      return { {} }
    end
    return {}
  elseif not Item.is_rule(self.analysis.model, item) then
    local after = position_after(self, item, from)
    if not after or after > to then
      return {}
    end
    return of_items(self, number, at + 1, after, to)
  end

  local key = table.concat({ number, at, from, to }, " ")
  if not self.known[key] then
    -- A rule can come back to itself over `$`, which takes nothing. It then finds this.
    self.known[key] = {}
    local found = {}
    for _, middle in ipairs(self.ends[from][item] or {}) do
      if middle > to then
        break
      end
      local tails = of_items(self, number, at + 1, middle, to)
      if #tails > 0 then
        add_joined(found, of_rule(self, item, from, middle), tails)
      end
    end
    table.sort(found, comes_first)
    self.known[key] = lists.slice(found, 1, math.min(#found, MOST_DERIVATIONS))
  end
  return self.known[key]
end

--- The first derivations of some tokens, in the order in which backtracking would find them.
---@param analysis ll1.Analysis
---@param tokens integer[]
---@return ll1.Derivation[]
return function(analysis, tokens)
  local self = { analysis = analysis, tokens = tokens, numbers = {}, ends = {}, known = {} }
  for number, rule in ipairs(analysis.left_sides) do
    lists.add_under(self.numbers, rule, number)
  end
  recognise(self)
  return of_rule(self, analysis.model.start, 1, #tokens + 1)
end
