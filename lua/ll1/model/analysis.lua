--- An analysis: a model with its productions numbered, and with the sets that the core computes.
---
---     1  S -> A b        FIRST(S) = { a, b }
---     2  A -> a          FIRST(A) = { a }, and A is nullable
---     3  A -> ε          production 3 is predicted on FOLLOW(A) = { b }
---
--- The model must not change once it has been analysed.
local core = require "ll1.core"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local is_mark = Item.is_mark
local is_symbol = Item.is_symbol
local limits = core.limits

local Analysis = {}

---@class ll1.Analysis
---@field model ll1.Model
---@field compiled userdata the core's copy of the grammar
---@field productions ll1.Production[]
---@field left_sides integer[] the rule of each production
---@field shortest table<integer, integer> the length of a symbol's shortest sentence, if it has any
---@field way table<integer, integer> the production that gives that sentence
---@field rank table<integer, integer> above that of any symbol it can start with, but equal within a cycle
---@field reachable table<integer, true>
---@field left_recursive table<integer, true>
---@field firsts table<integer, integer[]> the FIRST sets that have been asked for
---@field routes table<integer, ll1.Routes> the searches that routes.lua has made, by follower
---@field places ll1.WantingPlaces? those that explain/places.lua has found

--- The author's rule that the most of some rules are part of. Of equals, it is the last.
---@param model ll1.Model
---@param rules integer[]
---@return string
local function commonest_owner(model, rules)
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

--- The author's rule that has the most of a table's decisions.
---@param model ll1.Model
---@param decisions { rule: integer }[]
---@return string
function Analysis.busiest_owner(model, decisions)
  local rules = {}
  for i, decision in ipairs(decisions) do
    rules[i] = decision.rule
  end
  return commonest_owner(model, rules)
end

--- Stops the build at a limit, and blames the author's rule with the largest share of some rules.
---@param model ll1.Model
---@param limit string
---@param rules integer[]
local function stop_at(model, limit, rules)
  problems.stop("limit", place.rule(commonest_owner(model, rules)), { limit = limit })
end

---@param model ll1.Model
---@return ll1.Analysis
function Analysis.new(model)
  local numbering = Model.numbering(model)
  local productions = numbering.productions
  local left_sides = numbering.left_sides
  if model.next_number - TERMINAL.FIRST > limits.max_symbols then
    stop_at(model, "max_symbols", Model.order(model))
  elseif #productions > limits.max_productions then
    stop_at(model, "max_productions", left_sides)
  end
  local compiled, self =
    core.analyse(model.first_rule, model.next_number, model.start, left_sides, productions)
  self.model = model
  self.compiled = compiled
  self.productions = productions
  self.left_sides = left_sides
  self.firsts = {}
  self.routes = {}
  return self
end

--- The same analysis for a Syntax that differs only in its scanner.
---@param self ll1.Analysis
---@param syntax ll1.Syntax
---@return ll1.Analysis
function Analysis.with_syntax(self, syntax)
  if syntax == self.model.syntax then
    return self
  end
  local copy = lists.shallow_copy(self)
  copy.model = lists.shallow_copy(self.model)
  copy.model.syntax = syntax
  return copy
end

---@param model ll1.Model
local function check_table_size(model)
  local rows = model.next_number - model.first_rule
  local columns = model.first_rule - TERMINAL.FIRST
  if rows * columns > limits.max_table_cells then
    stop_at(model, "max_table_cells", Model.order(model))
  end
end

--- Makes the LL table, and lists its decisions.
---@param self ll1.Analysis
---@param k integer
---@param steps integer? for the search for lookahead
---@return userdata table
---@return table[] decisions
---@return boolean usable
function Analysis.ll_table(self, k, steps)
  check_table_size(self.model)
  return core.ll_table(self.compiled, k, steps or limits.max_lookahead_work)
end

--- Makes an LL table whose decisions are left to the parse, and lists those.
---@param self ll1.Analysis
---@param purpose "parsing"|"ambiguities"
---@return userdata table
---@return table[] decisions
---@return boolean usable
function Analysis.adaptive_table(self, purpose)
  check_table_size(self.model)
  return core.adaptive_table(self.compiled, purpose)
end

--- Whether an item can match no input at all, as a mark always does.
---@param self ll1.Analysis
---@param item integer
---@return boolean
function Analysis.is_nullable(self, item)
  return self.shortest[item] == 0 or is_mark(item)
end

--- The terminals that a symbol can start with, in the order of their numbers.
---@param self ll1.Analysis
---@param symbol integer
---@return integer[]
function Analysis.first(self, symbol)
  local first = self.firsts[symbol]
  if not first then
    first = core.set(self.compiled, "first", symbol)
    self.firsts[symbol] = first
  end
  return first
end

--- The terminals that can come after a symbol, in the order of their numbers.
---@param self ll1.Analysis
---@param symbol integer
---@return integer[]
function Analysis.follow(self, symbol)
  return core.set(self.compiled, "follow", symbol)
end

--- Adds FIRST of the items from a position on to a set, and returns whether they are all nullable.
---@param self ll1.Analysis
---@param set table<integer, true>
---@param items integer[]
---@param from integer
---@param model ll1.Model
---@return boolean
local function add_first(self, set, items, from, model)
  for at = from, #items do
    local item = items[at]
    local is_nullable = true
    if item >= self.model.next_number then
      is_nullable = false
      for _, production in ipairs(model.rules[item]) do
        if add_first(self, set, production, 1, model) then
          is_nullable = true
        end
      end
    elseif is_symbol(item) then
      for _, terminal in ipairs(Analysis.first(self, item)) do
        set[terminal] = true
      end
      is_nullable = Analysis.is_nullable(self, item)
    end
    if not is_nullable then
      return false
    end
  end
  return true
end

--- FIRST of the items from a position on, as a set, and whether they are all nullable.
---@param self ll1.Analysis
---@param items integer[]
---@param from integer
---@param copy ll1.Model? has the rules that are newer than the analysis, none of them recursive
---@return table<integer, true>
---@return boolean
function Analysis.first_from(self, items, from, copy)
  local set = {}
  local is_nullable = add_first(self, set, items, from, copy or self.model)
  return set, is_nullable
end

--- Whether a production can start with a rule of the same cycle as `rule`.
---@param self ll1.Analysis
---@param rule integer
---@param production ll1.Production
---@return boolean
function Analysis.starts_with_cycle(self, rule, production)
  for _, item in ipairs(production) do
    if self.rank[item] == self.rank[rule] then
      return true
    elseif not Analysis.is_nullable(self, item) then
      return false
    end
  end
  return false
end

--- FIRST⁺ of a production, as a set: the terminals on which it is predicted.
---@param self ll1.Analysis
---@param number integer
---@return table<integer, true>
function Analysis.predict(self, number)
  local set, nullable = Analysis.first_from(self, self.productions[number], 1)
  if nullable then
    for _, terminal in ipairs(Analysis.follow(self, self.left_sides[number])) do
      set[terminal] = true
    end
  end
  return set
end

--- Whether one token always chooses the production.
---@param self ll1.Analysis
---@return boolean
function Analysis.is_ll1(self)
  local at_most_one_conflict = core.contested(self.compiled, 1)
  return #at_most_one_conflict == 0
end

return Analysis
