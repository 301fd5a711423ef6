--- Reports the rules that can derive just themselves, and so give some input endlessly many readings:
---
---     a: b 'x'? | 'y'        b: a        a derives b, which derives a
---
--- A rule steps to another if some production holds that one and otherwise only what can be empty.
--- Such a step is also a left corner, so only left-recursive rules need to be searched.
local Analysis = require "ll1.model.analysis"
local groups = require "ll1.explain.groups"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"
local sentences = require "ll1.model.sentences"

local cycles = {}

---@class ll1.UnitStep
---@field from integer
---@field to integer
---@field production ll1.Production

---@param analysis ll1.Analysis
---@param rule integer
---@return ll1.UnitStep[]
local function steps_from(analysis, rule)
  local steps = {}
  for _, production in ipairs(analysis.model.rules[rule]) do
    local needed = {}
    for _, item in ipairs(production) do
      if not Analysis.is_nullable(analysis, item) then
        needed[#needed + 1] = item
      end
    end
    local candidates = {}
    if #needed == 0 then
      candidates = production
    elseif #needed == 1 then
      candidates = needed
    end
    for _, item in ipairs(candidates) do
      if Item.is_rule(analysis.model, item) and analysis.rank[item] == analysis.rank[rule] then
        steps[#steps + 1] = { from = rule, to = item, production = production }
      end
    end
  end
  return steps
end

--- The steps along a search's path from a rule on, which the last of them leads back to.
---@param path { rule: integer, steps: ll1.UnitStep[], done: integer }[]
---@param first integer a position in the path
---@return ll1.UnitStep[]
local function steps_along(path, first)
  local steps = {}
  for position = first, #path do
    steps[#steps + 1] = path[position].steps[path[position].done]
  end
  return steps
end

--- A cycle that can be reached from a rule, by a search in depth that enters no rule twice.
---@param analysis ll1.Analysis
---@param root integer
---@param is_seen table<integer, true>
---@return ll1.UnitStep[]?
local function find_cycle(analysis, root, is_seen)
  local path = {}
  local position_of = {}
  local function enter(rule)
    is_seen[rule] = true
    path[#path + 1] = { rule = rule, steps = steps_from(analysis, rule), done = 0 }
    position_of[rule] = #path
  end
  enter(root)
  while #path > 0 do
    local top = path[#path]
    top.done = top.done + 1
    local step = top.steps[top.done]
    if not step then
      position_of[top.rule] = nil
      path[#path] = nil
    elseif position_of[step.to] then
      return steps_along(path, position_of[step.to])
    elseif not is_seen[step.to] then
      enter(step.to)
    end
  end
  return nil
end

---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@param steps ll1.UnitStep[]
local function report_cycle(found, analysis, steps)
  local model = analysis.model
  local owners = {}
  local alternatives = {}
  for i, step in ipairs(steps) do
    owners[i] = model.symbols[step.from].owner
    if step.production.alternative then
      alternatives[#alternatives + 1] = step.production.alternative
    end
  end
  alternatives = lists.unique(alternatives)
  local details = { rules = lists.unique(owners), alternatives = alternatives }
  local rule = steps[1].from
  local before_rule = sentences.reaching(analysis, rule)
  details.before = sentences.shortest(analysis, { rule }, 1, before_rule)
  problems.add(found, "derives_itself", groups.place(alternatives, owners[1]), details)
end

--- One cycle for each set of rules that start with each other.
---@param analysis ll1.Analysis
---@return ll1.UnitStep[][]
function cycles.find(analysis)
  local model = analysis.model
  local list = {}
  local is_seen = {}
  local has_cycle = {}
  for rule = model.first_rule, model.next_number - 1 do
    local rank = analysis.rank[rule]
    if analysis.left_recursive[rule] and not is_seen[rule] and not has_cycle[rank] then
      local steps = find_cycle(analysis, rule, is_seen)
      if steps then
        has_cycle[rank] = true
        list[#list + 1] = steps
      end
    end
  end
  return list
end

--- Reports those cycles. Returns whether there is any.
---@param found ll1.Problem[]
---@param analysis ll1.Analysis
---@return boolean
function cycles.report(found, analysis)
  local list = cycles.find(analysis)
  for _, steps in ipairs(list) do
    report_cycle(found, analysis, steps)
  end
  return #list > 0
end

return cycles
