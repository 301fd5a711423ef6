--- The shortest routes from the start rule to the others, measured in the tokens read on the way.
---
---     S -> a A | b b A c         A -> ε | c
---
--- The shortest route to A is `a • A`. But the conflict in A shows only where c can follow it, and
--- the shortest route to such a place is `b b • A c`. So a search finds both kinds.
local Analysis = require "ll1.model.analysis"
local Item = require "ll1.model.item"
local TERMINAL = require "ll1.support.terminal"

local routes = {}

--- What a symbol that derives no sentence counts as, so that a route avoids it if it can.
local DEAD_END_LENGTH = 10000

--- The last step of a route. That of the start rule has only a length.
---@class ll1.Route
---@field length integer
---@field production ll1.Production? where the rule stands
---@field at integer? its position there
---@field before ll1.Route? the route to that production's rule

---@class ll1.Routes
---@field anywhere table<integer, ll1.Route> by rule
---@field followed table<integer, ll1.Route> by rule, to where the follower can come after it

---@param analysis ll1.Analysis
---@param item integer
---@return integer
local function length_of(analysis, item)
  if Item.is_mark(item) then
    return 0
  end
  return analysis.shortest[item] or DEAD_END_LENGTH
end

--- A rule goes on the list of work each time that a shorter route to it is found. So when the list
--- is done, no route can be made shorter by one more step, and all are the shortest.
---@param analysis ll1.Analysis
---@param follower integer
---@return ll1.Routes
local function search(analysis, follower)
  local model = analysis.model
  local anywhere = {}
  local followed = {}
  local work = {}

  local function offer(best, rule, route)
    if not best[rule] or route.length < best[rule].length then
      best[rule] = route
      work[#work + 1] = { best = best, rule = rule }
    end
  end

  local function is_followed(production, at, whole_is_followed)
    local first, nullable = Analysis.first_from(analysis, production, at + 1)
    return first[follower] or (nullable and whole_is_followed)
  end

  offer(anywhere, model.start, { length = 0 })
  if follower == TERMINAL.END then
    offer(followed, model.start, { length = 0 })
  end
  for _, task in ipairs(work) do
    local before = task.best[task.rule]
    for _, production in ipairs(model.rules[task.rule]) do
      local length = before.length
      for at, item in ipairs(production) do
        if Item.is_rule(model, item) then
          local route = { length = length, production = production, at = at, before = before }
          offer(anywhere, item, route)
          if follower ~= TERMINAL.NONE and is_followed(production, at, task.best == followed) then
            offer(followed, item, route)
          end
        end
        length = length + length_of(analysis, item)
      end
    end
  end
  return { anywhere = anywhere, followed = followed }
end

--- The steps of a shortest route to a rule, the last first. With a `follower`, it leads to where
--- that terminal can come after the rule, if there is such a place.
---@param analysis ll1.Analysis
---@param rule integer
---@param follower integer?
---@return ll1.Route[]
function routes.steps_to(analysis, rule, follower)
  local wanted = follower or TERMINAL.NONE
  local found = analysis.routes[wanted] or search(analysis, wanted)
  analysis.routes[wanted] = found

  local steps = {}
  local route = found.followed[rule] or found.anywhere[rule]
  while route and route.production do
    steps[#steps + 1] = route
    route = route.before
  end
  return steps
end

return routes
