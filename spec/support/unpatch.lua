-- A busted helper, which .busted names. Penlight, which busted loads, adds functions of later Luas
-- to the standard library. This takes them out again, so that a use of one in ll1 fails the specs.
local this_lua = require "spec.support.this_lua"

local function remove_if_written_in_lua(library, name)
  if library[name] and debug.getinfo(library[name], "S").what == "Lua" then
    library[name] = nil
  end
end

remove_if_written_in_lua(_G, "warn")
remove_if_written_in_lua(package, "searchpath")

-- Some builds of LuaJIT have these two, but ll1 cannot count on that.
if this_lua.version == 501 then
  rawset(table, "pack", nil)
  rawset(table, "unpack", nil)
end
