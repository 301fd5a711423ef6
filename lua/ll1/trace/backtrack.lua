--- The plain top-down search, which tries a rule's productions in order and retreats when one fails.
--- For the grammar
---
---     1  S -> a b
---     2  S -> a c
---
--- and the input `a c`, the steps are:
---
---     action     stack    input
---     predict 1  S $      a c $      production 2 is left as a choice
---     match      a b $    a c $
---     backtrack  b $      c $        goes back to the latest choice
---     predict 2  S $      a c $
---     match      a c $    a c $
---     match      c $      c $
---     accept     $        $
local drafts = require "ll1.explain.drafts"
local left_recursion = require "ll1.explain.left_recursion"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local Log = require "ll1.trace.log"
local probe = require "ll1.trace.probe"
local problems = require "ll1.problems"
local Stack = require "ll1.trace.stack"

--- A way to go on: the production that is tried next, if a rule is on top of the stack.
---@class ll1.Attempt: ll1.Configuration
---@field way integer its position among the productions of that rule

--- The furthest token at which the search has failed.
---@class ll1.DeadEnd
---@field at integer
---@field wanted table<integer, true> the symbols that it tried to match there

--- Raises if the start reaches a left-recursive rule, which the search would expand without end.
---@param analysis ll1.Analysis
local function refuse_left_recursion(analysis)
  local recursive = {}
  for rule in pairs(analysis.left_recursive) do
    if analysis.reachable[rule] then
      recursive[rule] = true
    end
  end
  problems.insist(function(found)
    left_recursion.report(found, analysis, analysis.model, recursive, { transform = false })
    drafts.word_all(found)
  end)
end

---@param analysis ll1.Analysis
---@return table<integer, integer[]> the numbers of each rule's productions
local function productions_by_rule(analysis)
  local numbers = {}
  for number, rule in ipairs(analysis.left_sides) do
    lists.add_under(numbers, rule, number)
  end
  return numbers
end

---@param dead_end ll1.DeadEnd
---@param failed ll1.Attempt
local function note_failure(dead_end, failed)
  if failed.at > dead_end.at then
    dead_end.at = failed.at
    dead_end.wanted = {}
  end
  if failed.at == dead_end.at then
    dead_end.wanted[failed.stack.symbol] = true
  end
end

--- Every way of parsing that has not failed yet goes through `now` or through one of `choices`.
---@param analysis ll1.Analysis
---@param log ll1.Log
---@return "accepted"|"refused"|"gave_up"
---@return ll1.DeadEnd
local function search(analysis, log)
  local by_rule = productions_by_rule(analysis)
  local dead_end = { at = 1, wanted = {} }
  local choices = {}
  local now = { stack = Stack.goal(analysis.model), at = 1, way = 1 }
  for _ = 1, limits.max_backtrack_steps do
    local stack, at = now.stack, now.at
    local numbers = by_rule[stack.symbol]
    if numbers then
      local number = numbers[now.way]
      Log.add(log, "predict", now, number)
      if now.way < #numbers then
        choices[#choices + 1] = { stack = stack, at = at, way = now.way + 1 }
      end
      now = { stack = Stack.expand(stack, analysis.productions[number]), at = at, way = 1 }
    elseif stack.symbol ~= log.terminals[at] then
      note_failure(dead_end, now)
      if #choices == 0 then
        return "refused", dead_end
      end
      Log.add(log, "backtrack", now)
      now = table.remove(choices)
    elseif stack.below then
      Log.add(log, "match", now)
      now = { stack = stack.below, at = Log.next_position(log, at), way = 1 }
    else
      Log.add(log, "accept", now)
      return "accepted", dead_end
    end
  end
  return "gave_up", dead_end
end

---@param message string
---@return ll1.Failure
local function failure_at_start(message)
  return {
    kind = "failed",
    message = message,
    offset = 1,
    line = 1,
    column = 1,
    before = "",
    after = "",
  }
end

--- Searches. A failure is at the furthest token that any way of parsing reached.
---@param analysis ll1.Analysis
---@param opened ll1.Input
---@param log ll1.Log gets the steps
---@return ll1.Failure?
return function(analysis, opened, log)
  refuse_left_recursion(analysis)
  local outcome, dead_end = search(analysis, log)
  if outcome == "accepted" then
    return nil
  end
  local syntax = analysis.model.syntax
  local failure = probe.failure_at(syntax, opened, log.terminals, dead_end.at, dead_end.wanted)
  if not failure then
    failure = failure_at_start "the grammar has no sentence"
  end
  if outcome == "gave_up" then
    local format = "backtracking gave up: it used up its step budget, the limit of %d"
    failure.kind = "failed"
    failure.message = format:format(limits.max_backtrack_steps)
  end
  return failure
end
