--- Removes left recursion. A rule that starts with itself gets a tail, as in any textbook, and its
--- marks stay where they were among the symbols:
---
---     E -> E - T {sub} | T {one}           E  -> T {one} E'
---                                          E' -> - T {sub} E' | ε
---
--- Rules that start with each other are rewritten by the left-corner method. The goal starts with
--- a production that starts with none of them, and the tail for each says how the goal goes on
--- once that rule is complete. With the goal A, whose tails are A' for A and A'' for B:
---
---     A -> B x | a                         A   -> a A' | b A''
---     B -> A y | b                         A'  -> y A'' | ε
---                                          A'' -> x A'
---
--- Recursion that is hidden behind something nullable stays. The adaptive method runs it as it is,
--- and under LL it is reported.
local Analysis = require "ll1.model.analysis"
local edits = require "ll1.rewrite.edits"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local Production = require "ll1.model.production"

local recursion = {}

---@param model ll1.Model
---@param rule integer
local function stop_growing(model, rule)
  local details = { limit = "max_growth", cause = "recursion" }
  problems.stop("limit", place.rule(model.symbols[rule].owner), details)
end

--- A production of one of the rules of a cycle.
---@class ll1.CycleProduction
---@field rule integer
---@field production ll1.Production
---@field is_lazy boolean? the goal comes to it by way of `x??` or `x*?`

--- Whether a rule is the helper of a part that would rather be empty.
---@param model ll1.Model
---@param rule integer
---@return boolean
local function prefers_empty(model, rule)
  local tree = model.symbols[rule].tree
  return tree ~= nil and tree.lazy == true and tree.least ~= 1
end

--- Lists the productions of the rules of a cycle, for one goal among them.
---@alias ll1.CycleOrder fun(goal: integer, members: integer[], productions_of: table<integer, ll1.Production[]>, model: ll1.Model?): ll1.CycleProduction[]

