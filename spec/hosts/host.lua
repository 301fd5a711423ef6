-- Runs Lua code in a process of its own, as a host that is set up in some way would.
local command = require "spec.support.command"
local this_lua = require "spec.support.this_lua"

local host = {}

-- What the code returns, which must be a string. It may take away any library. `variables` are
-- settings of the environment, as the shell writes them.
function host.run(code, variables)
  local script = ("local out = io.stdout; out:write((function() %s end)())"):format(code)
  local line = ("%s %s -e %s 2>&1"):format(variables or "", this_lua.command, command.quote(script))
  local output, status = command.shell(line)
  assert(status == 0, output)
  return output
end

-- Fails at the first line of a host's transcript that is not as in this process.
function host.check_transcript(setup, variables)
  local transcript = host.run(setup .. " return (require 'spec.hosts.transcript')", variables)
  local next_line = (transcript .. "\n"):gmatch "(.-)\n"
  for expected in (require "spec.hosts.transcript" .. "\n"):gmatch "(.-)\n" do
    local line = next_line()
    assert(line == expected, ("expected\n%s\nbut got\n%s"):format(expected, tostring(line)))
  end
  assert(next_line() == nil, "the host's transcript is longer")
end

return host
