--- Reports the rules that no method can make sense of:
---
---     a: '(' a ')'       derives no sentence, since it never ends
---     b: ('x'?)*         could go round forever without taking a token
---
--- end_marker.lua adds those that misuse `$`.
local Analysis = require "ll1.model.analysis"
local lazy = require "ll1.support.lazy"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"

local end_marker = lazy "ll1.explain.end_marker"

local faulty_rules = {}

---@param found ll1.Problem[]
---@param model ll1.Model
---@param rule integer
local function report_no_sentence(found, model, rule)
  local name = model.symbols[rule].name
  local first_production = model.rules[rule][1]
  local where = place.rule(name)
  if first_production and first_production.alternative then
    where = place.alternative(first_production.alternative)
  end
  problems.add(found, "no_sentence", where, { name = name })
end

---@param analysis ll1.Analysis
---@param symbol ll1.Nonterminal
---@return boolean
local function is_empty_loop(analysis, symbol)
  if not symbol.loop then
    return false
  end
  local _, round_is_nullable = Analysis.first_from(analysis, symbol.loop, 1)
  return round_is_nullable
end

--- Returns the faulty rules among those that the start reaches.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@return table<integer, true>
function faulty_rules.report(found, analysis)
  local model = analysis.model
  local faulty = {}
  for rule = model.first_rule, model.next_number - 1 do
    local symbol = model.symbols[rule]
    if analysis.reachable[rule] and not analysis.shortest[rule] then
      faulty[rule] = true
      -- A group that never ends holds a rule that never does, which is the one to report.
      if symbol.authored then
        report_no_sentence(found, model, rule)
      end
    elseif analysis.reachable[rule] and is_empty_loop(analysis, symbol) then
      faulty[rule] = true
      problems.add(found, "empty_loop", place.alternative(symbol.home), { symbol = symbol })
    end
  end
  if #Analysis.follow(analysis, TERMINAL.END) > 0 then
    end_marker.report(found, analysis, faulty)
  end
  return faulty
end

return faulty_rules
