--- The rewriting passes for LL, in their order: precedence, left recursion, left factoring.
local Analysis = require "ll1.model.analysis"
local core = require "ll1.core"
local factoring = require "ll1.rewrite.factoring"
local Model = require "ll1.model.model"
local precedence = require "ll1.rewrite.precedence"
local lower = require "ll1.model.lower"
local TERMINAL = require "ll1.support.terminal"
local recursion = require "ll1.rewrite.recursion"

local limits = core.limits
local rewrite = {}

--- Factoring can uncover conflicts with what follows a rule, so it runs a few times.
local ROUNDS = 4

--- What one rule may grow by: this much, and more for each of its alternatives.
local RULE_GROWTH, ALTERNATIVE_GROWTH = 4000, 60

--- Contested cells that one round looks at.
local MAX_CELLS = 100000

---@class ll1.Rewrite
---@field kind "precedence"|"left recursion"|"left factoring"
---@field rule string

---@param log ll1.Rewrite[]
---@param kind string
---@param model ll1.Model
---@param rule integer
local function note(log, kind, model, rule)
  local owner = model.symbols[rule].owner
  if not log[kind .. owner] then
    log[#log + 1], log[kind .. owner] = { kind = kind, rule = owner }, true
  end
end

--- Notes the rules that a pass has rewritten, and analyses its result.
---@param log ll1.Rewrite[]
---@param kind string
---@param model ll1.Model
---@param rules integer[]
---@return ll1.Analysis
local function conclude(log, kind, model, rules)
  for _, rule in ipairs(rules) do
    note(log, kind, model, rule)
  end
  Model.prune(model)
  return Analysis.new(model)
end

---@param analysis ll1.Analysis
---@return table<integer, true> rivalries rules with alternatives that start alike
---@return table<integer, table<integer, true>> spills
local function find_conflicts(analysis)
  local rivalries, spills = {}, {}
  for _, cell in ipairs(core.contested(analysis.compiled, MAX_CELLS)) do
    local plain = 0
    for _, number in ipairs(cell) do
      plain = plain + (analysis.productions[number].guard and 0 or 1)
    end
    if plain > 1 and cell.takers > 1 then
      rivalries[cell.rule] = true
    elseif plain > 1 and cell.takers == 1 and not cell.greedy then
      spills[cell.rule] = spills[cell.rule] or {}
      spills[cell.rule][cell.terminal] = true
    end
  end
  return rivalries, spills
end

--- Factors the rules that conflict. A rule that would grow without end is factored only `reach`
--- new rules deep, and lookahead is left to do the rest.
---@param analysis ll1.Analysis
---@param reach integer
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[], cut_short: boolean, blocked_by_closures: table<string, true> }
function rewrite.factor(analysis, reach)
  local log = {}
  local allowance, endless, held = limits.max_growth, {}, {}
  for _ = 1, ROUNDS do
    local rivalries, spills = find_conflicts(analysis)
    if not next(rivalries) and not next(spills) then
      break
    end
    local pass, changed = factoring.new(analysis, spills), {}
    local model, spilling = pass.model, factoring.spread_spills(pass)
    pass.held = held
    for rule = model.first_rule, model.next_number - 1 do
      local count, before = model.next_number, model.rules[rule]
      if (rivalries[rule] or spilling[rule]) and not endless[rule] then
        local done = false
        for _, depth in ipairs { math.huge, reach } do
          local room = (limits.max_symbols - model.next_number - 1) * 4
          local budget = math.min(RULE_GROWTH + ALTERNATIVE_GROWTH * #before, allowance, room)
          if not done and depth > 0 and budget > 0 then
            done = factoring.rule(pass, rule, depth, budget)
            allowance, endless[rule] =
              allowance - (budget - pass.budget), endless[rule] or not done or nil
          end
        end
        if not done then
          factoring.rule(pass, rule, 0, math.huge)
        end
        for symbol = count, endless[rule] and model.next_number - 1 or 0 do
          endless[symbol] = true
        end
        if
          model.next_number > count
          or #model.rules[rule] ~= #before
          or model.rules[rule][1] ~= before[1]
        then
          changed[#changed + 1] = rule
        end
      end
    end
    if #changed == 0 then
      break
    end
    analysis = conclude(log, "left factoring", model, changed)
  end
  return {
    analysis = analysis,
    rewrites = Model.append({}, log),
    cut_short = next(endless) ~= nil,
    blocked_by_closures = held,
  }
end

--- Applies precedence and removes left recursion.
---@param analysis ll1.Analysis
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[], unranked: ll1.Alternative[] }
function rewrite.remove_left_recursion(analysis)
  local log = {}
  local unranked = {}
  if next(analysis.left_recursive) and analysis.model.syntax.levels then
    local model = Model.copy(analysis.model)
    local rules
    rules, unranked = precedence.apply(model, false)
    analysis = conclude(log, "precedence", model, rules)
  end
  if next(analysis.left_recursive) then
    local model = Model.copy(analysis.model)
    local rules = recursion.remove(model, analysis)
    analysis = conclude(log, "left recursion", model, rules)
  end
  return { analysis = analysis, rewrites = Model.append({}, log), unranked = unranked }
end

--- Prepares a model for LR: operators get their levels, and marks that rewriting has left inside a
--- production get an empty rule to run them.
---@param original ll1.Model
---@return { analysis: ll1.Analysis, rewrites: ll1.Rewrite[] }
function rewrite.for_lr(original)
  local log = {}
  if original.pristine and not original.syntax.listing then
    original = lower(original.syntax, true)
    original.pristine = nil
  end
  local model = Model.copy(original)
  local rules = precedence.apply(model, true)
  for _, rule in ipairs(rules) do
    note(log, "precedence", model, rule)
  end
  for rule = model.first_rule, model.next_number - 1 do
    model.rules[rule] = Model.append({}, model.rules[rule])
    for number, production in ipairs(model.rules[rule]) do
      for at = 1, Model.next_symbol(production, #production, -1) or 0 do
        local mark = model.marks[-production[at]]
        if mark and mark.op ~= "open" and mark.op ~= "shut" then
          local marker, copy = Model.derive(model, rule), Model.slice(model.rules[rule][number], 1)
          model.rules[marker][1], copy[at] =
            { production[at], alternative = production.alternative }, marker
          model.rules[rule][number], original = copy, nil
        end
      end
    end
  end
  model.pristine = #rules == 0 and original and original.pristine
  if not model.pristine then
    Model.prune(model)
  end
  return { analysis = Analysis.new(model), rewrites = Model.append({}, log) }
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
  Model.prune(model)
  return Analysis.new(model)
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
  local pass = factoring.new(analysis, {}, true)
  for _, rule in ipairs(Model.order(pass.model)) do
    factoring.rule(pass, rule, 0, math.huge)
  end
  return Analysis.new(pass.model)
end

return rewrite
