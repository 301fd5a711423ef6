--- Reports the cells of an LL table that neither lookahead nor the author has settled.
---
--- The table is made from the rewritten grammar, but the report is in the author's alternatives.
--- Each production remembers the ones that it was made from, which is how they are found again.
local Analysis = require "ll1.model.analysis"
local cells = require "ll1.explain.cells"
local drafts = require "ll1.explain.drafts"
local ebnf = require "ll1.support.ebnf"
local groups = require "ll1.explain.groups"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local operators = require "ll1.explain.operators"
local Production = require "ll1.model.production"
local routes = require "ll1.model.routes"

local ll_conflicts = {}

--- How much further than `k`, and for how many steps, to look for a `k` that would do.
local MORE_LOOKAHEAD = 8
local HINT_STEPS = 150000

--- A search that has run out of steps may end in time with this much lookahead.
local MODEST_K = 4

---@class ll1.LlReport
---@field built ll1.Build
---@field options ll1.Options
---@field larger_k ll1.LargerK? once it has been asked for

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

---@class ll1.LargerK
---@field k integer the least that settles all of the cells
---@field settles table<string, true> the cells that somewhat more lookahead settles

---@param self ll1.LlReport
---@return ll1.LargerK
local function find_larger_k(self)
  local most = math.min(self.options.k + MORE_LOOKAHEAD, limits.max_lookahead)
  local _, decisions = Analysis.ll_table(self.built.analysis, most, HINT_STEPS)
  local larger = { k = self.options.k, settles = {} }
  for _, decision in ipairs(decisions) do
    if not decision.conflict and not decision.greedy and decision.depth > self.options.k then
      larger.settles[cell_key(decision)] = true
      larger.k = math.max(larger.k, decision.depth)
    end
  end
  return larger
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

--- The changes to the options that might settle a cell.
---@param self ll1.LlReport
---@param decision table
---@return ll1.Change[]
local function option_changes(self, decision)
  local changes = {}
  self.larger_k = self.larger_k or find_larger_k(self)
  if self.larger_k.settles[cell_key(decision)] then
    changes[1] = { field = "k", value = self.larger_k.k }
  elseif decision.exhausted and self.options.k > MODEST_K then
    changes[1] = { field = "k", value = MODEST_K }
  end
  if not self.options.transform then
    changes[#changes + 1] = { field = "transform", value = true }
  end
  return changes
end

---@param self ll1.LlReport
---@param decision table
---@param alternatives ll1.Alternative[]
---@return ll1.Hint?
local function choose_hint(self, decision, alternatives)
  local analysis = self.built.analysis
  local symbol = analysis.model.symbols[decision.rule]
  if cells.starters(analysis, decision) == 0 and adds_an_empty_case(symbol.tree) then
    return { code = "empty_once", symbol = symbol }
  elseif self.built.blocked_by_closures[symbol.owner] then
    return { code = "align_closures" }
  end
  return operators.hint(analysis.model.syntax, alternatives)
end

--- The seam that lets a cell's terminal follow its rule: the place in a production where one symbol
--- ends with the rule, and what comes next starts with the terminal. In `block: stat*` it lies
--- between two rounds, for every option and loop that a `stat` can end with.
---@param analysis ll1.Analysis
---@param cell ll1.Cell
---@return string?
local function find_seam(analysis, cell)
  for _, step in ipairs(routes.steps_to(analysis, cell.rule, cell.terminal)) do
    local alternative = step.production.alternative
    local first = Analysis.first_from(analysis, step.production, step.at + 1)
    if first[cell.terminal] and alternative then
      return groups.key(tostring(step.production[step.at]), { alternative })
    end
  end
  return nil
end

---@param self ll1.LlReport
---@param group ll1.ConflictGroup
---@return ll1.Study
local function study(self, group)
  local analysis = self.built.analysis
  local decision = group.first
  local symbol = analysis.model.symbols[decision.rule]
  local starters = cells.starters(analysis, decision)
  local before, follows_in = cells.example(analysis, decision)

  local involved = lists.append(lists.copy(group.alternatives), { follows_in })
  local result = { where = groups.place(group.alternatives, symbol.owner) }
  result.changes = option_changes(self, decision)
  if starters == 1 then
    lists.append(involved, operators.open_ended_rivals(analysis.model.syntax, involved[1]))
    lists.append(result.changes, drafts.greedy_changes(involved))
    result.seam = find_seam(analysis, decision)
  else
    result.rivals = group.alternatives
  end
  involved = lists.unique(involved)

  result.operator_rules = operators.rules_in_conflict(involved)
  result.hint = choose_hint(self, decision, involved)
  result.details = {
    rule = result.where.rule,
    alternatives = involved,
    terminals = group.terminals,
    before = before,
    symbol = symbol,
    k = self.options.k,
    exhausted = decision.exhausted,
    all_empty = starters == 0,
    within_one_alternative = #group.alternatives <= 1,
  }
  return result
end

--- Adds a draft for each group of conflicts. Returns whether there was any.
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
    local alternatives = parting_alternatives(analysis, decision)
    return groups.key(cells.kind(analysis, decision) .. part, alternatives), alternatives
  end)
  local self = { built = built, options = options }
  for _, group in ipairs(list) do
    local code = "first_first"
    if cells.starters(analysis, group.first) == 1 then
      code = "first_follow"
    end
    drafts.add(found, code, group, function()
      return study(self, group)
    end)
  end
  return true
end

return ll_conflicts
