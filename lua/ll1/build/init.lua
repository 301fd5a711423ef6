--- From a grammar as written to a table that the driver can run, or to the reasons why not.
local Analysis = require "ll1.model.analysis"
local conflicts = require "ll1.explain.conflicts"
local core = require "ll1.core"
local lower = require "ll1.model.lower"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"
local wording = require "ll1.support.wording"

local limits = core.limits
local build = {}

---@class ll1.Options
---@field method "ll"|"lr"?
---@field k integer? the most lookahead that one decision may use
---@field transform boolean?
---@field max_depth integer?

---@class ll1.Build
---@field analysis ll1.Analysis of the grammar that the table is for
---@field table userdata
---@field decisions table[] as `core.ll_table` lists them
---@field rewrites ll1.Rewrite[]
---@field held table<string, true>? the rules that closures kept from being factored
---@field warnings string[]?
---@field options ll1.Options

build.OPTION_FIELDS =
  { method = "string", k = "integer", transform = "boolean", max_depth = "integer" }

--- How deep a rule that factors without end is factored, when lookahead alone does not settle it,
--- and the steps that lookahead then gets.
local SECOND_REACH, SECOND_STEPS = 4, 400000

--- The steps that the hint about LR may take, so that a refusal stays quick.
local HINT_STEPS = 5000000

local LR_LIMITS = {
  states = limits.max_lr_states .. " LR states",
  work = limits.max_lr_work .. " steps to make its LR states",
  cells = limits.max_lr_cells .. " LR table cells",
}

---@param mistakes string[]
---@param given any
---@return ll1.Options
function build.options(mistakes, given)
  local options = problems.options(mistakes, given, build.OPTION_FIELDS)
  if options.method and options.method ~= "ll" and options.method ~= "lr" then
    problems.add(
      mistakes,
      "the options",
      '\'method\' must be "ll" or "lr", not %s',
      wording.quoted(options.method)
    )
    options.method = nil
  end
  for _, range in ipairs {
    { "k", limits.max_lookahead, 4 },
    { "max_depth", limits.max_depth, limits.default_depth },
  } do
    local name, most, default = table.unpack(range)
    if options[name] and (options[name] < 1 or options[name] > most) then
      problems.add(mistakes, "the options", "'%s' must be from 1 to the limit of %d", name, most)
      options[name] = nil
    end
    options[name] = options[name] or default
  end
  options.method, options.transform = options.method or "ll", options.transform ~= false
  return options
end

--- The part of a grammar that the start reaches, with some rules made to match no input.
---@param analysis ll1.Analysis
---@param rules table<integer, true>
---@return ll1.Analysis
local function without(analysis, rules)
  local model = Model.copy(analysis.model)
  for rule in pairs(rules) do
    model.rules[rule] = { { 0 } }
  end
  Model.prune(model)
  return Analysis.new(model)
end

