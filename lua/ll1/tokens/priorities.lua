--- Finds priorities that settle the ties between patterns, and tries them on the scanner. With
---
---     name = "%w+"        number = "%d+"
---
--- raising `name` would leave `number` nothing to match, so `number` is the one to raise. Where
--- either would do, it is the one that can start with fewer bytes.
local core = require "ll1.core"
local lists = require "ll1.support.lists"

local priorities = {}

--- The trials stop once their scanners have had this many states in all. One that fails does not
--- tell how many it had, and counts for a fixed number.
local MOST_STATES = 20000
local FAILURE_COST = 4000

local LAST_BYTE = 255

---@class ll1.Tie
---@field kind "tie"
---@field rule integer the number of a lexical rule
---@field rival integer
---@field text string what both match
---@field before string[]? under the contextual lexer, an input after which both are wanted

---@class ll1.Raise
---@field rule integer
---@field priority integer

---@class ll1.PriorityTrials
---@field request table the lexicon, as `core.lexicon` takes it
---@field states_left integer

--- The states of the scanner for some of the rules, or else what the core objects to.
---@param self ll1.PriorityTrials
---@param rules integer[]
---@param raised table<integer, integer> new priorities, by rule
---@return table? automaton
---@return table[]? objections
local function try_scanner(self, rules, raised)
  if self.states_left <= 0 then
    return nil, {}
  end
  local request = {}
  for name, value in pairs(self.request) do
    if type(name) == "string" then
      request[name] = value
    end
  end
  for i, rule in ipairs(rules) do
    request[i] = lists.shallow_copy(self.request[rule])
    request[i].priority = raised[rule] or request[i].priority
  end
  local compiled, objections = core.lexicon(request)
  if #objections > 0 then
    self.states_left = self.states_left - FAILURE_COST
    return nil, objections
  end
  local automaton = core.automaton(compiled)
  self.states_left = self.states_left - #automaton
  return automaton
end

--- The rules that win some text, by their positions in the scanner.
---@param automaton table
---@return table<integer, true>
local function winners(automaton)
  local set = {}
  for _, state in ipairs(automaton) do
    set[state.rule] = true
  end
  return set
end

---@param self ll1.PriorityTrials
---@param rule integer
---@return integer
local function priority_of(self, rule)
  return self.request[rule].priority or 0
end

--- Whether the loser still matches something, when the winner takes all that both match.
---@param self ll1.PriorityTrials
---@param winner integer
---@param loser integer
---@return boolean
local function leaves_something(self, winner, loser)
  local automaton = try_scanner(self, { loser, winner }, { [loser] = 0, [winner] = 1 })
  return automaton ~= nil and winners(automaton)[1] == true
end

---@param self ll1.PriorityTrials
---@param rule integer
---@return integer
local function count_first_bytes(self, rule)
  local automaton = try_scanner(self, { rule }, {}) or { starts = {} }
  local most = 0
  for _, start in ipairs(automaton.starts) do
    local successors = automaton[start] or {}
    local count = 0
    for byte = 0, LAST_BYTE do
      if successors[byte] then
        count = count + 1
      end
    end
    most = math.max(most, count)
  end
  return most
end

--- Which side of a tie should win, if either can.
---@param self ll1.PriorityTrials
---@param tie ll1.Tie
---@return { winner: integer, loser: integer }?
local function choose_order(self, tie)
  local orders =
    { { winner = tie.rule, loser = tie.rival }, { winner = tie.rival, loser = tie.rule } }
  if count_first_bytes(self, tie.rival) < count_first_bytes(self, tie.rule) then
    orders = lists.reversed(orders)
  end
  for _, order in ipairs(orders) do
    if leaves_something(self, order.winner, order.loser) then
      return order
    end
  end
  return nil
end

--- The least priorities that put each winner above its loser, if the orders form no cycle. No chain
--- is longer than the number of orders, so that many rounds are enough.
---@param self ll1.PriorityTrials
---@param orders { winner: integer, loser: integer }[]
---@return table<integer, integer>
local function least_priorities(self, orders)
  local raised = {}
  for _ = 1, #orders do
    for _, order in ipairs(orders) do
      local above = (raised[order.loser] or priority_of(self, order.loser)) + 1
      raised[order.winner] = math.max(raised[order.winner] or above, above)
    end
  end
  return raised
end

--- Whether a scanner starves no rule that new priorities could affect: one that was in a tie, or
--- that has a priority of its own.
---@param self ll1.PriorityTrials
---@param ties ll1.Tie[]
---@param automaton table of all the rules
---@return boolean
local function starves_none(self, ties, automaton)
  local wins = winners(automaton)
  for rule = 1, #self.request do
    if priority_of(self, rule) > 0 and not wins[rule] then
      return false
    end
  end
  for _, tie in ipairs(ties) do
    if not wins[tie.rule] or not wins[tie.rival] then
      return false
    end
  end
  return true
end

--- Orders the two sides of each tie, and then those of any tie that this brings to light, until the
--- whole scanner builds. The orders of the given ties come first.
---@param self ll1.PriorityTrials
---@param ties ll1.Tie[]
---@return { winner: integer, loser: integer }[]?
local function find_orders(self, ties)
  local all = {}
  for rule = 1, #self.request do
    all[rule] = rule
  end
  local orders = {}
  local unsettled = ties
  while #unsettled > 0 do
    for _, objection in ipairs(unsettled) do
      local order = objection.kind == "tie" and choose_order(self, objection)
      if not order then
        return nil
      end
      orders[#orders + 1] = order
    end
    local automaton, objections = try_scanner(self, all, least_priorities(self, orders))
    if automaton and starves_none(self, ties, automaton) then
      return orders
    end
    unsettled = objections or {}
  end
  return nil
end

--- Under the contextual lexer a loser still matches where its winner is not wanted, so the other
--- rules have no say. It is enough that each winner ends up above its loser.
---@param self ll1.PriorityTrials
---@param ties ll1.Tie[]
---@return { winner: integer, loser: integer }[]?
local function find_contextual_orders(self, ties)
  local orders = {}
  for i, tie in ipairs(ties) do
    orders[i] = choose_order(self, tie)
    if not orders[i] then
      return nil
    end
  end
  local raised = least_priorities(self, orders)
  for _, order in ipairs(orders) do
    if raised[order.winner] <= (raised[order.loser] or priority_of(self, order.loser)) then
      return nil
    end
  end
  return orders
end

--- What to raise for each tie. The table is empty unless all of that together makes a sound scanner.
---@param request table the lexicon, as `core.lexicon` takes it
---@param ties ll1.Tie[]
---@return table<ll1.Tie, ll1.Raise>
function priorities.settle(request, ties)
  local self = { request = request, states_left = MOST_STATES }
  local orders
  if request.contextual then
    orders = find_contextual_orders(self, ties)
  else
    orders = find_orders(self, ties)
  end
  if not orders then
    return {}
  end
  local raised = least_priorities(self, orders)
  local unmentioned = lists.shallow_copy(raised)
  local raises = {}
  for i, tie in ipairs(ties) do
    local winner = orders[i].winner
    raises[tie] = { rule = winner, priority = raised[winner] }
    unmentioned[winner] = nil
  end
  if next(unmentioned) then
    return {}
  end
  return raises
end

return priorities
