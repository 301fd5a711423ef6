--- Measures what Unicode classes cost: the time to build a scanner with them, and the speed of its
--- names on ASCII input beside names that are ASCII only.
local ll1 = require "ll1"
local measure = require "bench.measure"

local KEYWORDS = 300
local BUILD_ROUNDS = 7

--- Words of five to nine letters, from a fixed sequence of numbers.
---@param count integer
---@return string[]
local function make_words(count)
  local words = {}
  local seed = 1
  for i = 1, count do
    local letters = {}
    for j = 1, 5 + i % 5 do
      seed = seed * 16807 % 2147483647
      letters[j] = string.char(("a"):byte() + seed % 26)
    end
    words[i] = table.concat(letters)
  end
  return words
end

local keywords = "'" .. table.concat(make_words(KEYWORDS), "' | '") .. "'"

---@param first string what starts a name
---@param later string what continues one
---@return table
local function definition(first, later)
  local name = first .. later .. "*"
  return {
    tokens = { name = name, variable = "%$" .. name, label = name .. ":" },
    rules = { text = "(name | variable | label | " .. keywords .. ")*" },
  }
end

local unicode = definition([=[[\p{L}_]]=], [=[[\p{L}\p{Nd}_]]=])
for _, lexer in ipairs { "plain", "contextual" } do
  local seconds = measure.best(BUILD_ROUNDS, function()
    ll1.parser(unicode, { lexer = lexer })
  end)
  print(("%-38s %6.1f ms"):format("build with all letters, " .. lexer, seconds * 1000))
end

measure.ratio {
  label = "ASCII input, \\p{L} / %a",
  inputs = { table.concat(make_words(200000), " ") },
  ours = measure.method(ll1.parser(unicode), "check"),
  peer = measure.method(ll1.parser(definition("[%a_]", "[%w_]")), "check"),
}
