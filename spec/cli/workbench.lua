-- A scratch folder for the specs of the command, with shorthand for runs of a known outcome.
local command = require "spec.support.command"
local contains = require("spec.support.helpers").contains
local json = require "dkjson"

local workbench = {}

-- What every workbench has as sum.lua. It needs rewriting, and it has two warnings.
workbench.SUM = [[
local ll1 = require("ll1")
return {
  start = "sum",
  tokens = { number = { "%d+", ll1.number }, word = "%a+" },
  rules = {
    sum = {
      { "sum '+' number", function(a, b) return a + b end },
      { "'-' number", function(a) return -a end },
      "number",
    },
    spare = "'?'",
  },
}
]]

local methods = {}

-- A run that must end with a status, and whose standard error must hold each further argument.
function methods:fails(status, arguments, ...)
  local run = self:ll1(arguments)
  assert(run.status == status, ("status %d:\n%s"):format(run.status, run.err))
  contains(run.err, ...)
  return run
end

-- The standard output of a run that must succeed.
function methods:output(arguments, stdin)
  local run = self:ll1(arguments, stdin)
  assert(run.status == 0, run.err)
  return run.out
end

-- The JSON document of a run that must succeed.
function methods:data(arguments, stdin)
  return (assert(json.decode(self:output(arguments .. " --json", stdin))))
end

-- Both streams of a run, as they arrive in one pipe.
function methods:merged(arguments)
  return (self:shell(("%s %s 2>&1 </dev/null"):format(command.program, arguments)))
end

-- What a terminal shows of a run. `setting` gives a value to NO_COLOR.
function methods:on_terminal(setting, arguments)
  local line = command.quote(command.program .. " " .. arguments)
  return (self:shell(("TERM=xterm %s script -qc %s .log </dev/null"):format(setting, line)))
end

-- Writes value.lua, a grammar whose one action returns an expression.
function methods:returning(expression)
  local source = 'return { rules = { s = { "", function() return %s end } } }'
  return self:write("value.lua", source:format(expression))
end

-- A scratch folder of `spec.support.command` that has the methods above too.
function workbench.new()
  local folder = command.scratch()
  for name, method in pairs(methods) do
    folder[name] = method
  end
  folder:write("sum.lua", workbench.SUM)
  return folder
end

return workbench
