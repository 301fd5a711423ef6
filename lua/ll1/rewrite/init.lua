--- The rewriting passes, in their order. Each works on a copy of a model, and keeps the language
--- and the order of the marks, so that values are those of the grammar as written.
---
---     for LL          precedence, removal of left recursion, left factoring
---     for adaptive    precedence, removal of left recursion, and maybe left factoring
---     for LR          precedence, markers
---     for a Grammar   the textbook's removal of left recursion, and its left factoring
local Analysis = require "ll1.model.analysis"
local edits = require "ll1.rewrite.edits"
local factoring = require "ll1.rewrite.factoring"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local Model = require "ll1.model.model"
local predicates = require "ll1.rewrite.predicates"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local flags = lazy "ll1.rewrite.flags"
local markers = lazy "ll1.rewrite.markers"
local precedence = lazy "ll1.rewrite.precedence"
local recursion = lazy "ll1.rewrite.recursion"

local rewrite = {}

--- What `report.rewrites` lists.
---@class ll1.Rewrite
---@field kind "precedence"|"left recursion"|"left factoring"
---@field rule string

--- One record for each of the author's rules that some rewritten rules are part of.
---@param kind string
---@param model ll1.Model
---@param rules integer[]
---@return ll1.Rewrite[]
local function records(kind, model, rules)
  local owners = {}
  for i, rule in ipairs(rules) do
    owners[i] = model.symbols[rule].owner
  end
  local list = {}
  for i, owner in ipairs(lists.unique(owners)) do
    list[i] = { kind = kind, rule = owner }
  end
  return list
end

--- Analyses the part of a rewritten model that the start still reaches.
---@param model ll1.Model
---@return ll1.Analysis
local function analyse_reachable(model)
  edits.prune(model)
  return Analysis.new(model)
end

--- A grammar, and what has been done to it so far.
---@class ll1.Rewritten
---@field analysis ll1.Analysis
---@field rewrites ll1.Rewrite[]

--- Runs a pass on a copy of a grammar that has left recursion, and notes the rules that it returns.
--- Nothing changes if the pass stops with a problem.
---@param result ll1.Rewritten
---@param kind string
---@param pass fun(model: ll1.Model, analysis: ll1.Analysis): integer[]
local function apply(result, kind, pass)
  if not next(result.analysis.left_recursive) then
    return
  end
  local model = Model.copy(result.analysis.model)
  local rules = pass(model, result.analysis)
  if #rules > 0 then
    result.analysis = analyse_reachable(model)
    lists.append(result.rewrites, records(kind, model, rules))
  end
end

--- Applies precedence, and then removes the left recursion that is left. `unranked` has the
--- operators that needed a level and had none.
---@param written ll1.Analysis
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[], unranked: ll1.Alternative[] }
function rewrite.remove_left_recursion(written)
  local result = { analysis = predicates.for_ll(written), rewrites = {}, unranked = {} }
  if written.model.syntax.levels then
    apply(result, "precedence", function(model)
      local rules, unranked = precedence.for_ll(model)
      result.unranked = unranked
      return rules
    end)
  end
  apply(result, "left recursion", recursion.remove)
  return result
end

--- Puts the productions of the left recursion that is left in the order of preference.
---@param result ll1.Rewritten
---@return ll1.Rewritten
local function prefer_longer_way(result)
  if next(result.analysis.left_recursive) then
    local model = Model.copy(result.analysis.model)
    recursion.put_first(model, result.analysis)
    result.analysis = Analysis.new(model)
  end
  return result
end

--- Prepares a grammar for the adaptive method. That can run left recursion as it is, but only by
--- looking to its end before anything in it is done. So it is removed wherever it can be.
---@param written ll1.Analysis
---@param removes_recursion boolean
---@return ll1.Rewritten
function rewrite.for_adaptive(written, removes_recursion)
  local result = { analysis = written, rewrites = {} }
  apply(result, "precedence", precedence.for_adaptive)
  if removes_recursion then
    problems.catch({}, function()
      apply(result, "left recursion", recursion.remove_keeping_preference)
    end)
  end
  return prefer_longer_way(result)
