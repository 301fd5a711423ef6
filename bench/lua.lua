--- Measures the parsing of real Lua source beside luacheck's parser and `load`, and how well
--- recovery does on one damaged token.

-- Debian installs luacheck for Lua 5.1 only.
package.path = package.path .. ";/usr/share/lua/5.1/?.lua;/usr/share/lua/5.1/?/init.lua"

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

---@alias bench.Span { from: integer, to: integer }

---@param text string
---@return bench.Span[]
local function token_spans(text)
  local spans = {}
  for _, _, from, to in lua:tokens(text) do
    table.insert(spans, { from = from, to = to })
  end
  return spans
end

---@param text string
---@param token bench.Span
---@return string
local function doubled(text, token)
  return text:sub(1, token.to) .. " " .. text:sub(token.from)
end

---@param text string
---@param token bench.Span
---@return string
local function deleted(text, token)
  return text:sub(1, token.from - 1) .. " " .. text:sub(token.to + 1)
end

--- Damages four copies of each file. Of those that no longer parse, each should give one error.
local function count_recoveries()
  math.randomseed(1)
  local broken = 0
  local with_one_error = 0
  for _, file in ipairs(corpus) do
    local spans = token_spans(file.text)
    for _, damage in ipairs { doubled, deleted, doubled, deleted } do
      local damaged = damage(file.text, spans[math.random(#spans)])
      if not lua:check(damaged) then
        broken = broken + 1
        local _, errors = lua:recover(damaged)
        if #errors == 1 then
          with_one_error = with_one_error + 1
        end
      end
    end
  end
  local percent = 100 * with_one_error / broken
  print(
    ("one token deleted or doubled: exactly one error in %.1f%% of %d files"):format(
      percent,
      broken
    )
  )
end

compare_on_corpus("AST / luacheck.parser", measure.method(lua, "parse"), parse_with_luacheck)
compare_on_corpus("check / load", measure.method(lua, "check"), load)
time_building()
count_recoveries()
