--- Makes the LL table in which `greedy` settles only what factoring and lookahead cannot.
---
---     s: { "'if' (e ',')* e ';' s ('else' s)?", greedy = true }
---
--- The first table leaves both the loop and the option to `greedy`, which is quick and mostly
--- right. But the loop then takes every `e`, even the last. So its conflict is factored after all,
--- and only the `else` is left to `greedy`.
---
--- A later table is kept only if `greedy` has no say in what was factored anew. Each choice there
--- is then exact, and the other choices are as before. So whatever the first table accepts keeps
--- its reading.
local attempts = require "ll1.build.attempts"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"

local losses = lazy "ll1.build.losses"
local rewrite = lazy "ll1.rewrite"

local last_resort = {}

--- Each rule that is tried alone costs a whole table. Together those may have this many productions.
local MAX_PRODUCTIONS_TRIED = 30000

--- The rules in which `greedy` may lose sentences.
---@param built ll1.Build
---@return integer[]
local function rules_at_risk(built)
  local rules = {}
  for _, decision in ipairs(built.decisions) do
    if decision.may_lose then
      rules[#rules + 1] = decision.rule
    end
  end
  return lists.unique(rules)
end

--- The `when`s that a table can ask, as a set of the numbers of their marks.
---@param built ll1.Build
---@return table<integer, true>
local function guards_asked(built)
  local is_asked = {}
  for _, decision in ipairs(built.decisions) do
    for i = 1, decision.guarded do
      is_asked[built.analysis.productions[decision[i]].guard] = true
    end
  end
  return is_asked
end

--- Whether a table may stand in for a usable one. A `when` that had no say must not get one.
---@param better ll1.Build
---@param built ll1.Build
---@return boolean
local function may_replace(better, built)
  local was_asked = guards_asked(built)
  for guard in pairs(guards_asked(better)) do
    if not was_asked[guard] then
      return false
    end
  end
  return true
end

--- A usable table, or nothing.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@param focus table<integer, true>?
---@return ll1.Build?
local function usable_table(analysis, options, focus)
  local built = problems.catch({}, function()
    return attempts.best(analysis, options, focus)
  end)
  if built and built.usable then
    return built
  end
  return nil
end

--- The table that the grammar would have with no `greedy`, if it has some and builds without.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
local function table_without_greedy(analysis, options)
  local plain = rewrite.without_greedy(analysis)
  return plain and usable_table(plain, options)
end

--- The records of two rewritings in a row, each once.
---@param earlier ll1.Rewrite[]
---@param later ll1.Rewrite[]
---@return ll1.Rewrite[]
local function joined_rewrites(earlier, later)
  local joined = lists.copy(earlier)
  local is_listed = {}
  for _, record in ipairs(earlier) do
    is_listed[record.rule] = true
  end
  for _, record in ipairs(later) do
    if not is_listed[record.rule] then
      joined[#joined + 1] = record
    end
  end
  return joined
end

--- A table in which some rules need no `greedy`, if factoring finds one.
---@param built ll1.Build
---@param options ll1.Options
---@param rules integer[]
---@return ll1.Build?
local function factor_further(built, options, rules)
  local focus = {}
  for _, rule in ipairs(rules) do
    focus[rule] = true
  end
  local better = usable_table(built.analysis, options, focus)
  if not better or not may_replace(better, built) then
    return nil
  end
  better.rewrites = joined_rewrites(built.rewrites, better.rewrites)
  return better
end

--- Factors the conflicts of some rules all at once, or else those of each rule that allows it.
---@param first ll1.Build
---@param options ll1.Options
---@param rules integer[]
---@return ll1.Build
local function factor_what_can_be(first, options, rules)
  if #rules > 1 then
    local all_factored = factor_further(first, options, rules)
    if all_factored then
      return all_factored
    end
  end
  local built = first
  local productions_tried = 0
  for _, rule in ipairs(rules) do
    if productions_tried > MAX_PRODUCTIONS_TRIED then
      break
    end
    productions_tried = productions_tried + #built.analysis.productions
    built = factor_further(built, options, { rule }) or built
  end
  return built
end

--- The best table for a grammar that has no left recursion. It may have conflicts.
---@param analysis ll1.Analysis
---@param options ll1.Options
---@param first ll1.Build from `attempts.best`
---@return ll1.Build
function last_resort.best_table(analysis, options, first)
  if not options.transform then
    return first
  elseif not first.usable then
    return table_without_greedy(analysis, options) or first
  end
  if #rules_at_risk(first) == 0 then
    return first
  end
  local deeper = problems.catch({}, function()
    return attempts.deeper(analysis, options, first)
  end)
  if deeper and may_replace(deeper, first) then
    first = deeper
  end

  -- No factoring can settle a choice between two readings of one input.
  local is_ambiguous = losses.ambiguous_rules(first)
  if not next(is_ambiguous) then
    local exact = table_without_greedy(analysis, options)
    if exact and may_replace(exact, first) then
      exact.greedy_set_aside = losses.suspects(first)
      return exact
    end
  end
  local worth_trying = {}
  for _, rule in ipairs(rules_at_risk(first)) do
    if not is_ambiguous[rule] then
      worth_trying[#worth_trying + 1] = rule
    end
  end
  return factor_what_can_be(first, options, worth_trying)
end

return last_resort
