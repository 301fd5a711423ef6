--- Left recursion: its cycles, and their removal.
local limits = require("ll1.core").limits
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local recursion = {}

---@param model ll1.Model
---@param rule integer
---@param try_method string?
local function stop_growing(model, rule, try_method)
  local details = { limit = "max_growth", cause = "recursion", try_method = try_method }
  problems.stop("limit", place.rule(model.symbols[rule].owner), details)
end

--- Rewrites `goal`, one of some rules that start with each other, by the left-corner method: it
--- starts with an alternative that starts with none of them, and a tail for each rule X says how the
--- goal goes on once an X is complete. For one rule alone, that is the textbook's `A → β A'`.
---@param model ll1.Model
---@param goal integer
---@param members integer[]
---@param rules table<integer, ll1.Production[]> the members' productions
---@return integer growth
local function rewrite(model, goal, members, rules)
  local tails, productions, growth = {}, {}, 0
  for _, member in ipairs(members) do
    tails[member] = Model.derive(model, goal, true)
  end
  for _, member in ipairs(members) do
    for _, production in ipairs(rules[member]) do
      local tail = tails[production[1]]
      local rest = Model.append(Model.slice(production, tail and 2 or 1), { tails[member] })
      table.insert(tail and model.rules[tail] or productions, rest)
      growth = growth + #rest
    end
  end
  table.insert(model.rules[tails[goal]], {})
  model.rules[goal] = productions
  return growth
end

--- The left-recursive rules, grouped by their cycles.
---@param analysis ll1.Analysis
---@return integer[][]
local function components(analysis)
  local list, by_rank = {}, {}
  for rule = analysis.model.first_rule, analysis.model.next_number - 1 do
    if analysis.left_recursive[rule] then
      local rank = analysis.rank[rule]
      if not by_rank[rank] then
        by_rank[rank] = {}
        list[#list + 1] = by_rank[rank]
      end
      table.insert(by_rank[rank], rule)
    end
  end
  return list
end

--- Removes, in place, all left recursion that is not hidden behind something nullable.
--- Returns the rules that it rewrote.
---@param model ll1.Model
---@param analysis ll1.Analysis
---@return integer[]?
function recursion.remove(model, analysis)
  local rank, used, rewritten, growth = analysis.rank, { [model.first_rule] = true }, {}, 0
  for number, production in ipairs(analysis.productions) do
    local own = rank[analysis.left_sides[number]]
    for i, item in ipairs(production) do
      used[item] = used[item] or i > 1 or rank[item] ~= own
    end
  end
  for _, members in ipairs(components(analysis)) do
    local rules = {}
    for _, member in ipairs(members) do
      rules[member] = model.rules[member]
    end
    for _, goal in ipairs(members) do
      if used[goal] then
        growth, rewritten[#rewritten + 1] = growth + rewrite(model, goal, members, rules), goal
      end
      if growth > limits.max_growth or model.next_number > limits.max_symbols then
        stop_growing(model, goal, "lr")
      end
    end
  end
  return rewritten
end

--- The ordered algorithm, in place: each rule takes in the earlier rules of its cycle that it
--- starts with, and then loses its direct recursion.
---@param model ll1.Model
---@param analysis ll1.Analysis
---@param order integer[]
function recursion.remove_in_order(model, analysis, order)
  local done, growth = {}, 0
  for _, rule in ipairs(order) do
    local productions, direct = {}, false
    local function add(production)
      local first = production[1]
      if
        done[first]
        and analysis.rank[first] == analysis.rank[rule]
        and growth <= limits.max_growth
      then
        for _, inner in ipairs(model.rules[first]) do
          growth = growth + #production + #inner
          add(Model.substitute(production, 1, inner))
        end
      elseif first ~= rule or Model.next_symbol(production, 2) then
        productions[#productions + 1], direct = production, direct or first == rule
      end
    end
    for _, production in ipairs(model.rules[rule]) do
      add(production)
    end
    model.rules[rule], done[rule] = productions, true
    if direct then
      rewrite(model, rule, { rule }, { [rule] = productions })
    end
    if growth > limits.max_growth then
      stop_growing(model, rule, nil)
    end
  end
end

---@class ll1.CycleStep
---@field rule integer
---@field production ll1.Production
---@field at integer the position of the next step's rule

--- A shortest way in which a rule starts with itself. It prefers one that passes something
--- nullable, since no rewriting removes that.
---@param analysis ll1.Analysis
---@param rule integer
---@return ll1.CycleStep[]
function recursion.cycle(analysis, rule)
  local model, reached, work, found = analysis.model, {}, { rule }, nil
  for _, from in ipairs(work) do
    for _, production in ipairs(model.rules[from]) do
      for at, item in ipairs(production) do
        local step = { rule = from, production = production, at = at }
        if item == rule then
          found = found and (found.at > 1 or at == 1) and found or step
        elseif
          item >= model.first_rule
          and not reached[item]
          and analysis.rank[item] == analysis.rank[rule]
        then
          reached[item], work[#work + 1] = step, item
        end
        if item >= 0 and analysis.shortest[item] ~= 0 then
          break
        end
      end
    end
  end
  local steps = { found }
  while found and found.rule ~= rule do
    found = reached[found.rule]
    table.insert(steps, 1, found)
  end
  return steps
end

return recursion
