--- From a grammar as written to a table that the driver can run, or to the reasons why not.
local analysis = require "ll1.model.analysis"
local conflicts = require "ll1.explain.conflicts"
local core = require "ll1.core"
local lower = require "ll1.model.lower"
local model = require "ll1.model.model"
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
---@field facts ll1.Analysis of the grammar that the table is for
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
---@param facts ll1.Analysis
---@param rules table<integer, true>
---@return ll1.Analysis
local function without(facts, rules)
  local m = model.copy(facts.model)
  for rule in pairs(rules) do
    m.rules[rule] = { { 0 } }
  end
  model.prune(m)
  return analysis.new(m)
end

--- Reports rules that derive nothing and loops over nothing. Returns the part of the grammar that
--- the start reaches, with those replaced by a symbol that matches no input.
---@param mistakes string[]
---@param facts ll1.Analysis
---@return ll1.Analysis
local function check_rules(mistakes, facts)
  local m, faulty, whole = facts.model, {}, true
  for rule = m.terminals, m.count - 1 do
    local symbol = m.symbols[rule]
    whole = whole and (facts.reachable[rule] or not m.rules[rule][1])
    if facts.reachable[rule] and not facts.shortest[rule] then
      faulty[rule] = true
      if symbol.authored then
        local first = m.rules[rule][1] and m.rules[rule][1].alternative
        problems.add(
          mistakes,
          first and problems.where(first) or ("rule '%s'"):format(symbol.name),
          "'%s' derives no sentence: each of its alternatives needs a rule that never ends; add one that does not",
          symbol.name
        )
      end
    elseif
      facts.reachable[rule]
      and symbol.loop
      and select(2, analysis.first_from(facts, symbol.loop, 1))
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
  local after_end = core.set(facts.compiled, "follow", 1)
  if (after_end[#after_end] or 1) > 1 then
    problems.add(mistakes, "the grammar", "something can come after the end marker $")
  end
  return whole and not next(faulty) and facts or without(facts, faulty)
end

---@param facts ll1.Analysis
---@param steps integer
---@return ll1.Build
---@return table[]? conflicts absent if it grows too large
---@return string? excess what it then has too much of
local function build_lr(facts, steps)
  local m, result = facts.model, { rewrites = {}, decisions = {} }
  if m.pristine and not m.source.listing then
    m = lower(m.source, true)
    m.pristine = nil
  end
  result.facts = rewrite.for_lr(m, result.rewrites)
  local compiled, found, excess, losses = core.lr_table(result.facts.compiled, steps)
  result.table, result.warnings = compiled, conflicts.describe_losses(result.facts, losses or {})
  return result, found, not found and excess or nil
end

---@param m ll1.Model
---@return ll1.Alternative?
local function first_guarded(m)
  for _, rule in ipairs(m.source.rules) do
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
  local facts, log = written, {}
  if options.transform then
    local unranked
    facts, unranked = rewrite.unwind(facts, log)
    conflicts.report_unranked(mistakes, written, unranked)
  end
  if next(facts.left_recursive) then
    conflicts.report_recursion(mistakes, written, facts, options)
    facts = without(facts, facts.left_recursive)
  end
  local first
  for _, reach in ipairs { 0, SECOND_REACH } do
    local result, bounded = { facts = facts, rewrites = model.append({}, log) }, false
    local usable
    if options.transform then
      result.facts, bounded, result.held = rewrite.factor(facts, reach, result.rewrites)
    end
    result.table, result.decisions, usable =
      analysis.ll_table(result.facts, options.k, first and SECOND_STEPS)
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
---@param facts ll1.Analysis
---@param k integer
---@return boolean
local function suits_ll(facts, k)
  local ok, usable = pcall(function()
    local unwound, unranked = rewrite.unwind(facts, {})
    return #unranked == 0
      and not next(unwound.left_recursive)
      and select(3, analysis.ll_table(rewrite.factor(unwound, 0, {}), k, SECOND_STEPS))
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
  local facts = check_rules(mistakes, written)
  local sound, guarded = #mistakes == 0, first_guarded(written.model)
  local result, found, excess
  if options.method == "lr" then
    if guarded then
      problems.add(mistakes, problems.where(guarded), '`when` is not supported with method = "lr"')
    end
    result, found, excess = build_lr(sound and written or facts, limits.max_lr_work)
    if excess then
      problems.add(
        mistakes,
        "the grammar",
        "its automaton grows past the limit of %s",
        LR_LIMITS[excess]
      )
    elseif sound and #found > 0 then
      conflicts.report_lr(mistakes, result.facts, found, suits_ll(facts, options.k))
    end
  else
    result = build_ll(mistakes, facts, options)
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
