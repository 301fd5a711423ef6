--- Reports the cells of an LL table that neither lookahead nor the author has settled.
---
--- The table is made from the rewritten grammar, but the report is in the author's alternatives.
--- Each production remembers the ones that it was made from, which is how they are found again.
local Analysis = require "ll1.model.analysis"
local cells = require "ll1.explain.cells"
local ebnf = require "ll1.support.ebnf"
local groups = require "ll1.explain.groups"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local operators = require "ll1.explain.operators"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"

local ll_conflicts = {}

--- How much further than `k`, and for how many steps, to look for a `k` that would do.
local MORE_LOOKAHEAD = 8
local HINT_STEPS = 150000

---@class ll1.LlReport
---@field found ll1.Problem[]
---@field built ll1.Build
---@field options ll1.Options
---@field needed_k table<string, integer> the cells that more lookahead would settle

--- Whether all the lineages go on past a depth, and have the same production there.
---@param lineages ll1.Production[][]
---@param depth integer
---@return boolean
local function agree_at(lineages, depth)
  for _, lineage in ipairs(lineages) do
    if not lineage[depth + 1] or lineage[depth] ~= lineages[1][depth] then
      return false
    end
  end
  return true
end

--- The alternatives at which the competitors of a cell part. With
---
---     s: pick '!'        pick: a | b
---
--- factoring may write `pick` out, so that `a '!'` and `b '!'` compete in `s`. Both come from the
--- one alternative of `s`, and part at the two of `pick`, so those are the ones to show.
---@param analysis ll1.Analysis
---@param decision table
---@return ll1.Alternative[]
local function parting_alternatives(analysis, decision)
  local lineages = {}
  for i = decision.guarded + 1, #decision do
    lineages[#lineages + 1] = Production.lineage(analysis.productions[decision[i]])
  end
  local depth = 1
  while agree_at(lineages, depth) do
    depth = depth + 1
  end
  local alternatives = {}
  for _, lineage in ipairs(lineages) do
    if lineage[depth].alternative then
      alternatives[#alternatives + 1] = lineage[depth].alternative
    end
  end
  return lists.unique(alternatives)
end

---@param cell ll1.Cell
---@return string
local function cell_key(cell)
  return cell.rule .. " " .. cell.terminal
end

--- The `k` that each cell needs, for those that somewhat more lookahead settles.
---@param analysis ll1.Analysis
---@param k integer
---@return table<string, integer>
local function find_needed_k(analysis, k)
  local larger_k = math.min(k + MORE_LOOKAHEAD, limits.max_lookahead)
  local _, decisions = Analysis.ll_table(analysis, larger_k, HINT_STEPS)
  local needed = {}
  for _, decision in ipairs(decisions) do
    if not decision.conflict then
      needed[cell_key(decision)] = decision.depth
    end
  end
  return needed
end

--- Whether a part holds `x?` or `x ** sep`, which have an empty case beside any that `x` has.
---@param tree ll1.Tree?
---@return boolean
local function adds_an_empty_case(tree)
  if not tree then
    return false
  elseif tree.kind == "optional" or tree.separator and tree.least == 0 then
    return true
  end
  for _, child in ipairs(ebnf.children(tree)) do
    if adds_an_empty_case(child) then
      return true
    end
  end
  return false
end

--- The first cure that applies, from the most exact to the most general.
---@param self ll1.LlReport
---@param decision table
---@param alternatives ll1.Alternative[]
---@return ll1.Fix
local function choose_fix(self, decision, alternatives)
  local analysis = self.built.analysis
  local symbol = analysis.model.symbols[decision.rule]
  local starters = cells.starters(analysis, decision)
  local needed_k = self.needed_k[cell_key(decision)]
  if decision.exhausted then
    return { code = "less_lookahead" }
  elseif needed_k then
    return { code = "more_lookahead", k = needed_k }
  end
  local precedence_fix = operators.fix(analysis.model.syntax, alternatives)
  if precedence_fix then
    return precedence_fix
  elseif starters == 1 then
    return { code = "greedy" }
  elseif starters == 0 and adds_an_empty_case(symbol.tree) then
    return { code = "empty_once", symbol = symbol }
  elseif self.built.blocked_by_closures[symbol.owner] then
    return { code = "align_closures" }
  elseif #alternatives <= 1 then
    -- A `when` picks a whole alternative, and so cannot choose within one.
    return { code = "differ_sooner" }
  end
  return { code = "when" }
end

---@param self ll1.LlReport
---@param group ll1.ConflictGroup
local function explain(self, group)
  local analysis = self.built.analysis
  local decision = group.first
  local symbol = analysis.model.symbols[decision.rule]
  local starters = cells.starters(analysis, decision)
  local before, follows_in = cells.example(analysis, decision)

  local involved = lists.append(lists.copy(group.alternatives), { follows_in })
  local code = "first_first"
  if starters == 1 then
    code = "first_follow"
    lists.append(involved, operators.open_ended_rivals(analysis.model.syntax, involved[1]))
  end
  involved = lists.unique(involved)

  local fix = choose_fix(self, decision, involved)
  fix.rewriting_is_off = not self.options.transform
  local where = groups.place(group.alternatives, symbol.owner)
  problems.add(self.found, code, where, {
    rule = where.rule,
    alternatives = involved,
    terminals = group.terminals,
    before = before,
    fix = fix,
    symbol = symbol,
    k = self.options.k,
    all_empty = starters == 0,
    within_one_alternative = #group.alternatives <= 1,
  })
end

--- Returns whether there was any conflict to report.
---@param found ll1.Problem[]
---@param built ll1.Build with no left recursion
---@param options ll1.Options
---@return boolean
function ll_conflicts.report(found, built, options)
  local analysis = built.analysis
  local unsettled = {}
  for _, decision in ipairs(built.decisions) do
    if decision.conflict then
      unsettled[#unsettled + 1] = decision
    end
  end
  if #unsettled == 0 then
    return false
  end
  local list = groups.gather(analysis.model, unsettled, function(decision)
    local part = analysis.model.symbols[decision.rule].part or ""
    return cells.kind(analysis, decision) .. part, parting_alternatives(analysis, decision)
  end)
  local self = { found = found, built = built, options = options }
  self.needed_k = find_needed_k(analysis, options.k)
  groups.report(found, list, function(group)
    explain(self, group)
  end)
  return true
end

return ll_conflicts
