--- The LL table, as an emitted module holds it. Where one production wants a cell, it has it. Where
--- several do, the cell has the one that always wins, or else a decision:
---
---     s -> 'a' (greedy) | ε            the first production
---     s -> 'a' 'b' | 'a' 'c'           a decision, which looks further ahead
---     s -> name (when ...) | name      a decision, which asks the `when`
local Analysis = require "ll1.model.analysis"
local lists = require "ll1.support.lists"

local Predictions = {}

--- What the core gives as the choice of a decision in which every production has a `when`.
local NO_CHOICE = 0

---@class ll1.EmittedDecision
---@field terminal integer of its cell
---@field ways integer[] the productions that can be taken, those with a `when` first
---@field guarded integer how many have a `when`
---@field choice integer? among the rest: a production, or minus the node at which lookahead starts
---@field runners integer[]? with lookahead, the rest in the order in which a race prefers them

---@class ll1.Predictions
---@field cells table<integer, table<integer, integer>> by rule and terminal, a production or minus a decision
---@field decisions ll1.EmittedDecision[]

--- Gives each cell the first production that wants it. A contested cell has no decision only in an
--- adaptive table, where the first production is the longer way, and always wins.
---@param analysis ll1.Analysis
---@return table<integer, table<integer, integer>>
local function first_claimants(analysis)
  local cells = {}
  for number, rule in ipairs(analysis.left_sides) do
    local row = cells[rule] or {}
    cells[rule] = row
    for terminal in pairs(Analysis.predict(analysis, number)) do
      row[terminal] = row[terminal] or number
    end
  end
  return cells
end

--- Puts the productions that can start with a terminal before those that can only leave it.
---@param analysis ll1.Analysis
---@param numbers integer[]
---@param terminal integer
---@return integer[]
local function takers_first(analysis, numbers, terminal)
  local takers = {}
  local others = {}
  for _, number in ipairs(numbers) do
    if Analysis.first_from(analysis, analysis.productions[number], 1)[terminal] then
      takers[#takers + 1] = number
    else
      others[#others + 1] = number
    end
  end
  return lists.append(takers, others)
end

---@param analysis ll1.Analysis
---@param decision table as the core gives it
---@return ll1.EmittedDecision
local function emitted_decision(analysis, decision)
  local ways = lists.slice(decision, 1, decision.guarded)
  local result = { terminal = decision.terminal, ways = ways, guarded = decision.guarded }
  if decision.choice == NO_CHOICE then
    return result
  end
  result.choice = decision.choice
  if decision.choice > 0 then
    ways[#ways + 1] = decision.choice
  else
    local unguarded = lists.slice(decision, decision.guarded + 1, #decision)
    lists.append(ways, unguarded)
    result.runners = takers_first(analysis, unguarded, decision.terminal)
  end
  return result
end

---@param built ll1.Build
---@return ll1.Predictions
function Predictions.new(built)
  local cells = first_claimants(built.analysis)
  local decisions = {}
  for _, decision in ipairs(built.decisions) do
    local row = cells[decision.rule]
    if decision.guarded == 0 and decision.choice > 0 then
      row[decision.terminal] = decision.choice
    else
      decisions[#decisions + 1] = emitted_decision(built.analysis, decision)
      row[decision.terminal] = -#decisions
    end
  end
  return { cells = cells, decisions = decisions }
end

return Predictions
