std = "lua54"
-- StyLua wraps the code; it leaves long strings and annotations whole.
max_line_length = false
files["spec"] = { std = "+busted" }
files["lua/ll1/support/compat.lua"] = { std = "max" }
