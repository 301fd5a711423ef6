--- Measures what the contextual lexer costs: JSON and Lua beside the same grammars under the plain
--- one. The section `scaling` has its worst cases.
local ll1 = require "ll1"
local measure = require "bench.measure"
local variants = require "bench.variants"

---@param name string
---@param plain table
---@param inputs string[][]
local function compare_lexers(name, plain, inputs)
  local contextual = ll1.parser(plain.grammar, { lexer = "contextual" })
  local label = name .. " %s, contextual / plain"
  variants.compare { label = label, ours = contextual, peer = plain, inputs = inputs }
end

--- The Lua example with its keywords reserved, as they are in Lua.
---@return table
local function lua_with_reserved_keywords()
  local example = measure.read "examples/lua54.lua"
  local changed, count = example:gsub("\n  soft = ", "\n  reserved = true,%0")
  assert(count == 1, "the example's soft keywords have changed")
  return measure.run(changed)
end

compare_lexers("JSON", dofile "examples/json.lua", variants.JSON_INPUTS)
compare_lexers("Lua", dofile "examples/lua54.lua", { variants.LUA_FILES })
compare_lexers("reserved", lua_with_reserved_keywords(), { variants.LUA_FILES })
