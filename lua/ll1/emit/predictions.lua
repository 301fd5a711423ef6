--- The LL table, turned round: for each production, the tokens on which it is taken.
---
--- Where one production wants a cell, it has it. Where several do, the build has made a decision:
---
---     s -> 'a' 'b' | 'a' 'c'           both are taken on 'a', if a look further ahead agrees
---     s -> 'a' (greedy) | ε            only the first is taken on 'a'
---     s -> name (when ...) | name      the first is taken if its `when` agrees, and else the second
local Analysis = require "ll1.model.analysis"
local lists = require "ll1.support.lists"

local Predictions = {}

---@class ll1.Prediction
---@field terminal integer
---@field lookahead integer? the choice, a negative one, at which the look further ahead starts

--- A production whose `when` is asked at a terminal.
---@class ll1.GuardedPrediction
---@field terminal integer
---@field production integer

---@class ll1.Predictions
---@field plain table<integer, ll1.Prediction[]> by production, in the order of the terminals
---@field guarded table<integer, ll1.GuardedPrediction[]> by rule, in the order in which they are asked
---@field possible table<integer, table<integer, integer[]>> by rule and terminal, every production that may be taken

---@param decisions table[]
---@return table<integer, table<integer, table>> by rule and terminal
local function index_decisions(decisions)
  local by_cell = {}
  for _, decision in ipairs(decisions) do
    by_cell[decision.rule] = by_cell[decision.rule] or {}
    by_cell[decision.rule][decision.terminal] = decision
  end
  return by_cell
end

--- A decision lists the productions that compete in it, those with a `when` first.
---@param decisions table[]
---@return table<integer, ll1.GuardedPrediction[]>
local function list_guarded(decisions)
  local by_rule = {}
  for _, decision in ipairs(decisions) do
    for i = 1, decision.guarded do
      local guarded = { terminal = decision.terminal, production = decision[i] }
      lists.add_under(by_rule, decision.rule, guarded)
    end
  end
  return by_rule
end

---@param analysis ll1.Analysis
---@param number integer of a production
---@return integer[]
local function wanted_terminals(analysis, number)
  local terminals = {}
  for terminal in pairs(Analysis.predict(analysis, number)) do
    terminals[#terminals + 1] = terminal
  end
  table.sort(terminals)
  return terminals
end

--- How a production is taken at a terminal without asking a `when`, if it can be.
---@param production ll1.Production
---@param number integer
---@param terminal integer
---@param decision table?
---@return ll1.Prediction?
local function predict(production, number, terminal, decision)
  if not decision then
    return { terminal = terminal }
  elseif production.guard then
    return nil
  elseif decision.choice < 0 then
    return { terminal = terminal, lookahead = decision.choice }
  elseif decision.choice == number then
    return { terminal = terminal }
  end
  return nil
end

---@param built ll1.Build
---@return ll1.Predictions
function Predictions.new(built)
  local analysis = built.analysis
  local decisions = index_decisions(built.decisions)
  local self = { plain = {}, guarded = list_guarded(built.decisions), possible = {} }
  for number, production in ipairs(analysis.productions) do
    local rule = analysis.left_sides[number]
    local rule_decisions = decisions[rule] or {}
    self.possible[rule] = self.possible[rule] or {}
    for _, terminal in ipairs(wanted_terminals(analysis, number)) do
      local prediction = predict(production, number, terminal, rule_decisions[terminal])
      if prediction then
        lists.add_under(self.plain, number, prediction)
      end
      if prediction or production.guard then
        lists.add_under(self.possible[rule], terminal, number)
      end
    end
  end
  return self
end

return Predictions
