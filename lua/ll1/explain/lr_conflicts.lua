--- Reports the conflicts of an LR table, and the sentences that settling one has lost.
local groups = require "ll1.explain.groups"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local operators = require "ll1.explain.operators"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local sentences = require "ll1.model.sentences"

local lr_conflicts = {}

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

---@param analysis ll1.Analysis
---@param conflict ll1.LrConflict
---@return ll1.Alternative[]
local function alternatives_of(analysis, conflict)
  local alternatives = {}
  for _, number in ipairs { conflict.reduce, conflict.rival } do
    local production = analysis.productions[number]
    if production and production.alternative then
      alternatives[#alternatives + 1] = production.alternative
    end
  end
  return lists.unique(alternatives)
end

---@param syntax ll1.Syntax
---@param code string
---@param alternatives ll1.Alternative[]
---@return ll1.Fix
local function choose_fix(syntax, code, alternatives)
  if code == "reduce_reduce" then
    return { code = "differ_sooner" }
  end
  return operators.fix(syntax, alternatives) or { code = "greedy" }
end

---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param conflicts ll1.LrConflict[]
---@param common_fix ll1.Fix? a cure for all of them
function lr_conflicts.report(found, analysis, conflicts, common_fix)
  local model = analysis.model
  local list = groups.gather(model, conflicts, function(conflict)
    return code_of(analysis, conflict), alternatives_of(analysis, conflict)
  end)
  groups.report(found, list, function(group)
    local code = code_of(analysis, group.first)
    local symbols = lists.reversed(group.first)
    local where = groups.place(group.alternatives, Model.name(model, model.start))
    problems.add(found, code, where, {
      rule = where.rule,
      alternatives = group.alternatives,
      terminals = group.terminals,
      before = sentences.shortest(analysis, symbols, #symbols, {}),
      fix = common_fix or choose_fix(model.syntax, code, group.alternatives),
    })
  end)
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
