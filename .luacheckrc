std = "lua54"
-- StyLua wraps the code; it leaves long strings and annotations whole.
max_line_length = false
files["spec"] = { std = "+busted" }
-- The library uses only what every Lua has, and takes the rest from two files.
files["lua"] = { std = "min" }
files["lua/ll1/support/compat.lua"] = { std = "max" }
files["lua/ll1/support/older_lua.lua"] = { std = "max" }
files["examples/neovim"] = { read_globals = { "vim" } }
files["spec/install/neovim.lua"] = { globals = { "vim" } }
