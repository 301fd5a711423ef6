--- A draft is a conflict that has been found, but not yet studied or worded.
---
--- Most drafts are never worded: they follow from another, or belong to a changed grammar that was
--- built only to try some advice. So a draft holds just enough to be known again in such a grammar.
--- It counts as an error in a list of problems, but must be replaced before a user sees that list.
local ebnf = require "ll1.support.ebnf"
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local drafts = {}

--- Conflicts past this many are only counted.
drafts.MAX_EXPLAINED = 30

--- `greedy` is tried on no more than this many alternatives of one conflict.
local MOST_GREEDY = 3

---@class ll1.Draft
---@field code string
---@field severity "error"
---@field key string the same for the same conflict in a changed grammar
---@field alternatives ll1.Alternative[] those that compete
---@field terminals string[] those that they compete on
---@field study fun(): ll1.Study does its work on the first call only

--- What it takes some searching to know about a conflict.
---@class ll1.Study
---@field where ll1.Place
---@field details table for the wording, but with no fix
---@field changes ll1.Change[] those that might settle it, the best first
---@field operator_rules string[] the rules whose operators compete in it
---@field rivals ll1.Alternative[]? alternatives that would not conflict if they started differently
---@field seam string? stands for the place where a separator would settle it
---@field hint ll1.Hint?

---@param found ll1.Problem[]
---@param code string
---@param identity { key: string, alternatives: ll1.Alternative[]?, terminals: string[]? }
---@param study fun(): ll1.Study
function drafts.add(found, code, identity, study)
  local studied
  found[#found + 1] = {
    code = code,
    severity = "error",
    key = identity.key,
    alternatives = identity.alternatives or {},
    terminals = identity.terminals or {},
    study = function()
      studied = studied or study()
      return studied
    end,
  }
end

--- Takes the drafts out of a list of problems, and returns them.
---@param found ll1.Problem[]
---@return ll1.Draft[]
function drafts.take(found)
  local taken = {}
  local all = lists.copy(found)
  for i = #found, 1, -1 do
    found[i] = nil
  end
  for _, problem in ipairs(all) do
    if problem.study then
      taken[#taken + 1] = problem
    else
      found[#found + 1] = problem
    end
  end
  return taken
end

--- The changes that make one of some alternatives greedy. One with a lazy part cannot be.
---@param alternatives ll1.Alternative[]
---@return ll1.Change[]
function drafts.greedy_changes(alternatives)
  local changes = {}
  for _, alternative in ipairs(lists.unique(alternatives)) do
    local has_lazy_part = alternative.tree and ebnf.find_lazy(alternative.tree)
    if not alternative.greedy and not has_lazy_part and #changes < MOST_GREEDY then
      changes[#changes + 1] = {
        field = "greedy",
        value = true,
        rule = alternative.rule,
        alternative = alternative.number,
      }
    end
  end
  return changes
end

--- A conflict that is to be reported.
---@class ll1.Cause
---@field draft ll1.Draft
---@field consequences integer how many other conflicts follow from it
---@field change ll1.Change? what has been found to settle it

--- Adds a problem for each of the first causes, and one that counts the rest.
---@param found ll1.Problem[]
---@param causes ll1.Cause[]
---@param common { method: string?, has_precedence: boolean? } what every fix is to know
function drafts.word(found, causes, common)
  for i = 1, math.min(#causes, drafts.MAX_EXPLAINED) do
    local cause = causes[i]
    local study = cause.draft.study()
    local details = lists.shallow_copy(study.details)
    details.change = cause.change
    details.fix = lists.shallow_copy(common)
    details.fix.change = cause.change
    details.fix.hint = study.hint
    if cause.consequences > 0 then
      details.consequences = cause.consequences
    end
    problems.add(found, cause.draft.code, study.where, details)
  end
  if #causes > drafts.MAX_EXPLAINED then
    problems.add(found, "more_conflicts", place.GRAMMAR, { count = #causes - drafts.MAX_EXPLAINED })
  end
end

--- Words the drafts in a list of problems as they are, with no advice that would need trying.
---@param found ll1.Problem[]
function drafts.word_all(found)
  local causes = {}
  for i, draft in ipairs(drafts.take(found)) do
    causes[i] = { draft = draft, consequences = 0 }
  end
  drafts.word(found, causes, {})
end

return drafts
