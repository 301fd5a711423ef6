--- Starts busted on the Lua that runs this file. The `busted` command is tied to one Lua.
arg[0] = "busted"
require "busted.runner" { standalone = false }
