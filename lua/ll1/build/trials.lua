--- Builds changed copies of a refused grammar, to see which conflicts each change settles.
---
--- A trial takes about as long as the build that failed, so there is a budget. It is counted in
--- productions and not in time, so that a grammar gets the same refusal on every machine.
local drafts = require "ll1.explain.drafts"
local methods = require "ll1.build.methods"
local problems = require "ll1.problems"
local variants = require "ll1.build.variants"

local Trials = {}

--- What all the trials together may cost, and the most that one attempt at a table may.
local BUDGET = 24000
local MOST_COST = 8000

--- What a trial costs beside its productions: at least, for each decision, and if a search for
--- lookahead runs out of steps.
local BASE_COST = 300
local DECISION_COST = 2
local EXHAUSTED_COST = 2000

--- Where factoring is cut short, a build makes a second and deeper attempt, and takes this many
--- times as long.
local CUT_SHORT_FACTOR = 3

---@class ll1.Trials
---@field written ll1.Analysis
---@field options ll1.Options
---@field cost number of one trial
---@field budget integer what is left
---@field outcomes table<string, ll1.Outcome|false> by the changes that were tried

---@class ll1.Outcome
---@field written ll1.Analysis the changed grammar
---@field options ll1.Options
---@field built ll1.Build
---@field conflicts ll1.Draft[] those that it has
---@field has_key table<string, true> their keys

---@param written ll1.Analysis
---@param built ll1.Build
---@return integer
local function estimate_cost(written, built)
  local productions = math.max(#written.productions, #built.analysis.productions)
  local cost = BASE_COST + productions + DECISION_COST * #built.decisions
  for _, decision in ipairs(built.decisions) do
    if decision.exhausted then
      return cost + EXHAUSTED_COST
    end
  end
  return cost
end

---@param written ll1.Analysis
---@param options ll1.Options
---@param built ll1.Build? the one that failed, unless it stopped at a limit
---@return ll1.Trials
function Trials.new(written, options, built)
  local self = { written = written, options = options, cost = math.huge, budget = 0, outcomes = {} }
  if not built or estimate_cost(written, built) > MOST_COST then
    return self
  end
  self.cost = estimate_cost(written, built)
  if built.cut_short then
    self.cost = self.cost * CUT_SHORT_FACTOR
  end
  self.budget = BUDGET
  return self
end

--- Lets one more trial be made, whatever has been spent, unless the grammar is too large for any.
---@param self ll1.Trials
function Trials.allow_one_more(self)
  if self.cost <= BUDGET then
    self.budget = math.max(self.budget, self.cost)
  end
end

--- A text that is the same for equal changes. A table counts as equal only to itself.
---@param changes (ll1.Change|ll1.Parting)[]
---@return string
local function key_of(changes)
  local parts = {}
  local is_listed = {}
  for _, change in ipairs(changes) do
    local part =
      table.concat({ change.field, tostring(change.value), change.rule, change.alternative }, " ")
    if not is_listed[part] then
      is_listed[part] = true
      parts[#parts + 1] = part
    end
  end
  return table.concat(parts, "\n")
end

---@param self ll1.Trials
---@param changes (ll1.Change|ll1.Parting)[]
---@return ll1.Outcome?
local function build_variant(self, changes)
  local outcome = variants.with(self.written, self.options, changes)
  if not outcome then
    return nil
  end
  local found = {}
  outcome.built = methods.build(found, outcome.written, outcome.options)
  outcome.conflicts = drafts.take(found)
  if not outcome.built or #outcome.conflicts == 0 and not outcome.built.usable then
    return nil
  end
  outcome.has_key = {}
  for _, conflict in ipairs(outcome.conflicts) do
    outcome.has_key[conflict.key] = true
  end
  return outcome
end

--- What comes of some changes. There is no outcome if they cannot be made, if they pass a limit, or
--- if the budget is spent.
---@param self ll1.Trials
---@param changes (ll1.Change|ll1.Parting)[]
---@return ll1.Outcome?
function Trials.run(self, changes)
  local key = key_of(changes)
  if self.outcomes[key] == nil and self.budget >= self.cost then
    self.budget = self.budget - self.cost
    local outcome = problems.catch({}, function()
      return build_variant(self, changes)
    end)
    self.outcomes[key] = outcome or false
  end
  return self.outcomes[key] or nil
end

return Trials
