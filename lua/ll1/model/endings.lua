--- Finds where a sentence can take `$`, which is only where nothing but `$` need follow. With
---
---     s -> '{' line '}' line        line -> word eol | word $
---
--- the first `line` must take `word eol`, and the second may take either.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local TERMINAL = require "ll1.support.terminal"

local Endings = {}

---@class ll1.Endings
---@field inner ll1.Analysis the grammar without the productions that have `$`
---@field fits_at_end table<integer, true> the symbols that can match with no input left
---@field last_way table<integer, ll1.Production> for a rule that ends the input, a way that does not recur

---@param analysis ll1.Analysis
---@return ll1.Analysis
local function without_end(analysis)
  if #Analysis.follow(analysis, TERMINAL.END) == 0 then
    return analysis
  end
  local model = Model.copy(analysis.model)
  for rule = model.first_rule, model.next_number - 1 do
    local kept = {}
    for _, production in ipairs(model.rules[rule]) do
      if not lists.to_set(production)[TERMINAL.END] then
        kept[#kept + 1] = production
      end
    end
    model.rules[rule] = kept
  end
  return Analysis.new(model)
end

--- The position of the last item that needs some input, or 0. From there on, an item may take `$`.
---@param self ll1.Endings
---@param production ll1.Production
---@return integer
function Endings.last_needing_input(self, production)
  local at = #production
  while at > 0 and (Item.is_mark(production[at]) or self.fits_at_end[production[at]]) do
    at = at - 1
  end
  return at
end

--- Whether a symbol has a sentence where it may end the input.
---@param self ll1.Endings
---@param symbol integer
---@return boolean
function Endings.can_be_last(self, symbol)
  return symbol == TERMINAL.END
    or self.inner.shortest[symbol] ~= nil
    or self.last_way[symbol] ~= nil
end

--- Whether a production has a sentence where it may end the input.
---@param self ll1.Endings
---@param production ll1.Production
---@return boolean
function Endings.can_finish(self, production)
  local last = Endings.last_needing_input(self, production)
  for at, item in ipairs(production) do
    if Item.is_symbol(item) then
      local needs_inner = at < last
      if needs_inner and (item == TERMINAL.END or not self.inner.shortest[item]) then
        return false
      elseif not Endings.can_be_last(self, item) then
        return false
      end
    end
  end
  return true
end

--- Offers each production and its rule to `learn`, until a whole round teaches it nothing.
---@param analysis ll1.Analysis
---@param learn fun(rule: integer, production: ll1.Production): boolean
local function until_stable(analysis, learn)
  repeat
    local has_changed = false
    -- Rules mostly use later ones, so this order takes the fewest rounds.
    for number = #analysis.productions, 1, -1 do
      if learn(analysis.left_sides[number], analysis.productions[number]) then
        has_changed = true
      end
    end
  until not has_changed
end

---@param analysis ll1.Analysis
---@return ll1.Endings
function Endings.new(analysis)
  local self = { inner = without_end(analysis), fits_at_end = {}, last_way = {} }
  if self.inner == analysis then
    return self
  end
  self.fits_at_end[TERMINAL.END] = true
  until_stable(analysis, function(rule, production)
    if self.fits_at_end[rule] or Endings.last_needing_input(self, production) > 0 then
      return false
    end
    self.fits_at_end[rule] = true
    return true
  end)
  until_stable(analysis, function(rule, production)
    if Endings.can_be_last(self, rule) or not Endings.can_finish(self, production) then
      return false
    end
    self.last_way[rule] = production
    return true
  end)
  return self
end

return Endings
