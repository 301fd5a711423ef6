--- Finds the sentential forms that a trace goes through.
local ll1 = require "ll1"

local derivation = {}

--- Adds a stretch of symbols to a form, without the end marker.
---@param form string[]
---@param symbols string[]
---@param from integer
---@param to integer
local function append(form, symbols, from, to)
  for index = from, to do
    if symbols[index] ~= ll1.EOF then
      form[#form + 1] = symbols[index]
    end
  end
end

--- The form after a prediction: what has been read, the right side, and the rest of the stack.
---@param tokens string[] the whole input
---@param step ll1.Step
---@param rhs string[]
---@return string[]
local function form_after_prediction(tokens, step, rhs)
  local form = {}
  append(form, tokens, 1, #tokens - #step.input)
  append(form, rhs, 1, #rhs)
  append(form, step.stack, 2, #step.stack)
  return form
end

--- The number of each rule's last production.
---@param grammar ll1.Grammar
---@return table<string, integer>
local function last_productions(grammar)
  local last = {}
  for number, production in ipairs(grammar.productions) do
    last[production.lhs] = number
  end
  return last
end

--- The leftmost derivation of a top-down trace, without its abandoned attempts.
---
--- Each prediction adds a form. Backtracking undoes every prediction back to the latest one whose
--- rule has another production. So `retreats` holds, for each such prediction that still stands,
--- how many forms there were before it. For `S -> a b | a c` on the input `a c`:
---
---     step                forms        retreats
---     predict S -> a b    S, a b       1
---     match a             S, a b       1
---     backtrack           S
---     predict S -> a c    S, a c
---@param trace ll1.cli.Trace
---@return string[][]
local function leftmost(trace)
  local forms = { { trace.grammar.start } }
  if #trace == 0 then
    return forms
  end
  local tokens = trace[1].input
  local last_production = last_productions(trace.grammar)
  local retreats = {}
  for _, step in ipairs(trace) do
    if step.action == "predict" then
      local production = trace.grammar.productions[step.production]
      if step.production ~= last_production[production.lhs] then
        retreats[#retreats + 1] = #forms
      end
      forms[#forms + 1] = form_after_prediction(tokens, step, production.rhs)
    elseif step.action == "backtrack" then
      local kept = table.remove(retreats)
      while #forms > kept do
        forms[#forms] = nil
      end
    end
  end
  return forms
end

--- The rightmost derivation of a bottom-up trace, in reverse. Before each reduction, and at the
--- end, the stack and the remaining input make up a form.
---@param trace ll1.cli.Trace
---@return string[][]
local function rightmost_in_reverse(trace)
  local forms = {}
  for _, step in ipairs(trace) do
    if step.action == "reduce" or step.action == "accept" then
      local form = {}
      append(form, step.stack, 1, #step.stack)
      append(form, step.input, 1, #step.input)
      forms[#forms + 1] = form
    end
  end
  return forms
end

--- The sentential forms, in the order in which the method finds them.
---@param trace ll1.cli.Trace
---@param method string?
---@return string[][]
function derivation.forms(trace, method)
  if method == "lr" then
    return rightmost_in_reverse(trace)
  end
  return leftmost(trace)
end

return derivation
