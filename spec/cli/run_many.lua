-- A program that runs the command once for each line of its standard input, all in one process.
-- A line holds the arguments, parted by spaces. After each run it prints a form feed and the status.
local cli = require "ll1.cli"

for line in io.lines() do
  local argv = {}
  for word in line:gmatch "%S+" do
    argv[#argv + 1] = word
  end
  local status = cli.main(argv)
  io.stdout:write("\f", status, "\n")
  io.stdout:flush()
end
