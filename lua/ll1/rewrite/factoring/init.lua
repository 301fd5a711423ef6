--- Left factoring puts off a choice until the input shows which way to go.
---
---     S -> a b {f} | A c {g}               S  -> a S'
---     A -> a {h}                           S' -> b {f} | {h} c {g}
---
--- This file decides which rules to factor, and how much each may grow. rule.lua factors one.
--- Whatever conflict is left goes to lookahead, and then into the report.
local Analysis = require "ll1.model.analysis"
local conflicts = require "ll1.rewrite.factoring.conflicts"
local edits = require "ll1.rewrite.edits"
local lazy = require "ll1.support.lazy"
local limits = require("ll1.core").limits
local Model = require "ll1.model.model"

local factor_rule = lazy "ll1.rewrite.factoring.rule"
local rivals = lazy "ll1.rewrite.factoring.rivals"

local factoring = {}

--- Factoring can uncover conflicts with what follows a rule, so it runs up to this many times.
local ROUNDS = 4

--- The items that one rule may grow by: this many, and more for each of its productions.
local RULE_GROWTH = 4000
local PRODUCTION_GROWTH = 60

--- A budget allows this many items for each symbol that the model still has room for.
local ITEMS_PER_SYMBOL = 4

--- The items that all rules together may grow by in a single quick round.
local QUICK_GROWTH = 30000

--- Merging alone always ends, and needs no budget.
local MERGE_ONLY = { max_depth = 0, budget = math.huge }

--- The state of all the rounds, and their result.
---@class ll1.Factoring
---@field analysis ll1.Analysis the latest
---@field changed integer[] the rules that were factored
---@field is_cut_short table<integer, true> the rules that went over their budget, and those made from them
---@field blocked_by_closures table<string, true>
---@field fallback_depth integer how deep to factor a rule that goes over its budget
---@field focus table<integer, true>? see conflicts.lua; each rule that is changed or made joins it
---@field growth_left integer for all the rules together

--- Factors a rule as deep as `max_depth`, if its budget is enough. Returns whether it did.
---@param self ll1.Factoring
---@param pass ll1.FactoringPass
---@param rule integer
---@param max_depth number
---@return boolean
local function try_within_budget(self, pass, rule, max_depth)
  local symbols_left = limits.max_symbols - pass.model.next_number - 1
  local budget = math.min(
    RULE_GROWTH + PRODUCTION_GROWTH * #pass.model.rules[rule],
    ITEMS_PER_SYMBOL * symbols_left,
    self.growth_left
  )
  if budget <= 0 then
    return false
  end
  local finished, budget_left = factor_rule(pass, rule, { max_depth = max_depth, budget = budget })
  self.growth_left = self.growth_left - (budget - budget_left)
  if not finished then
    self.is_cut_short[rule] = true
  end
  return finished
end

--- Factors a rule in full, or else to the fallback depth, or else only merges its common prefixes.
---@param self ll1.Factoring
---@param pass ll1.FactoringPass
---@param rule integer
local function factor_as_far_as_possible(self, pass, rule)
  local finished = try_within_budget(self, pass, rule, math.huge)
  if not finished and self.fallback_depth > 0 then
    finished = try_within_budget(self, pass, rule, self.fallback_depth)
  end
  if not finished then
    factor_rule(pass, rule, MERGE_ONLY)
  end
end

--- Adds to the focus, if there is one, a rule and the range of rules that were made from it.
---@param self ll1.Factoring
---@param rule integer
---@param first_new integer
---@param last_new integer
local function widen_focus(self, rule, first_new, last_new)
  if self.focus then
    self.focus[rule] = true
    for derived = first_new, last_new do
      self.focus[derived] = true
    end
  end
end

--- Factors a rule, and notes it if that has changed anything.
---@param self ll1.Factoring
---@param pass ll1.FactoringPass
---@param rule integer
local function factor_and_note(self, pass, rule)
  local model = pass.model
  local first_new = model.next_number
  local before = model.rules[rule]
  factor_as_far_as_possible(self, pass, rule)
  if self.is_cut_short[rule] then
    -- A later round must not carry on where this one stopped.
    for derived = first_new, model.next_number - 1 do
      self.is_cut_short[derived] = true
    end
  end
  local after = model.rules[rule]
  if model.next_number > first_new or #after ~= #before or after[1] ~= before[1] then
    self.changed[#self.changed + 1] = rule
    widen_focus(self, rule, first_new, model.next_number - 1)
  end
end

--- Factors each rule that has a conflict now. Returns whether that changed any.
---@param self ll1.Factoring
---@param found ll1.FactoringConflicts
---@return boolean
local function run_round(self, found)
  if not next(found.to_factor) then
    return false
  end
  local model = Model.copy(self.analysis.model)
  local pass = {
    analysis = self.analysis,
    model = model,
    claims_of = rivals.by_first_set,
    conflicts = found,
    blocked_by_closures = self.blocked_by_closures,
  }
  local changed_before = #self.changed
  for rule = model.first_rule, model.next_number - 1 do
    if found.to_factor[rule] and not self.is_cut_short[rule] then
      factor_and_note(self, pass, rule)
    end
  end
  if #self.changed == changed_before then
    return false
  end
  edits.prune(model)
  self.analysis = Analysis.new(model)
  return true
end

---@param analysis ll1.Analysis
---@param fallback_depth integer
---@param focus table<integer, true>?
---@return ll1.Factoring
local function new_factoring(analysis, fallback_depth, focus)
  return {
    analysis = analysis,
    changed = {},
    is_cut_short = {},
    blocked_by_closures = {},
    fallback_depth = fallback_depth,
    focus = focus,
    growth_left = limits.max_growth,
  }
end

--- Factors the rules that have conflicts.
---@param analysis ll1.Analysis with no left recursion
---@param fallback_depth integer
---@param focus table<integer, true>? it is changed
---@return ll1.Factoring
function factoring.conflicting_rules(analysis, fallback_depth, focus)
  local self = new_factoring(analysis, fallback_depth, focus)
  for _ = 1, ROUNDS do
    if not run_round(self, conflicts.find(self.analysis, focus)) then
      break
    end
  end
  return self
end

--- Factors once, and only where two productions of a rule start alike. In a grammar with very many
--- contested cells, that brings most of the gain for a small part of the work.
---@param analysis ll1.Analysis with no left recursion
---@param rules table<integer, true> those that have such productions
---@return ll1.Factoring
function factoring.rival_starts(analysis, rules)
  local self = new_factoring(analysis, 0, nil)
  self.growth_left = QUICK_GROWTH
  run_round(self, { first_follow = {}, to_factor = rules })
  return self
end

--- Factors as a textbook does. It merges the productions that start with the same symbol, whether
--- or not they conflict, and writes nothing out.
---@param analysis ll1.Analysis
---@return ll1.Model
function factoring.common_first_symbols(analysis)
  local pass = {
    analysis = analysis,
    model = Model.copy(analysis.model),
    claims_of = rivals.by_first_symbol,
    conflicts = { first_follow = {}, to_factor = {} },
    blocked_by_closures = {},
  }
  for _, rule in ipairs(Model.order(analysis.model)) do
    factor_rule(pass, rule, MERGE_ONLY)
  end
  return pass.model
end

return factoring
