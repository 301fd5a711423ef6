--- Factors one rule, by two steps that take turns. Rivals that start alike are merged: their prefix
--- stays, and a new rule stands for their remainders. Rivals that start differently have the rules
--- that they start with written out, until they do start alike.
---
---     S -> A x | a y        write out A:   S  -> a x | a y
---     A -> a                merge:         S  -> a S'
---                                          S' -> x | y
---
--- The same set of remainders is always the same rule, as in the subset construction. That is how
--- two loops that run side by side become one:
---
---     S -> a+ b | a* c      S  -> a S' | c
---                           S' -> a S' | b | c
---
--- S' stands for "more rounds of a+, then b" and "more rounds of a*, then c". One more `a` leaves
--- just those again.
---
--- The remainders need not ever repeat, as with nested brackets. So the work has a budget.
local byte_order = require "ll1.support.byte_order"
local conflicts = require "ll1.rewrite.factoring.conflicts"
local edits = require "ll1.rewrite.edits"
local Item = require "ll1.model.item"
local lists = require "ll1.support.lists"
local prefix = require "ll1.rewrite.factoring.prefix"
local Production = require "ll1.model.production"
local rivals = require "ll1.rewrite.factoring.rivals"

--- Each step of writing out goes over all the rivals. This many of them cost as much as one item.
local RIVALS_PER_ITEM = 8

--- What the rules that are factored from one analysis share.
---@class ll1.FactoringPass
---@field analysis ll1.Analysis of the model before
---@field model ll1.Model the copy that is being changed
---@field claims_of ll1.Claims what makes productions rivals
---@field conflicts ll1.FactoringConflicts
---@field blocked_by_closures table<string, true> the author's rules in which closures stood in the way
---@field runs_closure table<integer, true>? by symbol, once it has been needed

--- A rule that is waiting for its productions.
---@class ll1.PendingRule
---@field rule integer
---@field remainders ll1.Production[] they hold only symbols that the analysis knows
---@field depth integer how many new rules lead to it, itself included

---@class ll1.RuleFactoring
---@field pass ll1.FactoringPass
---@field rule integer
---@field max_depth number from this depth on, rivals are merged but nothing is written out
---@field budget number the items that may still be written
---@field depth integer that of the pending rule in hand
---@field pending ll1.PendingRule[]
---@field rule_by_key table<string, integer> the new rules, by their remainders

--- A text that is the same for the same set of remainders, in whatever order.
---@param remainders ll1.Production[]
---@return string
local function key_of(remainders)
  local keys = {}
  for i, remainder in ipairs(remainders) do
    keys[i] = table.concat(remainder, " ")
    if remainder.greedy then
      keys[i] = keys[i] .. " greedy"
    end
  end
  return table.concat(byte_order.sort(keys), "|")
end

--- The rule for a set of remainders. A new one is left pending.
---@param self ll1.RuleFactoring
---@param remainders ll1.Production[]
---@return integer
local function rule_for(self, remainders)
  local key = key_of(remainders)
  local rule = self.rule_by_key[key]
  if not rule then
    rule = edits.derive_continuation(self.pass.model, self.rule)
    self.rule_by_key[key] = rule
    table.insert(self.pending, { rule = rule, remainders = remainders, depth = self.depth + 1 })
  end
  return rule
end

