--- The sets of a model, which the core computes, and its productions in their numbering.
local core = require "ll1.core"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local limits = core.limits
local Analysis = {}

---@class ll1.Analysis
---@field model ll1.Model
---@field compiled userdata
---@field productions ll1.Production[]
---@field left_sides integer[]
---@field shortest table<integer, integer> the length of a symbol's shortest sentence, if it has any
---@field way table<integer, integer> the production that gives that sentence
---@field rank table<integer, integer> no lower than that of any symbol it can start with
---@field reachable table<integer, true>
---@field left_recursive table<integer, true>
---@field firsts table<integer, integer[]>

--- The author's rule that the most of some rules are part of. Of equals, it is the last.
---@param model ll1.Model
---@param rules integer[]
---@return string
function Analysis.commonest_owner(model, rules)
  local counts = {}
  local commonest = Model.name(model, model.start)
  for _, rule in ipairs(rules) do
    local owner = model.symbols[rule].owner
    counts[owner] = (counts[owner] or 0) + 1
    if counts[owner] >= (counts[commonest] or 0) then
      commonest = owner
    end
  end
  return commonest
end

--- Stops the build at a limit, and blames the author's rule with the largest share of some rules.
---@param model ll1.Model
---@param limit string
---@param rules integer[]
local function stop_at(model, limit, rules)
  problems.stop("limit", place.rule(Analysis.commonest_owner(model, rules)), { limit = limit })
end

---@param model ll1.Model
---@return ll1.Analysis
function Analysis.new(model)
  local left_sides, productions = {}, {}
  if model.pristine and model.syntax.listing then
    for i, alternative in ipairs(model.syntax.listing) do
      left_sides[i] = model.rule_numbers[alternative.rule]
      productions[i] = model.rules[left_sides[i]][alternative.number]
    end
  else
    for _, rule in ipairs(Model.order(model)) do
      for _, production in ipairs(model.rules[rule]) do
        left_sides[#productions + 1], productions[#productions + 1] = rule, production
      end
    end
  end
  if model.next_number - 2 > limits.max_symbols then
    stop_at(model, "max_symbols", Model.order(model))
  elseif #productions > limits.max_productions then
    stop_at(model, "max_productions", left_sides)
  end
  local compiled, self =
    core.analyse(model.first_rule, model.next_number, model.first_rule, left_sides, productions)
  self.model, self.compiled, self.firsts = model, compiled, {}
  self.left_sides, self.productions = left_sides, productions
  return self
end

--- Makes the LL table, and lists its decisions.
---@param self ll1.Analysis
---@param k integer
---@param steps integer?
---@return userdata table
---@return table[] decisions
---@return boolean usable
function Analysis.ll_table(self, k, steps)
  local model = self.model
  if (model.next_number - model.first_rule) * (model.first_rule - 2) > limits.max_table_cells then
    stop_at(model, "max_table_cells", Model.order(model))
  end
  return core.ll_table(self.compiled, k, steps or limits.max_lookahead_work)
end

---@param self ll1.Analysis
---@param symbol integer
---@return integer[]
function Analysis.first(self, symbol)
  local first = self.firsts[symbol] or core.set(self.compiled, "first", symbol)
  self.firsts[symbol] = first
  return first
end

--- FIRST of the items from a position on, as a set, and whether they are all nullable.
---@param self ll1.Analysis
---@param items integer[]
---@param from integer
---@return table<integer, true>
---@return boolean
function Analysis.first_from(self, items, from)
  local set = {}
  for i = from, #items do
    local item = items[i]
    if item >= 0 then
      for _, terminal in ipairs(Analysis.first(self, item)) do
        set[terminal] = true
      end
      if self.shortest[item] ~= 0 then
        return set, false
      end
    end
  end
  return set, true
end

--- FIRST⁺ of a production, as a set.
---@param self ll1.Analysis
---@param number integer
---@return table<integer, true>
function Analysis.predict(self, number)
  local set, nullable = Analysis.first_from(self, self.productions[number], 1)
  for _, terminal in
    ipairs(nullable and core.set(self.compiled, "follow", self.left_sides[number]) or {})
  do
    set[terminal] = true
  end
  return set
end

return Analysis