---@type ll1.CycleOrder
local function rule_by_rule(_, members, productions_of)
  local listed = {}
  for _, member in ipairs(members) do
    for _, production in ipairs(productions_of[member]) do
      listed[#listed + 1] = { rule = member, production = production }
    end
  end
  return listed
end

--- The order in which a parser that starts at the goal would try them. For the goal A above, it is
--- `B x`, `A y`, `b`, `a`. So `b` comes before `a`, as the alternative that leads to it does.
---@type ll1.CycleOrder
local function depth_first(goal, members, productions_of, model)
  local listed = {}
  local is_unvisited = lists.to_set(members)
  local function visit(rule, is_inside_lazy)
    local is_lazy = is_inside_lazy or prefers_empty(model, rule)
    is_unvisited[rule] = nil
    for _, production in ipairs(productions_of[rule]) do
      listed[#listed + 1] = { rule = rule, production = production, is_lazy = is_lazy }
      if is_unvisited[production[1]] then
        visit(production[1], is_lazy)
      end
    end
  end
  visit(goal, false)
  return listed
end

--- Rewrites one of the rules of a cycle by the left-corner method.
---@param model ll1.Model
---@param goal integer
---@param members integer[] the rules of the cycle
---@param productions ll1.CycleProduction[] theirs, before any was rewritten
---@return integer growth the number of items written
local function rewrite_goal(model, goal, members, productions)
  local tail_of = {}
  for _, member in ipairs(members) do
    tail_of[member] = edits.derive_continuation(model, goal)
  end
  model.rules[goal] = {}
  local growth = 0
  local lazy_rounds = {}
  for _, listed in ipairs(productions) do
    local production = listed.production
    local corner_tail = tail_of[production[1]]
    local rewritten
    if production[1] == goal and listed.is_lazy then
      rewritten = Production.slice(production, 2)
      table.insert(lazy_rounds, rewritten)
    elseif corner_tail then
      rewritten = Production.slice(production, 2)
      table.insert(model.rules[corner_tail], rewritten)
    else
      rewritten = Production.copy(production)
      table.insert(model.rules[goal], rewritten)
    end
    rewritten[#rewritten + 1] = tail_of[listed.rule]
    growth = growth + #rewritten
  end
  table.insert(model.rules[tail_of[goal]], {})
  lists.append(model.rules[tail_of[goal]], lazy_rounds)
  return growth
end

--- The left-recursive rules, grouped by their cycles. The rules of one cycle have one rank.
---@param analysis ll1.Analysis
---@return integer[][]
local function find_cycles(analysis)
  local cycles = {}
  local by_rank = {}
  for rule = analysis.model.first_rule, analysis.model.next_number - 1 do
    if analysis.left_recursive[rule] then
      local rank = analysis.rank[rule]
      if not by_rank[rank] then
        by_rank[rank] = {}
        cycles[#cycles + 1] = by_rank[rank]
      end
      table.insert(by_rank[rank], rule)
    end
  end
  return cycles
end

--- The left-recursive rules that are used other than at the start of a production of their own
--- cycle. Only those are needed once the cycle has been rewritten.
---@param analysis ll1.Analysis
---@return table<integer, true>
local function find_goals(analysis)
  local left_recursive = analysis.left_recursive
  local rank = analysis.rank
  local is_goal = { [analysis.model.start] = true }
  for number, production in ipairs(analysis.productions) do
    for at = 1, #production do
      local item = production[at]
      if left_recursive[item] and (at > 1 or rank[item] ~= rank[analysis.left_sides[number]]) then
        is_goal[item] = true
      end
    end
  end
  return is_goal
end

--- The rules of a cycle that a goal leads to through the first items of productions, in the cycle's
--- order. That is all of them, unless part of the cycle is hidden. If those rules do not lead back
--- to the goal, there is nothing that can be removed, and the list is empty.
---@param goal integer
---@param members integer[]
---@param productions_of table<integer, ll1.Production[]>
---@return integer[]
local function open_part(goal, members, productions_of)
  local is_member = lists.to_set(members)
  local is_corner = {}
  local queue = { goal }
  for _, rule in ipairs(queue) do
    for _, production in ipairs(productions_of[rule]) do
      local first = production[1]
      if is_member[first] and not is_corner[first] then
        is_corner[first] = true
        queue[#queue + 1] = first
      end
    end
  end
  local corners = {}
  for _, rule in ipairs(members) do
    if is_corner[goal] and is_corner[rule] then
      corners[#corners + 1] = rule
    end
  end
  return corners
end

---@param model ll1.Model
---@param analysis ll1.Analysis
---@param order ll1.CycleOrder
---@return integer[] rewritten
local function rewrite_goals(model, analysis, order)
  local is_goal = find_goals(analysis)
  local rewritten = {}
  local growth = 0
  for _, members in ipairs(find_cycles(analysis)) do
    for _, rule in ipairs(members) do
      local corners = is_goal[rule] and open_part(rule, members, analysis.model.rules)
      if corners and #corners > 0 then
        local productions = order(rule, corners, analysis.model.rules, model)
        growth = growth + rewrite_goal(model, rule, corners, productions)
        rewritten[#rewritten + 1] = rule
      end
      if growth > limits.max_growth or model.next_number > limits.max_symbols then
        stop_growing(model, rule)
      end
    end
  end
  return rewritten
end

--- Removes left recursion from a copy of an analysed model. Returns the rules that it rewrote.
---@param model ll1.Model
---@param analysis ll1.Analysis
---@return integer[]
function recursion.remove(model, analysis)
  return rewrite_goals(model, analysis, rule_by_rule)
end

--- The same, with the productions in the order of the alternatives that lead to them. The adaptive
--- method needs that, since it prefers the earlier production.
---@param model ll1.Model
---@param analysis ll1.Analysis
---@return integer[]
function recursion.remove_keeping_preference(model, analysis)
  return rewrite_goals(model, analysis, depth_first)
end

--- Puts the productions that can start with their own cycle before the others of their rule, in a
--- copy of an analysed model. The first reading is then the one that goes round most often:
---
---     S -> x | O S y           S -> O S y | x
---@param model ll1.Model
---@param analysis ll1.Analysis
function recursion.put_first(model, analysis)
  for rule in pairs(analysis.left_recursive) do
    local recursive = {}
    local others = {}
    for _, production in ipairs(model.rules[rule]) do
      local is_recursive = Analysis.starts_with_cycle(analysis, rule, production)
      if is_recursive and not prefers_empty(model, rule) then
        recursive[#recursive + 1] = production
      else
        others[#others + 1] = production
      end
    end
    model.rules[rule] = lists.append(recursive, others)
  end
end

---@class ll1.OrderedRemoval
---@field model ll1.Model
---@field rank table<integer, integer>
---@field is_done table<integer, true> the rules that have had their turn
---@field growth integer

--- The productions of a rule, in which no earlier rule of its cycle comes first any more.
---@param self ll1.OrderedRemoval
---@param rule integer
---@return ll1.Production[]
local function substitute_earlier_rules(self, rule)
  local model = self.model
  local productions = {}
  local stack = lists.reversed(model.rules[rule])
  while #stack > 0 do
    local production = table.remove(stack)
    local first = production[1]
    if self.is_done[first] and self.rank[first] == self.rank[rule] then
      for _, inner in ipairs(lists.reversed(model.rules[first])) do
        self.growth = self.growth + #production + #inner
        stack[#stack + 1] = Production.substitute(production, 1, inner)
      end
      if self.growth > limits.max_growth then
        stop_growing(model, rule)
      end
    else
      productions[#productions + 1] = production
    end
  end
  return productions
end

--- Gives a rule some productions, without their direct left recursion. `A -> A` is left out.
---@param model ll1.Model
---@param rule integer
---@param productions ll1.Production[]
local function remove_direct_recursion(model, rule, productions)
  local kept = {}
  local is_recursive = false
  for _, production in ipairs(productions) do
    if production[1] ~= rule then
      kept[#kept + 1] = production
    elseif Production.next_symbol(production, 2) then
      kept[#kept + 1] = production
      is_recursive = true
    end
  end
  model.rules[rule] = kept
  if is_recursive then
    rewrite_goal(model, rule, { rule }, rule_by_rule(rule, { rule }, { [rule] = kept }))
  end
end

--- The textbook's ordered algorithm, on a copy of an analysed model. Each rule takes in the earlier
--- rules of its cycle that it starts with, and then loses its direct recursion. In the order A, B:
---
---     A -> B x | a                         A  -> B x | a
---     B -> A y | b                         B  -> a y B' | b B'
---                                          B' -> x y B' | ε
---@param model ll1.Model
---@param analysis ll1.Analysis
---@param order integer[]
function recursion.remove_in_order(model, analysis, order)
  local self = { model = model, rank = analysis.rank, is_done = {}, growth = 0 }
  for _, rule in ipairs(order) do
    remove_direct_recursion(model, rule, substitute_earlier_rules(self, rule))
    self.is_done[rule] = true
  end
end

return recursion
