-- Real Lua source, as a list of { path =, text = }: the files of three installed Debian packages
-- that this version of Lua compiles.
local command = require "spec.support.command"
local compat = require "ll1.support.compat"

local FOLDERS = "/usr/share/lua/5.1/pl /usr/share/lua/5.1/luacheck /usr/share/lua/5.1/luarocks"

local files = {}
for _, path in ipairs(command.lines("find -L " .. FOLDERS .. " -name '*.lua' | LC_ALL=C sort")) do
  local text = command.read(path)
  if compat.load(text) then
    table.insert(files, { path = path, text = text })
  end
end
assert(#files > 20, "install lua-penlight, lua-check and luarocks")

return files
