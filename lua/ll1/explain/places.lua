--- The sets of terminals that a grammar can want at once, each with a shortest input after which it
--- wants just those. csrc/simulate/places.h has the search, and an example.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local cycles = require "ll1.explain.cycles"
local faulty_rules = require "ll1.explain.faulty_rules"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"

local places = {}

--- How many new rules deep common prefixes are factored.
local FACTORING_DEPTH = 4

---@class ll1.WantingPlace
---@field before integer[] the terminals of the input
---@field wants table<integer, true>

--- The places that were found, those after shorter inputs first.
---@class ll1.WantingPlaces: ll1.WantingPlace[]
---@field rewritten ll1.Analysis? of the grammar that was searched
---@field factored ll1.Analysis? the same, once `places.factored` has been asked for it
---@field is_cut_short boolean? the search ran out of steps, or the grammar passed a limit

---@param written ll1.Analysis
---@return ll1.WantingPlaces?
local function search(written)
  local rewritten = rewrite.for_adaptive(rewrite.without(written, {}), true)
  local ll_table, _, is_usable = Analysis.adaptive_table(rewritten.analysis, "parsing")
  if not is_usable then
    return nil
  end
  local found, is_finished = core.places(ll_table, core.limits.max_place_steps)
  local list = { is_cut_short = not is_finished, rewritten = rewritten.analysis }
  for i, each in ipairs(found) do
    list[i] = { before = lists.reversed(each), wants = lists.to_set(each.wanted) }
  end
  return list
end

--- A grammar with a faulty rule has no places. The search is made once for each analysis.
---@param written ll1.Analysis of a grammar that was read with no mistake
---@return ll1.WantingPlaces
function places.find(written)
  if written.places then
    return written.places
  elseif next(faulty_rules.report({}, written)) or #cycles.find(written) > 0 then
    written.places = {}
  else
    local list = problems.catch({}, function()
      return search(written)
    end)
    written.places = list or { is_cut_short = true }
  end
  return written.places
end

--- The grammar that was searched, with common prefixes factored where they can be. Its sets then show
--- what is wanted after such a prefix.
---@param written ll1.Analysis
---@return ll1.Analysis? nil if it could not be searched
function places.factored(written)
  local list = places.find(written)
  if list.rewritten and not list.factored and not next(list.rewritten.left_recursive) then
    list.factored = problems.catch({}, function()
      return rewrite.factor(list.rewritten, FACTORING_DEPTH).analysis
    end)
  end
  list.factored = list.factored or list.rewritten
  return list.factored
end

return places
