--- The lookahead nodes that the decisions of an emitted module reach, and which of their choices are
--- uncertain. A choice is certain if its production can take all the tokens that led to it.
---
---     s -> a 'b' 'c'        a -> 'b' 'd' | ε
---
--- At 'b', a 'd' chooses `a -> 'b' 'd'` for certain. A 'c' chooses the empty production, which rests
--- on what follows `a`, so the parse checks that choice against its stack.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"

--- A search for how much of some terminals the symbols of a grammar can take.
---@class ll1.PrefixSearch
---@field analysis ll1.Analysis with no left recursion
---@field terminals integer[]
---@field known table<integer, table<integer, table<integer, true>>> by index and rule, its ends

local ends_of_production

--- The indexes at which a symbol can end if it starts at one. The index after the last terminal also
--- stands for all that go further.
---@param search ll1.PrefixSearch
---@param symbol integer
---@param index integer
---@return table<integer, true>
local function ends_of_symbol(search, symbol, index)
  local analysis = search.analysis
  local terminal = search.terminals[index]
  if not terminal then
    return { [index] = true }
  elseif symbol == terminal then
    return { [index + 1] = true }
  elseif symbol < analysis.model.first_rule then
    return {}
  end
  search.known[index] = search.known[index] or {}
  local ends = search.known[index][symbol]
  if ends then
    return ends
  end
  ends = {}
  if lists.to_set(Analysis.first(analysis, symbol))[terminal] then
    for _, production in ipairs(analysis.model.rules[symbol]) do
      for after in pairs(ends_of_production(search, production, index)) do
        ends[after] = true
      end
    end
  elseif Analysis.is_nullable(analysis, symbol) then
    ends[index] = true
  end
  search.known[index][symbol] = ends
  return ends
end

---@param search ll1.PrefixSearch
---@param production ll1.Production
---@param index integer
---@return table<integer, true>
function ends_of_production(search, production, index)
  local ends = { [index] = true }
  for _, item in ipairs(production) do
    if Item.is_symbol(item) then
      local starts = ends
      ends = {}
      for start in pairs(starts) do
        for after in pairs(ends_of_symbol(search, item, start)) do
          ends[after] = true
        end
      end
    end
  end
  return ends
end

---@param analysis ll1.Analysis
---@param number integer of a production
---@param terminals integer[]
---@return boolean
local function can_start_with(analysis, number, terminals)
  local search = { analysis = analysis, terminals = terminals, known = {} }
  return ends_of_production(search, analysis.productions[number], 1)[#terminals + 1] == true
end

---@param built ll1.Build
---@param decisions ll1.EmittedDecision[]
---@return table<integer, table<integer, integer>> nodes their choices, by terminal
---@return table<integer, table<integer, true>> uncertain by node and terminal
return function(built, decisions)
  local all_nodes = core.lookahead(built.table)
  local nodes = {}
  local uncertain = {}

  --- All the terminals that lead to a node leave each production in the same state, so one list of
  --- them stands for the rest.
  ---@param node integer
  ---@param terminals integer[]
  local function visit(node, terminals)
    if nodes[node] then
      return
    end
    nodes[node] = all_nodes[node]
    uncertain[node] = {}
    for terminal, choice in pairs(nodes[node]) do
      local longer = lists.append(lists.copy(terminals), { terminal })
      if choice < 0 then
        visit(-choice, longer)
      elseif not can_start_with(built.analysis, choice, longer) then
        uncertain[node][terminal] = true
      end
    end
  end

  for _, decision in ipairs(decisions) do
    if decision.runners then
      visit(-decision.choice, { decision.terminal })
    end
  end
  return nodes, uncertain
end
