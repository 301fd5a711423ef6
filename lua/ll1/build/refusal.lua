--- Turns what a failed build has found into what its author is told: the causes of the conflicts,
--- the advice that has stood a trial, and the method with which the grammar builds.
local causes = require "ll1.build.causes"
local cycles = require "ll1.explain.cycles"
local drafts = require "ll1.explain.drafts"
local lists = require "ll1.support.lists"
local methods = require "ll1.build.methods"
local problems = require "ll1.problems"
local Trials = require "ll1.build.trials"
local way_out = require "ll1.build.way_out"

local refusal = {}

---@class ll1.FailedBuild
---@field written ll1.Analysis
---@field options ll1.Options
---@field built ll1.Build? the table with its conflicts, if the build got that far
---@field had_mistakes boolean there were errors before the build began

--- The errors of a build that are not conflicts, and that another method may be rid of.
local DEPENDS_ON_METHOD = { limit = true, when_under_lr = true }

--- What the right sides of textbook notation have no way to say.
local NEEDS_A_DEFINITION = { greedy = true, precedence = true }

--- Whether some error is one that no method is rid of.
---@param found ll1.Problem[] with no drafts
---@param failed ll1.FailedBuild
---@return boolean
local function has_mistakes(found, failed)
  for _, problem in ipairs(problems.with_severity(found, "error")) do
    if not DEPENDS_ON_METHOD[problem.code] then
      return true
    end
  end
  return failed.had_mistakes
end

--- Whether a change could make the table refuse a sentence.
---@param trials ll1.Trials
---@param change ll1.Change
---@return boolean
local function may_lose(trials, change)
  if change.field == "precedence" and trials.options.method == "lr" then
    return #Trials.run(trials, { change }).built.losses > 0
  end
  return change.field == "greedy"
end

--- Whether the grammar builds with the changes for all its causes, and loses nothing. Only a table
--- with no conflict left can be run, so one change cannot be searched for losses by itself.
---@param trials ll1.Trials
---@param suspects ll1.Suspect[]
---@return boolean
local function all_changes_lose_nothing(trials, suspects)
  local changes = {}
  for i, suspect in ipairs(suspects) do
    changes[i] = suspect.change or suspect.guess
    if not changes[i] then
      return false
    end
  end
  Trials.allow_one_more(trials)
  local outcome = Trials.run(trials, lists.unique(changes))
  if not outcome or #outcome.conflicts > 0 then
    return false
  end
  return way_out.loses_nothing(outcome.written, outcome.built)
end

--- Takes away each change that the author cannot write, or that is not known to lose nothing.
---@param trials ll1.Trials
---@param suspects ll1.Suspect[]
---@param is_sound boolean the grammar has no mistake, so that its sentences are the ones meant
local function withhold_unsafe_changes(trials, suspects, is_sound)
  local risky = {}
  for _, suspect in ipairs(suspects) do
    local change = suspect.change
    if change and trials.written.model.syntax.listing and NEEDS_A_DEFINITION[change.field] then
      suspect.change = nil
    elseif change and may_lose(trials, change) then
      risky[#risky + 1] = suspect
    end
  end
  if #risky == 0 or is_sound and all_changes_lose_nothing(trials, suspects) then
    return
  end
  for _, suspect in ipairs(risky) do
    suspect.change = nil
  end
end

--- Reports the rules that derive just themselves, and returns whether there are any. No method
--- builds those, and they make every rule around them ambiguous.
---@param found ll1.Problem[]
---@param written ll1.Analysis
---@return boolean
local function report_cycles(found, written)
  if not next(written.left_recursive) then
    return false
  end
  local has_cycle = problems.catch({}, function()
    return cycles.report(found, methods.sound_part({}, written))
  end)
  return has_cycle == true
end

--- Replaces the drafts in `found` by the problems to report, and names the way out on each error.
---@param found ll1.Problem[]
---@param failed ll1.FailedBuild
function refusal.explain(found, failed)
  local written = failed.written
  local conflicts = drafts.take(found)
  if #conflicts == 0 then
    way_out.try_contextual(found, written, failed.options)
  end
  local is_sound = not has_mistakes(found, failed)
  local has_reported_cycles = failed.options.method == "adaptive"
  if has_reported_cycles or report_cycles(found, written) then
    return
  end
  local method
  if is_sound then
    method = way_out.find(written, failed.options)
  end
  if #conflicts > 0 then
    local trials = Trials.new(written, failed.options, failed.built)
    local suspects = causes.find(trials, conflicts)
    withhold_unsafe_changes(trials, suspects, is_sound)
    local common = { method = method, has_precedence = written.model.syntax.levels ~= nil }
    drafts.word(found, causes.arrange(suspects), common)
  end
  if method then
    problems.name_method(found, method)
  end
end

return refusal
