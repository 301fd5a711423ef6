-- Real Lua source: the files of installed Debian packages.
local files = {}
local listing = assert(
  io.popen "find -L /usr/share/lua/5.1/pl /usr/share/lua/5.1/luacheck /usr/share/lua/5.1/luarocks -name '*.lua' | LC_ALL=C sort"
)
for path in listing:lines() do
  local file <close> = assert(io.open(path, "rb"))
  local text = file:read "a"
  files[#files + 1] = load(text) and { path = path, text = text } or nil
end
listing:close()
assert(#files > 20, "install lua-penlight, lua-check and luarocks")
return files
