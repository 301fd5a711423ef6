--- Real Lua source beside luacheck's parser and `load`, and recovery from one damaged token.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua"
local corpus = require "spec.support.corpus"
local decoder = require "luacheck.decoder"
local luacheck = require "luacheck.parser"
local measure = require "bench.measure"

local define = assert(loadfile "examples/lua54.lua")
local lua = define()

---@param run fun(text: string): any
---@return function
local function on_corpus(run)
  return function()
    for _, file in ipairs(corpus) do
      assert(run(file.text))
    end
  end
end

measure.ratio(
  "AST / luacheck.parser",
  { "" },
  1,
  on_corpus(measure.method(lua, "parse")),
  on_corpus(function(text)
    return luacheck.parse(decoder.decode(text))
  end)
)
measure.ratio("check / load", { "" }, 1, on_corpus(measure.method(lua, "check")), on_corpus(load))
print(("building, and a first parse: %.1f ms"):format(1000 * measure.best(10, function()
  define():parse ""
end)))

math.randomseed(1)
local broken, single = 0, 0
for _, file in ipairs(corpus) do
  local text, spans = file.text, {}
  for _, _, from, to in lua:tokens(text) do
    spans[#spans + 1] = { from, to }
  end
  for round = 1, 4 do
    local from, to = table.unpack(spans[math.random(#spans)])
    local damaged = text:sub(1, round % 2 == 0 and from - 1 or to)
      .. " "
      .. text:sub(round % 2 == 0 and to + 1 or from)
    if not lua:check(damaged) then
      broken, single = broken + 1, single + (#select(2, lua:recover(damaged)) == 1 and 1 or 0)
    end
  end
end
print(
  ("one token deleted or doubled: exactly one error in %.1f%% of %d files"):format(
    100 * single / broken,
    broken
  )
)
