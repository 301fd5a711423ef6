--- The `ll1` command: reads the arguments, runs one command, and gives its exit status.
local analysis = require("ll1.cli.analysis")
local arguments = require("ll1.cli.arguments")
local failure = require("ll1.cli.failure")
local parsing = require("ll1.cli.parsing")
local Subject = require("ll1.cli.subject")

local cli = {}

--- Each returns false when it has reported a refused grammar or input.
---@type table<string, fun(subject: ll1.cli.Subject, args: table): boolean>
local COMMANDS = {
  check = analysis.check,
  sets = analysis.sets,
  table = analysis.table,
  transform = analysis.transform,
  sample = analysis.sample,
  emit = analysis.emit,
  parse = parsing.parse,
  tokens = parsing.tokens,
  trace = parsing.trace,
  repl = require("ll1.cli.repl"),
  report = require("ll1.cli.report"),
}

---@param argv string[]
---@return boolean
local function run(argv)
  local args = arguments.parse(argv)
  local succeeded = COMMANDS[args.command](Subject.load(args.grammar, args), args)
  local flushed, problem = io.stdout:flush()
  if not flushed then
    failure.refuse("ll1: cannot write the output: " .. problem)
  end
  return succeeded
end

---@param argv string[]
---@return integer status 0, 1 for a refused grammar or input, 2 for wrong usage
function cli.main(argv)
  local ran, result = pcall(run, argv)
  if not ran then
    return failure.report(result)
  end
  return result and 0 or failure.REFUSED
end

return cli
