--- The steps from a sound grammar to an adaptive table, which leaves its conflicts to the parse.
---
--- Of several readings, a parse takes the first in the order of the productions. Factoring changes
--- that order, since it puts a choice off until after choices that were written later:
---
---     s: x 'b' | x 'c'        x: 'a' 'b'?
---
--- Where "a b" can go on both ways, the grammar as written takes its first alternative. Factored,
--- it lets `x` take the 'b' first. So values and trees come from a table that is not factored,
--- unless factoring leaves no decision at all, which shows that there is only one reading. `check`
--- and `complete` need only the language, so they get the factored table even then.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local cycles = require "ll1.explain.cycles"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"

local adaptive = {}

--- Stops with a problem if the table has no room for its decisions.
---@param rewritten { analysis: ll1.Analysis, rewrites: ll1.Rewrite[] }
---@param purpose "parsing"|"ambiguities"
---@return ll1.Build
local function with_table(rewritten, purpose)
  local built = { analysis = rewritten.analysis, rewrites = rewritten.rewrites }
  built.table, built.decisions, built.usable = Analysis.adaptive_table(built.analysis, purpose)
  if not built.usable then
    local where = place.rule(Analysis.busiest_owner(built.analysis.model, built.decisions))
    problems.stop("limit", where, { limit = "max_predictions" })
  end
  return built
end

---@param built ll1.Build
---@return boolean
local function asks_guards(built)
  for _, decision in ipairs(built.decisions) do
    if decision.guarded > 0 then
      return true
    end
  end
  return false
end

--- Factoring would change where a `when` is asked, and cannot work on left recursion.
---@param built ll1.Build
---@return boolean
local function may_factor(built)
  return #built.decisions > 0 and not next(built.analysis.left_recursive) and not asks_guards(built)
end

--- The work of factoring grows with the contested cells. With more than this many, as in a full
--- grammar of SQL, it is done only in part. That costs a parse some speed, and nothing else.
local MANY_CELLS = 10000

---@param built ll1.Build
---@return ll1.Factored
local function factor(built)
  local cells = 0
  local rules = {}
  for _, decision in ipairs(built.decisions) do
    cells = cells + #decision.terminals
    rules[decision.rule] = true
  end
  if cells > MANY_CELLS then
    return rewrite.factor_quickly(built.analysis, rules)
  end
  return rewrite.factor(built.analysis, 0)
end

--- The same grammar factored, or nothing if that passes a limit.
---@param built ll1.Build
---@return ll1.Build?
local function try_factoring(built)
  return problems.catch({}, function()
    local factored = factor(built)
    factored.rewrites = lists.append(lists.copy(built.rewrites), factored.rewrites)
    return with_table(factored, "parsing")
  end)
end

--- Adds to `found` whatever keeps the table from being made.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
function adaptive.build(found, written, options)
  if cycles.report(found, written) then
    return nil
  end
  local built = with_table(rewrite.for_adaptive(written, options.transform), "parsing")
  local factored = options.transform and may_factor(built) and try_factoring(built)
  -- A `when` that has no rival as written may get one, where its rule is written out in another.
  if not factored or asks_guards(factored) then
    return built
  elseif #core.contested(factored.analysis.compiled, 1) == 0 then
    return factored
  end
  factored.options = options
  built.for_checking = factored
  return built
end

--- The table with which a parse meets every reading. Only the author's own `precedence` is applied,
--- since a reading that it rules out is none.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@return ll1.Build?
function adaptive.build_for_ambiguities(found, written)
  if cycles.report(found, written) then
    return nil
  end
  return with_table(rewrite.for_ambiguities(written), "ambiguities")
end

return adaptive
