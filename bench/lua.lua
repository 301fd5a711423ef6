--- Measures the parsing of real Lua source beside luacheck's parser, `load`, and a loop in C that
--- only makes the same AST.

-- Debian installs luacheck for Lua 5.1 only.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua"

local compat = require "ll1.support.compat"
local corpus = require "spec.support.corpus"
local luacheck_decoder = require "luacheck.decoder"
local luacheck_parser = require "luacheck.parser"
local measure = require "bench.measure"
local recording = require "bench.recording"

local REPLAY_ROUNDS = 15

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

--- The loop makes the same tables and strings in the same order, from a recording. Both sides drop
--- each AST at once, and run in one heap with the collector on, so both pay for freeing as well.
local function compare_with_replay()
  local replays = {}
  for i, file in ipairs(corpus) do
    local ast = assert(lua:parse(file.text))
    replays[i] = recording.of(ast)
    assert(measure.same(ast, replays[i]()))
  end
  local function parse_all()
    for _, file in ipairs(corpus) do
      lua:parse(file.text)
    end
  end
  local function replay_all()
    for _, replay in ipairs(replays) do
      replay()
    end
  end
  local ours, loop = measure.best(REPLAY_ROUNDS, parse_all, replay_all)
  local line = "%-38s %6.2fx  (%.1f ms, %.1f ms)"
  print(line:format("time of AST / of only making it in C", ours / loop, 1000 * ours, 1000 * loop))
end

local function time_building()
  local seconds = measure.best(10, function()
    build():parse ""
  end)
  print(("building, and a first parse: %.1f ms"):format(1000 * seconds))
end

compare_on_corpus("AST / luacheck.parser", measure.method(lua, "parse"), parse_with_luacheck)
compare_on_corpus("check / load", measure.method(lua, "check"), compat.load)
compare_with_replay()
time_building()
