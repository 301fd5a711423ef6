--- Warns of a `greedy` that has a choice before it in an LL table, and does not get to make it.
---
---     s: { "(e ',')* e ';'", greedy = true }       factoring tells the ways apart
---     s: { "(id ':')? id", greedy = true }         the second token does
---
--- last_resort.lua notes those of the first kind as it makes the table.
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local methods = require "ll1.build.methods"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"

local variants = lazy "ll1.build.variants"

--- The greedy alternatives that the competitors of a decision were made from, and whether each
--- competitor is greedy itself.
---@param built ll1.Build
---@param decision table
---@return ll1.Alternative[]
---@return boolean
local function greedy_sources(built, decision)
  local alternatives = {}
  local are_all_greedy = true
  for i = decision.guarded + 1, #decision do
    local production = built.analysis.productions[decision[i]]
    if not production.greedy then
      are_all_greedy = false
    end
    for _, source in ipairs(Production.lineage(production)) do
      if source.alternative and source.alternative.greedy then
        alternatives[#alternatives + 1] = source.alternative
      end
    end
  end
  return alternatives, are_all_greedy
end

--- The greedy alternatives that compete only in cells which lookahead settles. There is none if a
--- cell may be settled by the `greedy` of a rule around it, which could be any of them.
---@param built ll1.Build
---@return ll1.Alternative[]
local function settled_by_lookahead(built)
  local suspects = {}
  local is_used = {}
  for _, decision in ipairs(built.decisions) do
    local alternatives, are_all_greedy = greedy_sources(built, decision)
    if decision.greedy and not are_all_greedy then
      return {}
    end
    for _, alternative in ipairs(alternatives) do
      if decision.greedy then
        is_used[alternative] = true
      elseif decision.depth > 1 then
        suspects[#suspects + 1] = alternative
      end
    end
  end
  local unused = {}
  for _, alternative in ipairs(lists.unique(suspects)) do
    if not is_used[alternative] then
      unused[#unused + 1] = alternative
    end
  end
  return unused
end

--- Whether a grammar builds when some alternatives are not greedy. It may not, for `greedy` also
--- ranks an operator, and keeps a conflict from being factored.
---@param written ll1.Analysis
---@param options ll1.Options
---@param alternatives ll1.Alternative[]
---@return boolean
local function builds_without(written, options, alternatives)
  local changes = {}
  for i, alternative in ipairs(alternatives) do
    changes[i] =
      { field = "greedy", value = false, rule = alternative.rule, alternative = alternative.number }
  end
  local found = {}
  local built = problems.catch(found, function()
    local variant = variants.with(written, options, changes)
    return variant and methods.build(found, variant.written, variant.options)
  end)
  return built ~= nil and built.usable and not problems.has_error(found)
end

---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param built ll1.Build a usable one, for LL
return function(found, written, built)
  for _, alternative in ipairs(built.greedy_set_aside or {}) do
    problems.add(found, "unused_greedy", place.alternative(alternative), { by = "factoring" })
  end
  if built.greedy_set_aside then
    return
  end
  local unused = settled_by_lookahead(built)
  if #unused == 0 or not builds_without(written, built.options, unused) then
    return
  end
  for _, alternative in ipairs(unused) do
    problems.add(found, "unused_greedy", place.alternative(alternative), { by = "lookahead" })
  end
end
