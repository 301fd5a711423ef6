--- Measures the parsing of real Lua source beside luacheck's parser and `load`.

-- Debian installs luacheck for Lua 5.1 only.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua"

local compat = require "ll1.support.compat"
local corpus = require "spec.support.corpus"
local luacheck_decoder = require "luacheck.decoder"
local luacheck_parser = require "luacheck.parser"
local measure = require "bench.measure"

local build = assert(loadfile "examples/lua54.lua")
local lua = build()

--- Compares two functions on the corpus as a whole. Both must accept every file.
---@param label string
---@param ours fun(text: string): any
---@param peer fun(text: string): any
local function compare_on_corpus(label, ours, peer)
  local function on_every_file(run)
    return function()
      for _, file in ipairs(corpus) do
        assert(run(file.text))
      end
    end
  end
  local one_unused_input = { "" }
  measure.ratio {
    label = label,
    inputs = one_unused_input,
    ours = on_every_file(ours),
    peer = on_every_file(peer),
  }
end

---@param text string
---@return table
local function parse_with_luacheck(text)
  return luacheck_parser.parse(luacheck_decoder.decode(text))
end

local function time_building()
  local seconds = measure.best(10, function()
    build():parse ""
  end)
  print(("building, and a first parse: %.1f ms"):format(1000 * seconds))
end

compare_on_corpus("AST / luacheck.parser", measure.method(lua, "parse"), parse_with_luacheck)
compare_on_corpus("check / load", measure.method(lua, "check"), compat.load)
time_building()