--- Reports rules that derive nothing and loops over nothing. Returns the part of the grammar that
--- the start reaches, with those replaced by a symbol that matches no input.
---@param mistakes string[]
---@param analysis ll1.Analysis
---@return ll1.Analysis
local function check_rules(mistakes, analysis)
  local model, faulty, whole = analysis.model, {}, true
  for rule = model.first_rule, model.next_number - 1 do
    local symbol = model.symbols[rule]
    whole = whole and (analysis.reachable[rule] or not model.rules[rule][1])
    if analysis.reachable[rule] and not analysis.shortest[rule] then
      faulty[rule] = true
      if symbol.authored then
        local first = model.rules[rule][1] and model.rules[rule][1].alternative
        problems.add(
          mistakes,
          first and problems.where(first) or ("rule '%s'"):format(symbol.name),
          "'%s' derives no sentence: each of its alternatives needs a rule that never ends; add one that does not",
          symbol.name
        )
      end
    elseif
      analysis.reachable[rule]
      and symbol.loop
      and select(2, Analysis.first_from(analysis, symbol.loop, 1))
    then
      faulty[rule] = true
      problems.add(
        mistakes,
        problems.where(symbol.home),
        "the loop %s repeats something that can be empty (nullable), so it could go round forever",
        wording.clipped(symbol.part, 60)
      )
    end
  end
  local after_end = core.set(analysis.compiled, "follow", 1)
  if (after_end[#after_end] or 1) > 1 then
    problems.add(mistakes, "the grammar", "something can come after the end marker $")
  end
  return whole and not next(faulty) and analysis or without(analysis, faulty)
end

---@param analysis ll1.Analysis
---@param steps integer
---@return ll1.Build
---@return table[]? conflicts absent if it grows too large
---@return string? excess what it then has too much of
local function build_lr(analysis, steps)
  local model, result = analysis.model, { rewrites = {}, decisions = {} }
  if model.pristine and not model.syntax.listing then
    model = lower(model.syntax, true)
    model.pristine = nil
  end
  result.analysis = rewrite.for_lr(model, result.rewrites)
  local compiled, found, excess, losses = core.lr_table(result.analysis.compiled, steps)
  result.table, result.warnings = compiled, conflicts.describe_losses(result.analysis, losses or {})
  return result, found, not found and excess or nil
end

---@param model ll1.Model
---@return ll1.Alternative?
local function first_guarded(model)
  for _, rule in ipairs(model.syntax.rules) do
    for _, alternative in ipairs(not rule.unused and rule or {}) do
      if alternative.when then
        return alternative
      end
    end
  end
  return nil
end

---@param mistakes string[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
local function build_ll(mistakes, written, options)
  local analysis, log = written, {}
  if options.transform then
    local unranked
    analysis, unranked = rewrite.unwind(analysis, log)
    conflicts.report_unranked(mistakes, written, unranked)
  end
  if next(analysis.left_recursive) then
    conflicts.report_recursion(mistakes, written, analysis, options)
    analysis = without(analysis, analysis.left_recursive)
  end
  local first
  for _, reach in ipairs { 0, SECOND_REACH } do
    local result, bounded = { analysis = analysis, rewrites = Model.append({}, log) }, false
    local usable
    if options.transform then
      result.analysis, bounded, result.held = rewrite.factor(analysis, reach, result.rewrites)
    end
    result.table, result.decisions, usable =
      Analysis.ll_table(result.analysis, options.k, first and SECOND_STEPS)
    first = first or result
    if usable then
      return result
    elseif not bounded then
      break
    end
  end
  local count = #mistakes
  conflicts.report_ll(mistakes, first, options)
  if #mistakes == count then
    problems.add(
      mistakes,
      "the grammar",
      "its productions and lookahead decisions go past the limit of %d",
      limits.max_predictions
    )
  end
  return first
end

--- Whether a grammar builds as LL when it is rewritten.
---@param analysis ll1.Analysis
---@param k integer
---@return boolean
local function suits_ll(analysis, k)
  local ok, usable = pcall(function()
    local unwound, unranked = rewrite.unwind(analysis, {})
    return #unranked == 0
      and not next(unwound.left_recursive)
      and select(3, Analysis.ll_table(rewrite.factor(unwound, 0, {}), k, SECOND_STEPS))
  end)
  if not ok and not tostring(usable):find "^ll1: " then
    error(usable, 0)
  end
  return ok and usable
end

--- Adds to `mistakes` whatever keeps the grammar from being built; the result counts only if none.
---@param mistakes string[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
function build.run(mistakes, written, options)
  local analysis = check_rules(mistakes, written)
  local sound, guarded = #mistakes == 0, first_guarded(written.model)
  local result, found, excess
  if options.method == "lr" then
    if guarded then
      problems.add(mistakes, problems.where(guarded), '`when` is not supported with method = "lr"')
    end
    result, found, excess = build_lr(sound and written or analysis, limits.max_lr_work)
    if excess then
      problems.add(
        mistakes,
        "the grammar",
        "its automaton grows past the limit of %s",
        LR_LIMITS[excess]
      )
    elseif sound and #found > 0 then
      conflicts.report_lr(mistakes, result.analysis, found, suits_ll(analysis, options.k))
    end
  else
    result = build_ll(mistakes, analysis, options)
    if sound and #mistakes > 0 and not guarded then
      found = select(2, build_lr(written, HINT_STEPS))
      if found and #found == 0 then
        mistakes[#mistakes] = mistakes[#mistakes]
          .. '\n\nThe grammar is LR(1): it builds with method = "lr".'
      end
    end
  end
  result.options = options
  return result
end

return build
