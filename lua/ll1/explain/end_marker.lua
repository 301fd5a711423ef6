--- Reports the misuses of `$`. It takes no text, so a parse can match it again and again:
---
---     a: $ 'x'                      'x' can never come
---     b: (word* (eol | $))*         goes round forever at the end of the input
---
--- Both show in a copy of the grammar from which `$` is erased. There, what can match at the end is
--- nullable, and the loop is a rule that derives just itself.
local Analysis = require "ll1.model.analysis"
local cycles = require "ll1.explain.cycles"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"
local TERMINAL = require "ll1.support.terminal"

local end_marker = {}

---@param analysis ll1.Analysis
---@return ll1.Analysis
local function with_end_erased(analysis)
  local model = Model.copy(analysis.model)
  for rule = model.first_rule, model.next_number - 1 do
    local copies = {}
    for i, production in ipairs(model.rules[rule]) do
      copies[i] = Production.copy(production)
      for at = #production, 1, -1 do
        if production[at] == TERMINAL.END then
          table.remove(copies[i], at)
        end
      end
    end
    model.rules[rule] = copies
  end
  return Analysis.new(model)
end

--- Whether a production needs some text after a `$` of its own.
---@param erased ll1.Analysis
---@param production ll1.Production
---@return boolean
local function goes_on_after_end(erased, production)
  local has_ended = false
  for _, item in ipairs(production) do
    if item == TERMINAL.END then
      has_ended = true
    elseif has_ended and not Analysis.is_nullable(erased, item) then
      return true
    end
  end
  return false
end

---@param model ll1.Model
---@param rule integer
---@param production ll1.Production
---@return ll1.Place
local function place_of(model, rule, production)
  local alternative = production.alternative or model.symbols[rule].home
  if alternative then
    return place.alternative(alternative)
  end
  return place.rule(model.symbols[rule].owner)
end

--- Textbook notation has `$` only as the end of a sentence.
---@param found ll1.Problem[]
---@param follow integer[] of `$`
local function check_textbook(found, follow)
  if follow[#follow] > TERMINAL.END then
    problems.add(found, "after_end", place.GRAMMAR)
  end
end

---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param erased ll1.Analysis
local function check_productions(found, analysis, erased)
  for number, production in ipairs(analysis.productions) do
    local rule = analysis.left_sides[number]
    if analysis.reachable[rule] and goes_on_after_end(erased, production) then
      problems.add(found, "after_end", place_of(analysis.model, rule, production))
    end
  end
end

--- For a grammar in which something can follow `$`. Adds the rules that could go round forever to `faulty`.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param faulty table<integer, true>
function end_marker.report(found, analysis, faulty)
  local erased = with_end_erased(analysis)
  if analysis.model.syntax.listing then
    check_textbook(found, Analysis.follow(analysis, TERMINAL.END))
  else
    check_productions(found, analysis, erased)
  end
  -- A cycle that the grammar has anyway is reported for what it is.
  if next(faulty) or #cycles.find(analysis) > 0 then
    return
  end
  for _, steps in ipairs(cycles.find(erased)) do
    if analysis.reachable[steps[1].from] then
      local where = place_of(erased.model, steps[1].from, steps[1].production)
      problems.add(found, "loop_at_end", where)
      for _, step in ipairs(steps) do
        faulty[step.from] = true
      end
    end
  end
end

return end_marker
