-- What the Lua that runs the specs can do, for the few specs that depend on it.
local this_lua = {}

this_lua.is_jit = rawget(_G, "jit") ~= nil

-- 501 for Lua 5.1 and LuaJIT, 504 for Lua 5.4.
this_lua.version = 500 + tonumber(_VERSION:match("%d+$"))

-- Its name for pkg-config.
this_lua.package = "lua" .. _VERSION:match("%d%.%d+")
if this_lua.is_jit then
  this_lua.package = "luajit"
end

-- The command that starts it.
this_lua.command = os.getenv("LL1_LUA") or this_lua.package

this_lua.has_integers = this_lua.version >= 503

return this_lua