end

--- Applies the author's own precedence, and no more, so that the readings are those as written.
---@param written ll1.Analysis
---@return ll1.Rewritten
function rewrite.for_ambiguities(written)
  local result = { analysis = written, rewrites = {} }
  apply(result, "precedence", precedence.for_ll)
  return prefer_longer_way(result)
end

---@class ll1.Factored: ll1.Rewritten
---@field cut_short boolean
---@field blocked_by_closures table<string, true>

---@param factored ll1.Factoring
---@return ll1.Factored
local function summarise(factored)
  return {
    analysis = factored.analysis,
    rewrites = records("left factoring", factored.analysis.model, factored.changed),
    cut_short = next(factored.is_cut_short) ~= nil,
    blocked_by_closures = factored.blocked_by_closures,
  }
end

--- Factors the rules that conflict, in a grammar with no left recursion. A rule that would grow
--- without end is factored only `depth` new rules deep, and then `cut_short` is true.
---
--- With a `focus`, it mends only the conflicts of those rules, even where `greedy` could settle
--- them. It adds to that set each rule that it changes or makes.
---@param analysis ll1.Analysis
---@param depth integer
---@param focus table<integer, true>?
---@return ll1.Factored
function rewrite.factor(analysis, depth, focus)
  return summarise(factoring.conflicting_rules(analysis, depth, focus))
end

--- As `rewrite.factor`, but only once, and only for productions of some rules that start alike.
---@param analysis ll1.Analysis
---@param rules table<integer, true>
---@return ll1.Factored
function rewrite.factor_quickly(analysis, rules)
  return summarise(factoring.rival_starts(analysis, rules))
end

--- The grammar as it would be with no `greedy`, or nothing if it has none.
---@param analysis ll1.Analysis
---@return ll1.Analysis?
function rewrite.without_greedy(analysis)
  if not flags.has_greedy(analysis) then
    return nil
  end
  local model = Model.copy(analysis.model)
  flags.remove_greedy(model)
  return Analysis.new(model)
end

--- Prepares a model for LR.
---@param written ll1.Model
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[] }
function rewrite.for_lr(written)
  predicates.refuse_for_lr(written)
  if written.written_numbering then
    -- Textbook notation has no loops, levels or inner marks, and its numbering is to be kept.
    return { analysis = Analysis.new(written), rewrites = {} }
  end
  local model
  if written.lowered_for == "ll" then
    model = Model.copy(lower(written.syntax, "lr"))
  else
    -- Lowering again would undo the rewriting that it has been through.
    model = Model.copy(written)
  end
  local rules = precedence.for_lr(model)
  markers.insert(model)
  return { analysis = analyse_reachable(model), rewrites = records("precedence", model, rules) }
end

--- The part of a grammar that the start reaches, with some rules made to match no input.
---@param analysis ll1.Analysis
---@param rules table<integer, true>
---@return ll1.Analysis
function rewrite.without(analysis, rules)
  local model = Model.copy(analysis.model)
  for rule in pairs(rules) do
    model.rules[rule] = { { TERMINAL.NONE } }
  end
  return analyse_reachable(model)
end

--- The textbook's ordered removal of left recursion.
---@param analysis ll1.Analysis
---@param order integer[]
---@return ll1.Analysis
function rewrite.remove_left_recursion_in_order(analysis, order)
  local model = Model.copy(analysis.model)
  recursion.remove_in_order(model, analysis, order)
  return Analysis.new(model)
end

--- The textbook's left factoring, of common first symbols whether or not they conflict.
---@param analysis ll1.Analysis
---@return ll1.Analysis
function rewrite.factor_as_textbook(analysis)
  return Analysis.new(factoring.common_first_symbols(analysis))
end

return rewrite
