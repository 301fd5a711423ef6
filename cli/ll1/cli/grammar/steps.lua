--- Records the steps of a parse, and words their actions.
local ll1 = require "ll1"
local notation = require "ll1.cli.format.notation"

local steps = {}

--- What `g:trace` returns. Its steps number their productions as `grammar` does.
---@class ll1.cli.Trace
---@field grammar ll1.Grammar
---@field [integer] ll1.Step

--- The trace of a text, and the error if the text is refused.
---@param subject ll1.cli.Subject
---@param input_text string
---@param how { name: string, method: string? } the input's name, and the method to trace by
---@return ll1.cli.Trace
---@return ll1.Error?
function steps.record(subject, input_text, how)
  local options = {}
  for option, value in pairs(subject.options) do
    options[option] = value
  end
  options.name = how.name
  options.method = how.method
  local grammar = subject.grammar
  return subject:call("trace " .. how.name, grammar.trace, grammar, input_text, options)
end

--- As in "predict E -> T X", "predict S -> a b (adaptive)", "match int" or "accept".
---@param trace ll1.cli.Trace
---@param step ll1.Step
---@return string
function steps.action(trace, step)
  if step.production then
    local production = notation.production(trace.grammar.productions[step.production])
    if step.adaptive then
      return ("%s %s (adaptive)"):format(step.action, production)
    end
    return step.action .. " " .. production
  elseif step.action == "match" or step.action == "shift" then
    return step.action .. " " .. ll1.printable(step.input[1])
  end
  return step.action
end

return steps
