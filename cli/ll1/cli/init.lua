--- The `ll1` command. It reads the arguments, runs one command, and gives its exit status.
---
--- The command is a rock of its own, so it knows the library only through `require "ll1"` and the
--- reference, and takes what differs between Luas from `ll1.support.compat`. Each line here uses only
--- the lines above it:
---
---     format/                    values, trees and productions as text
---     terminal, failure, files   the streams, and the way that a command ends early
---     arguments                  the command line
---     grammar/                   the grammar file, its problems, its verdict and its traces
---     report/                    the HTML page
---     commands/                  a file for each command
local arguments = require "ll1.cli.arguments"
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"

local cli = {}

local SUCCESS = 0

--- What each file of `commands/` returns. It gives false if it has reported a refused grammar or
--- input, and it may also end early through `failure`.
---@alias ll1.cli.Command fun(args: ll1.cli.Arguments): boolean

---@param argv string[]
---@return integer status
local function run(argv)
  local args = arguments.parse(argv)
  ---@type ll1.cli.Command
  local command = require("ll1.cli.commands." .. args.command)
  local succeeded = command(args)
  files.flush_output()
  if not succeeded then
    return failure.REFUSED
  end
  return SUCCESS
end

---@param argv string[]
---@return integer status 0, 1 for a refused grammar or input, 2 for wrong usage
function cli.main(argv)
  local finished, result = pcall(run, argv)
  if not finished then
    failure.report(result)
    return failure.status(result)
  end
  return result
end

return cli
