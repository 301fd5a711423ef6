--- From a grammar as written to a table that the driver can run, or to the reasons why not.
---
--- A build goes on after a mistake, with the faulty rules made to match no input, so that one
--- error can list the conflicts of the other rules too.
local adaptive = require "ll1.build.adaptive"
local faulty_rules = require "ll1.explain.faulty_rules"
local ll = require "ll1.build.ll"
local lr = require "ll1.build.lr"
local lr_conflicts = require "ll1.explain.lr_conflicts"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rewrite = require "ll1.rewrite"

local build = {}

---@class ll1.Build
---@field analysis ll1.Analysis of the grammar that the table is for
---@field table userdata
---@field usable boolean no conflict is left in the table
---@field options ll1.Options
---@field warnings string[]? every warning, for the report of a Parser
---@field rewrites ll1.Rewrite[]
---@field decisions table[] for LL, the cells that one token does not settle
---@field cut_short boolean? for LL, some rule would have factored without end
---@field blocked_by_closures table<string, true>? for LL, the rules that closures kept from being factored
---@field for_checking ll1.Build? for the adaptive method, a quicker table for the same language
---@field conflicts ll1.LrConflict[]? for LR
---@field losses ll1.LrConflict[]? for LR, the conflicts whose settling loses sentences

--- The first alternative with a `when` that the start reaches.
---@param syntax ll1.Syntax
---@return ll1.Alternative?
local function first_guarded(syntax)
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.when and not rule.unused then
        return alternative
      end
    end
  end
  return nil
end

---@param analysis ll1.Analysis
---@return boolean
local function has_unreachable_productions(analysis)
  for _, rule in ipairs(analysis.left_sides) do
    if not analysis.reachable[rule] then
      return true
    end
  end
  return false
end

--- Reports the faulty rules. Returns the part of the grammar that the start reaches, without them.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@return ll1.Analysis
local function sound_part(found, written)
  local faulty = faulty_rules.report(found, written)
  if next(faulty) or has_unreachable_productions(written) then
    return rewrite.without(written, faulty)
  end
  return written
end

---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
local function build_ll(found, written, options)
  local analysis = sound_part(found, written)
  local was_sound = not problems.has_error(found)
  local built = ll.build(found, analysis, options)
  local only_conflicts = was_sound and problems.has_error(found)
  if only_conflicts and not first_guarded(written.model.syntax) and lr.suits(written) then
    for _, problem in ipairs(problems.with_severity(found, "error")) do
      problem.method = "lr"
    end
  end
  return built
end

---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
local function build_lr(found, written, options)
  local analysis = sound_part(found, written)
  local was_sound = not problems.has_error(found)
  local guarded = first_guarded(written.model.syntax)
  if guarded then
    problems.add(found, "when_under_lr", place.alternative(guarded))
  end
  if not was_sound then
    return nil
  end
  local built = lr.build(written)
  lr_conflicts.warn_of_losses(found, built.analysis, built.losses)
  if built.usable then
    return built
  elseif ll.suits(analysis, options.k) then
    lr_conflicts.report(found, built.analysis, built.conflicts, { code = "use_ll" })
    for _, problem in ipairs(problems.with_severity(found, "error")) do
      problem.method = "ll"
    end
  else
    lr_conflicts.report(found, built.analysis, built.conflicts, nil)
  end
  return built
end

---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
local function build_adaptive(found, written, options)
  local analysis = sound_part(found, written)
  if problems.has_error(found) then
    return nil
  end
  return adaptive.build(found, analysis, options)
end

local BUILDERS = { ll = build_ll, lr = build_lr, adaptive = build_adaptive }

--- The table for `p:ambiguities`, of a grammar that has built under some method.
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build
function build.for_ambiguities(written, options)
  local built = problems.insist(function(found)
    return adaptive.build_for_ambiguities(found, sound_part(found, written))
  end)
  built.options = options
  return built
end

--- Adds to `found` the errors and warnings that come of making the table. Returns nothing if
--- `found` then has an error, even one that it had before.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
function build.run(found, written, options)
  local built = problems.catch(found, function()
    return BUILDERS[options.method](found, written, options)
  end)
  if problems.has_error(found) then
    return nil
  end
  built.options = options
  return built
end

return build
