--- The rewriting passes, in their order. Each works on a copy of a model, and keeps the language
--- and the order of the marks, so that values are those of the grammar as written.
---
---     for LL          precedence, removal of left recursion, left factoring
---     for LR          precedence, markers
---     for a Grammar   the textbook's removal of left recursion, and its left factoring
local Analysis = require "ll1.model.analysis"
local factoring = require "ll1.rewrite.factoring"
local lists = require "ll1.support.lists"
local lower = require "ll1.model.lower"
local markers = require "ll1.rewrite.markers"
local Model = require "ll1.model.model"
local precedence = require "ll1.rewrite.precedence"
local recursion = require "ll1.rewrite.recursion"
local TERMINAL = require "ll1.support.terminal"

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
  Model.prune(model)
  return Analysis.new(model)
end

--- Applies precedence, and then removes the left recursion that is left. `unranked` has the
--- operators that needed a level and had none.
---@param written ll1.Analysis
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[], unranked: ll1.Alternative[] }
function rewrite.remove_left_recursion(written)
  local result = { analysis = written, rewrites = {}, unranked = {} }
  if next(written.left_recursive) and written.model.syntax.levels then
    local model = Model.copy(written.model)
    local rules, unranked = precedence.for_ll(model)
    result.analysis = analyse_reachable(model)
    result.rewrites = records("precedence", model, rules)
    result.unranked = unranked
  end
  if next(result.analysis.left_recursive) then
    local model = Model.copy(result.analysis.model)
    local rules = recursion.remove(model, result.analysis)
    result.analysis = analyse_reachable(model)
    lists.append(result.rewrites, records("left recursion", model, rules))
  end
  return result
end

--- Factors the rules that conflict, in a grammar with no left recursion. A rule that would grow
--- without end is factored only `depth` new rules deep, and then `cut_short` is true.
---@param analysis ll1.Analysis
---@param depth integer
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[], cut_short: boolean, blocked_by_closures: table<string, true> }
function rewrite.factor(analysis, depth)
  local factored = factoring.conflicting_rules(analysis, depth)
  return {
    analysis = factored.analysis,
    rewrites = records("left factoring", factored.analysis.model, factored.changed),
    cut_short = next(factored.is_cut_short) ~= nil,
    blocked_by_closures = factored.blocked_by_closures,
  }
end

--- Prepares a model for LR.
---@param written ll1.Model
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[] }
function rewrite.for_lr(written)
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
