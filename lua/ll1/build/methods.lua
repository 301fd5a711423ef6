--- Makes the table of a grammar by the method that its options name. Conflicts are left as drafts.
---
--- An LL build goes on after a mistake, with the faulty rules made to match no input, so that one
--- error can list the conflicts of the other rules too.
local faulty_rules = require "ll1.explain.faulty_rules"
local lazy = require "ll1.support.lazy"
local ll = require "ll1.build.ll"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local adaptive = lazy "ll1.build.adaptive"
local lr = lazy "ll1.build.lr"
local lr_conflicts = lazy "ll1.explain.lr_conflicts"
local rewrite = lazy "ll1.rewrite"

local methods = {}

--- The first alternative with a `when` that the start reaches.
---@param syntax ll1.Syntax
---@return ll1.Alternative?
function methods.first_guarded(syntax)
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
function methods.sound_part(found, written)
  local faulty = faulty_rules.report(found, written)
  if next(faulty) or has_unreachable_productions(written) then
    return rewrite.without(written, faulty)
  end
  return written
end

---@alias ll1.Builder fun(found: ll1.Problem[], written: ll1.Analysis, options: ll1.Options): ll1.Build?

---@type table<string, ll1.Builder>
local BUILDERS = {}

function BUILDERS.ll(found, written, options)
  return ll.build(found, methods.sound_part(found, written), options)
end

function BUILDERS.lr(found, written)
  methods.sound_part(found, written)
  local was_sound = not problems.has_error(found)
  local guarded = methods.first_guarded(written.model.syntax)
  if guarded then
    problems.add(found, "when_under_lr", place.alternative(guarded))
  end
  if not was_sound then
    return nil
  end
  local built = lr.build(written)
  lr_conflicts.warn_of_losses(found, built.analysis, built.losses)
  lr_conflicts.report(found, built.analysis, built.conflicts)
  return built
end

function BUILDERS.adaptive(found, written, options)
  local analysis = methods.sound_part(found, written)
  if problems.has_error(found) then
    return nil
  end
  return adaptive.build(found, analysis, options)
end

--- Adds to `found` the errors, drafts and warnings that come of making the table. Returns the
--- table if it got that far, whether or not it can be used.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@param options ll1.Options
---@return ll1.Build?
function methods.build(found, written, options)
  return problems.catch(found, function()
    return BUILDERS[options.method](found, written, options)
  end)
end

return methods
