--- The steps from a sound grammar to an LL table: rewriting, and then lookahead for what is left.
local Analysis = require "ll1.model.analysis"
local attempts = require "ll1.build.attempts"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local last_resort = lazy "ll1.build.last_resort"
local left_recursion = lazy "ll1.explain.left_recursion"
local ll_conflicts = lazy "ll1.explain.ll_conflicts"
local operators = lazy "ll1.explain.operators"
local rewrite = lazy "ll1.rewrite"

local ll = {}

--- The steps that lookahead may take in `ll.suits`.
local HINT_STEPS = 400000

--- Adds to `found` whatever keeps the table from being used.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
function ll.build(found, written, options)
  local analysis = written
  local earlier_rewrites = {}
  if options.transform and (next(written.left_recursive) or written.model.syntax.predicates) then
    local result = rewrite.remove_left_recursion(written)
    analysis = result.analysis
    earlier_rewrites = result.rewrites
    if #result.unranked > 0 then
      operators.report_unranked(found, written, result.unranked)
    end
  end
  if next(analysis.left_recursive) then
    left_recursion.report(found, written, analysis.model, analysis.left_recursive, options)
    analysis = rewrite.without(analysis, analysis.left_recursive)
  end
  local built = attempts.best(analysis, options)
  if not built.usable or #built.decisions > 0 then
    built = last_resort.best_table(analysis, options, built)
  end
  built.rewrites = lists.append(earlier_rewrites, built.rewrites)
  if not built.usable and not ll_conflicts.report(found, built, options) then
    local where = place.rule(Analysis.busiest_owner(built.analysis.model, built.decisions))
    problems.add(found, "limit", where, { limit = "max_predictions" })
  end
  return built
end

--- Whether a grammar builds when it is rewritten. It tries less hard than `ll.build`, and explains
--- nothing, so that it is quick.
---@param written ll1.Analysis
---@param k integer
---@return boolean
function ll.suits(written, k)
  local usable = problems.catch({}, function()
    local result = rewrite.remove_left_recursion(written)
    if #result.unranked > 0 or next(result.analysis.left_recursive) then
      return false
    end
    local attempt = { depth = 0, steps = HINT_STEPS }
    return attempts.try(result.analysis, { k = k, transform = true }, attempt).usable
  end)
  return usable == true
end

return ll
