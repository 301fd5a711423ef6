--- Lists the places at which a table gives up a way of parsing. Under either method, that is a
--- production that may not end before some terminal, because the table takes the terminal instead.
---
---     s -> A id        A -> id ':' | ε        (greedy)
---
--- Here the site is `A -> ε` before `id`.
local Analysis = require "ll1.model.analysis"
local lazy = require "ll1.support.lazy"

local Production = lazy "ll1.model.production"

local sites = {}

---@class ll1.LossSite
---@field rule integer
---@field production ll1.Production the one that is given up
---@field terminal integer
---@field is_empty boolean? it is given up only where it matches no input
---@field is_unconditional boolean? no lookahead ever brings it back
---@field cause "greedy"|"precedence"
---@field alternative ll1.Alternative? the one to blame, if the competitors show it

--- The first greedy alternative that any of some productions was made from.
---@param productions ll1.Production[]
---@return ll1.Alternative?
function sites.greedy_alternative(productions)
  for _, production in ipairs(productions) do
    for _, source in ipairs(Production.lineage(production)) do
      if source.alternative and source.alternative.greedy then
        return source.alternative
      end
    end
  end
  return nil
end

--- Adds a site for each competitor that could only leave the decision's terminal to what follows.
---@param list ll1.LossSite[]
---@param analysis ll1.Analysis
---@param decision table
local function add_shorter_ways(list, analysis, decision)
  local competitors = {}
  local shorter_ways = {}
  for i = decision.guarded + 1, #decision do
    local production = analysis.productions[decision[i]]
    local first = Analysis.first_from(analysis, production, 1)
    if first[decision.terminal] then
      table.insert(competitors, 1, production)
    else
      table.insert(competitors, production)
      table.insert(shorter_ways, production)
    end
  end
  local alternative = sites.greedy_alternative(competitors)
  for _, production in ipairs(shorter_ways) do
    list[#list + 1] = {
      rule = decision.rule,
      production = production,
      terminal = decision.terminal,
      is_empty = true,
      is_unconditional = decision.depth == 1,
      cause = "greedy",
      alternative = alternative,
    }
  end
end

--- Adds a site for each reduction that some settled conflicts rule out, once for each terminal.
---@param list ll1.LossSite[]
---@param analysis ll1.Analysis
---@param conflicts ll1.LrConflict[]
---@param cause "greedy"|"precedence"
local function add_reductions(list, analysis, conflicts, cause)
  local is_listed = {}
  for _, conflict in ipairs(conflicts) do
    local reduced = analysis.productions[conflict.reduce]
    -- The production that accepts the start rule is not among the grammar's.
    local rival = analysis.productions[conflict.rival] or {}
    local key = conflict.reduce .. " " .. conflict.terminal
    if reduced and not is_listed[key] then
      is_listed[key] = true
      local alternative = rival.alternative
      if cause == "greedy" then
        alternative = sites.greedy_alternative { rival, reduced }
      end
      list[#list + 1] = {
        rule = analysis.left_sides[conflict.reduce],
        production = reduced,
        terminal = conflict.terminal,
        cause = cause,
        alternative = alternative,
      }
    end
  end
end

--- The sites of a table, but for those that are known to lose nothing.
---@param built ll1.Build
---@return ll1.LossSite[]
function sites.of(built)
  local list = {}
  for _, decision in ipairs(built.decisions) do
    if decision.may_lose then
      add_shorter_ways(list, built.analysis, decision)
    end
  end
  add_reductions(list, built.analysis, built.greedy_shifts or {}, "greedy")
  add_reductions(list, built.analysis, built.losses or {}, "precedence")
  return list
end

return sites
