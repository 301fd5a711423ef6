--- Reports the conflicts of an LR table, and the sentences that settling one has lost.
local callers = require "ll1.model.callers"
local drafts = require "ll1.explain.drafts"
local groups = require "ll1.explain.groups"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local operators = require "ll1.explain.operators"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local sentences = require "ll1.model.sentences"

local lr_conflicts = {}

--- Each production of a shared helper takes one terminal.
local SYMBOLS_IN_SHARED = 1

--- A state that could reduce one production on a terminal, or go on with a rival. The production
--- that accepts the start rule is not among the grammar's, so either number may name none.
---@class ll1.LrConflict
---@field terminal integer
---@field reduce integer
---@field rival integer
---@field dot integer how many symbols of the rival have been read
---@field [integer] integer the symbols that lead to the state, the last first

---@param analysis ll1.Analysis
---@param conflict ll1.LrConflict
---@return "shift_reduce"|"reduce_reduce"
local function code_of(analysis, conflict)
  local rival = analysis.productions[conflict.rival] or { analysis.model.start }
  local symbols = 0
  for _, item in ipairs(rival) do
    if Item.is_symbol(item) then
      symbols = symbols + 1
    end
  end
  if conflict.dot < symbols then
    return "shift_reduce"
  end
  return "reduce_reduce"
end

--- The callers of shared helpers that have been found, by the helper and the symbols before it.
---@alias ll1.KnownCallers table<string, ll1.Alternative>

--- The alternative that one side of a conflict works for.
---@param analysis ll1.Analysis
---@param known ll1.KnownCallers
---@param conflict ll1.LrConflict
---@param number integer a production
---@param read integer how many of its symbols have been read, if it is that of a shared helper
---@return ll1.Alternative?
local function alternative_of(analysis, known, conflict, number, read)
  local production = analysis.productions[number]
  local rule = analysis.left_sides[number]
  if not production then
    return nil
  elseif not analysis.model.symbols[rule].is_shared then
    return production.alternative
  end
  local before = lists.reversed(lists.slice(conflict, read + 1, #conflict))
  local key = rule .. ":" .. table.concat(before, " ")
  known[key] = known[key] or callers.after(analysis.model, before, rule) or production.alternative
  return known[key]
end

--- The alternatives of a conflict, and the one of them that would be reduced.
---@param analysis ll1.Analysis
---@param known ll1.KnownCallers
---@param conflict ll1.LrConflict
---@return ll1.Alternative[]
---@return ll1.Alternative?
local function alternatives_of(analysis, known, conflict)
  local reduced = alternative_of(analysis, known, conflict, conflict.reduce, SYMBOLS_IN_SHARED)
  local rival = alternative_of(analysis, known, conflict, conflict.rival, conflict.dot)
  local alternatives = { reduced }
  if rival and rival ~= reduced then
    alternatives[#alternatives + 1] = rival
  end
  return alternatives, reduced
end

--- A production that cannot tell whether it is complete meets a rival in every state that it is
--- reached in. To the author that is one conflict, so the key of a shift leaves the rival out.
---@param analysis ll1.Analysis
---@param conflict ll1.LrConflict
---@param alternatives ll1.Alternative[]
---@param reduced ll1.Alternative?
---@return string
local function key_of(analysis, conflict, alternatives, reduced)
  local code = code_of(analysis, conflict)
  if code == "shift_reduce" and reduced then
    local part = analysis.model.symbols[analysis.left_sides[conflict.reduce]].part or ""
    return groups.key(code .. part, { reduced })
  end
  return groups.key(code, alternatives)
end

---@param analysis ll1.Analysis
---@param group ll1.ConflictGroup
---@return ll1.Study
local function study(analysis, group)
  local model = analysis.model
  local symbols = lists.reversed(group.first)
  local result = { changes = {}, operator_rules = {}, rivals = group.alternatives }
  result.where = groups.place(group.alternatives, Model.name(model, model.start))
  if code_of(analysis, group.first) == "shift_reduce" then
    -- The alternative that goes on is the one to call greedy, if that will do.
    result.changes = drafts.greedy_changes(lists.reversed(group.alternatives))
    result.operator_rules = operators.rules_in_conflict(group.alternatives)
    result.hint = operators.hint(model.syntax, group.alternatives)
  end
  result.details = {
    rule = result.where.rule,
    alternatives = group.alternatives,
    terminals = group.terminals,
    before = sentences.shortest(analysis, symbols, #symbols, {}),
  }
  return result
end

--- Adds a draft for each group of conflicts.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param conflicts ll1.LrConflict[]
function lr_conflicts.report(found, analysis, conflicts)
  local known = {}
  local list = groups.gather(analysis.model, conflicts, function(conflict)
    local alternatives, reduced = alternatives_of(analysis, known, conflict)
    return key_of(analysis, conflict, alternatives, reduced), alternatives
  end)
  for _, group in ipairs(list) do
    drafts.add(found, code_of(analysis, group.first), group, function()
      return study(analysis, group)
    end)
  end
end

--- Warns of each alternative that the table cannot always reach, because of precedence.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param losses ll1.LrConflict[]
function lr_conflicts.warn_of_losses(found, analysis, losses)
  local warned = {}
  for _, loss in ipairs(losses) do
    local alternative = analysis.productions[loss.rival].alternative
    if alternative and not warned[alternative] then
      warned[alternative] = true
      problems.add(found, "lost_to_precedence", place.alternative(alternative), {
        terminal = Model.name(analysis.model, loss.terminal),
        after = analysis.productions[loss.reduce].alternative.text,
      })
    end
  end
end

return lr_conflicts
