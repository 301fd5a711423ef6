--- Factors a grammar that has no left recursion and makes its LL table, in up to two attempts.
local Analysis = require "ll1.model.analysis"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"

local rewrite = lazy "ll1.rewrite"

local attempts = {}

--- A rule that would factor without end is first left to lookahead. If that does not settle it,
--- it is factored this many new rules deep, and lookahead gets this many steps for the rest.
local SECOND_DEPTH = 4
local SECOND_STEPS = 400000

---@class ll1.LlAttempt
---@field depth integer how deep to factor a rule that would factor without end
---@field steps integer? for the search for lookahead
---@field focus table<integer, true>? the only rules whose conflicts are to be factored

--- Whether `greedy` has a say in any cell of some rules.
---@param built ll1.Build
---@param rules table<integer, true>
---@return boolean
local function uses_greedy_in(built, rules)
  for _, decision in ipairs(built.decisions) do
    if decision.greedy and rules[decision.rule] then
      return true
    end
  end
  return false
end

--- With a focus, the table is usable only if `greedy` has no say in those rules, nor in any that
--- factoring has changed or made.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@param attempt ll1.LlAttempt
---@return ll1.Build
function attempts.try(analysis, options, attempt)
  local focus = attempt.focus and lists.shallow_copy(attempt.focus)
  local built = { analysis = analysis, rewrites = {}, blocked_by_closures = {} }
  if options.transform and not Analysis.is_ll1(analysis) then
    built = rewrite.factor(analysis, attempt.depth, focus)
  end
  built.attempt = attempt
  built.table, built.decisions, built.usable =
    Analysis.ll_table(built.analysis, options.k, attempt.steps)
  if focus and uses_greedy_in(built, focus) then
    built.usable = false
  end
  return built
end

--- The table of the first attempt that works, or else of the first, whose conflicts are nearer to
--- the grammar as written.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@param focus table<integer, true>?
---@return ll1.Build
function attempts.best(analysis, options, focus)
  local first = attempts.try(analysis, options, { depth = 0, focus = focus })
  if first.usable or not first.cut_short then
    return first
  end
  local deeper = { depth = SECOND_DEPTH, steps = SECOND_STEPS, focus = focus }
  local second = attempts.try(analysis, options, deeper)
  if second.usable then
    return second
  end
  return first
end

--- Whether each rule in which `greedy` has a say is left as it was by two factorings, and none of
--- its searches was cut short. The longer way then means the same in both.
---@param deeper ll1.Build
---@param built ll1.Build
---@return boolean
local function has_same_greedy_rules(deeper, built)
  for _, decision in ipairs(deeper.decisions) do
    local productions = deeper.analysis.model.rules[decision.rule]
    local is_same = productions == built.analysis.model.rules[decision.rule]
    if decision.greedy and (decision.exhausted or not is_same) then
      return false
    end
  end
  return true
end

--- The table of the second attempt, if it can stand in for a usable one of the first. A smaller `k`
--- may have needed the second, and its deeper factoring can save sentences from `greedy`.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@param built ll1.Build from `attempts.best`
---@return ll1.Build?
function attempts.deeper(analysis, options, built)
  if not built.cut_short or built.attempt.depth == SECOND_DEPTH then
    return nil
  end
  local deeper = attempts.try(analysis, options, { depth = SECOND_DEPTH })
  if deeper.usable and has_same_greedy_rules(deeper, built) then
    return deeper
  end
  return nil
end

return attempts