--- One production for several: their first `length` items, and a rule for what remains. As in a
--- textbook, the remainders with no symbol come last.
---@param self ll1.RuleFactoring
---@param productions ll1.Production[]
---@param length integer
---@return ll1.Production
local function merge(self, productions, length)
  local merged = Production.slice(productions[1], 1, length)
  local remainders = {}
  local empty = {}
  for _, production in ipairs(productions) do
    merged.greedy = merged.greedy and production.greedy
    local remainder = Production.slice(production, length + 1)
    -- The merged production has the guard, which has been asked by the time that this is reached.
    remainder.guard = nil
    self.budget = self.budget - (#remainder + 1)
    if Production.head(remainder) then
      remainders[#remainders + 1] = remainder
    else
      empty[#empty + 1] = remainder
    end
  end
  merged[length + 1] = rule_for(self, lists.append(remainders, empty))
  return merged
end

---@param model ll1.Model
---@param rule integer
---@return boolean
local function always_starts_with_terminal(model, rule)
  for _, production in ipairs(model.rules[rule]) do
    local head = Production.head(production)
    if not head or not Item.is_terminal(model, head) then
      return false
    end
  end
  return true
end

--- Which to write out, of the rules that some productions start with. That is the one of the
--- highest rank, which may turn out to start with the others. If none of them starts with a rule
--- it is all at once, so that a choice of thousands takes one step.
---@param analysis ll1.Analysis
---@param productions ll1.Production[]
---@return table<integer, true>
local function choose_heads(analysis, productions)
  local model = analysis.model
  local heads = {}
  local outermost = nil
  local all_at_once = true
  for _, production in ipairs(productions) do
    local head = Production.head(production)
    if Item.is_rule(model, head) and not heads[head] then
      heads[head] = true
      all_at_once = all_at_once and always_starts_with_terminal(model, head)
      if not outermost or analysis.rank[head] > analysis.rank[outermost] then
        outermost = head
      end
    end
  end
  if all_at_once then
    return heads
  end
  return { [outermost] = true }
end

--- The productions with some of their first rules written out, or nil if that cannot be done.
---@param self ll1.RuleFactoring
---@param productions ll1.Production[]
---@return ll1.Production[]?
local function write_out(self, productions)
  if self.depth >= self.max_depth or self.budget < 0 then
    return nil
  end
  local analysis = self.pass.analysis
  local is_chosen = choose_heads(analysis, productions)
  if not next(is_chosen) then
    return nil
  end
  local result = {}
  for _, production in ipairs(productions) do
    local at = Production.next_symbol(production, 1)
    if is_chosen[production[at]] then
      for _, inner in ipairs(analysis.model.rules[production[at]]) do
        local written_out = Production.substitute(production, at, inner)
        self.budget = self.budget - (#written_out + 1)
        result[#result + 1] = written_out
      end
    else
      result[#result + 1] = production
    end
  end
  self.budget = self.budget - math.floor(#productions / RIVALS_PER_ITEM)
  return result
end

local add_factored

--- Writes out some productions and factors the result, or else adds them as they are.
---@param self ll1.RuleFactoring
---@param result ll1.Production[]
---@param productions ll1.Production[]
local function add_written_out(self, result, productions)
  local written_out = write_out(self, productions)
  if written_out then
    add_factored(self, result, written_out)
  else
    lists.append(result, productions)
  end
end

--- Adds a production that has no rival. If a rule in it has a FIRST/FOLLOW conflict with what comes
--- next, that rule is brought to the front of a remainder and written out there. The conflict then
--- shows as one between rivals:
---
---     S -> x A a b          S  -> x S'               S'  -> a S''
---     A -> a | ε            S' -> a a b | a b        S'' -> a b | b
---@param self ll1.RuleFactoring
---@param result ll1.Production[]
---@param production ll1.Production
local function add_unrivalled(self, result, production)
  local at = nil
  if self.depth < self.max_depth then
    at = conflicts.first_follow_position(self.pass.analysis, self.pass.conflicts, production)
  end
  if not at then
    result[#result + 1] = production
  elseif production.guard then
    result[#result + 1] = merge(self, { production }, 0)
  elseif at > Production.next_symbol(production, 1) then
    result[#result + 1] = merge(self, { production }, at - 1)
  else
    add_written_out(self, result, { production })
  end
end

--- Adds a group of several rivals. Those that share a `when` are merged before their first item,
--- so that it is asked once, and compete in the new rule.
---@param self ll1.RuleFactoring
---@param result ll1.Production[]
---@param group ll1.Production[]
local function add_rivals(self, result, group)
  if group[1].guard then
    result[#result + 1] = merge(self, group, 0)
    return
  end
  local shared, obstacle = prefix.find(self.pass, group)
  if shared then
    result[#result + 1] = merge(self, shared.productions, shared.length)
    return
  end
  if obstacle == "closures" then
    self.pass.blocked_by_closures[self.pass.model.symbols[self.rule].owner] = true
  end
  add_written_out(self, result, group)
end

--- Adds to `result` productions that match what the given ones do, with the same marks in the same
--- order, and that no longer compete wherever that could be helped.
---@param self ll1.RuleFactoring
---@param result ll1.Production[]
---@param productions ll1.Production[]
function add_factored(self, result, productions)
  for _, group in ipairs(rivals.group(self.pass.analysis, productions, self.pass.claims_of)) do
    if #group == 1 then
      add_unrivalled(self, result, group[1])
    else
      add_rivals(self, result, group)
    end
  end
end

--- Factors a rule of `pass.model`. If that would go over the budget, it changes nothing.
---@param pass ll1.FactoringPass
---@param rule integer
---@param bounds { max_depth: number, budget: number }
---@return boolean finished
---@return number budget_left below zero if it did not finish
return function(pass, rule, bounds)
  local model = pass.model
  local next_number = model.next_number
  local before = pass.analysis.model.rules[rule]
  local self = {
    pass = pass,
    rule = rule,
    max_depth = bounds.max_depth,
    budget = bounds.budget,
    pending = { { rule = rule, remainders = before, depth = 0 } },
    rule_by_key = {},
  }
  -- Factoring a pending rule may add more to the list.
  for _, pending in ipairs(self.pending) do
    self.depth = pending.depth
    local productions = {}
    add_factored(self, productions, pending.remainders)
    if self.budget < 0 then
      edits.truncate(model, next_number)
      model.rules[rule] = before
      return false, self.budget
    end
    model.rules[pending.rule] = productions
  end
  return true, self.budget
end
