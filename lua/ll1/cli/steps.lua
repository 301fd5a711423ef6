--- A trace in words: its actions, and the derivation that it makes.
local ll1 = require("ll1")
local notation = require("ll1.cli.notation")

local steps = {}

--- The trace of a text by the subject's method, and the error if the text is refused.
---@param subject ll1.cli.Subject
---@param text string
---@param name string
---@return table trace
---@return table? err
function steps.record(subject, text, name)
  local grammar, options = subject.grammar, { name = name }
  for option, value in pairs(subject.options) do
    options[option] = value
  end
  return subject:call(grammar.trace, grammar, text, options)
end

---@param trace table
---@param step table
---@return string
function steps.action(trace, step)
  if step.production then
    return step.action .. " " .. notation.production(trace.grammar.productions[step.production])
  elseif step.action == "match" or step.action == "shift" then
    return step.action .. " " .. step.input[1]
  end
  return step.action
end

---@param form string[]
---@param symbols string[]
---@param from integer
---@param to integer?
---@return string[]
local function append(form, symbols, from, to)
  for index = from, to or #symbols do
    if symbols[index] ~= ll1.EOF then
      form[#form + 1] = symbols[index]
    end
  end
  return form
end

--- A retreat undoes every prediction back to the latest one whose rule has another production.
---@param trace ll1.Step[]
---@return string[][]
local function leftmost(trace)
  local productions, last_of = trace.grammar.productions, {}
  for number, production in ipairs(productions) do
    last_of[production.lhs] = number
  end
  local forms, choices, tokens = { { trace.grammar.start } }, {}, trace[1] and trace[1].input
  for _, step in ipairs(trace) do
    if step.action == "predict" then
      local production = productions[step.production]
      choices[#choices + 1] = last_of[production.lhs] ~= step.production and #forms or nil
      local form = append({}, tokens, 1, #tokens - #step.input)
      forms[#forms + 1] = append(append(form, production.rhs, 1), step.stack, 2)
    elseif step.action == "backtrack" then
      for index = #forms, table.remove(choices) + 1, -1 do
        forms[index] = nil
      end
    end
  end
  return forms
end

---@param trace ll1.Step[]
---@return string[][]
local function rightmost_in_reverse(trace)
  local forms = {}
  for _, step in ipairs(trace) do
    if step.action == "reduce" or step.action == "accept" then
      forms[#forms + 1] = append(append({}, step.stack, 1), step.input, 1)
    end
  end
  return forms
end

--- The sentential forms, in the order in which the method finds them.
---@param trace table
---@param method? string
---@return string[][]
function steps.derivation(trace, method)
  return method == "lr" and rightmost_in_reverse(trace) or leftmost(trace)
end

return steps
