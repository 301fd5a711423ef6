--- Time and peak memory at one and ten times a size, each in a process of its own.
local measure = require "bench.measure"

local JSON = 'local p = dofile "examples/json.lua" '
local CASES = {
  { "flat list", 500000, JSON .. 'assert(p:parse("[" .. ("1,"):rep(n) .. "1]"))' },
  {
    "right recursion",
    100000,
    [[assert(ll1.parser { rules = { s = { "'x' s?", tag = "S" } } }:parse(("x"):rep(n)))]],
  },
  { "deep nesting", 100000, JSON .. 'assert(p:parse(("["):rep(n) .. ("]"):rep(n)))' },
  { "one huge token", 10000000, JSON .. [[assert(p:parse('"' .. ("x"):rep(n) .. '"'))]] },
  {
    "recovery from junk",
    20000,
    [[math.randomseed(1)
    dofile("examples/lua54.lua"):recover((("."):rep(n):gsub(".", function() return string.char(math.random(32, 126)) end)):gsub("[-[]", "\n"), nil)]],
  },
  {
    "unclosed comments",
    100000,
    [[assert(ll1.parser { skip = { " ", "/%*.-%*/" }, rules = { s = "('/' | '*')*" } }:check(("/* "):rep(n)))]],
  },
  {
    "rules to build",
    500,
    [[local rules = { ["r" .. n + 1] = "'end'" }
    for i = 1, n do rules["r" .. i] = { ("'a%d' r%d"):format(i, i + 1), "'b'" } end
    assert(ll1.parser { start = "r1", rules = rules }:parse "a1 b")]],
  },
  {
    "megabytes streamed",
    20,
    JSON .. [[local chunk, left = ('{"key":[1.5,"text"]},'):rep(3121), n * 16 + 2
    assert(p:check(function()
      left = left - 1
      return left == n * 16 + 1 and "[" or left > 0 and chunk or left == 0 and "1]" or nil
    end))]],
  },
}

for _, case in ipairs(CASES) do
  local line = ("%-20s"):format(case[1])
  for _, size in ipairs { case[2], case[2] * 10 } do
    local seconds, megabytes =
      measure.process(('local ll1, n = require "ll1", %d %s'):format(size, case[3]))
    line = line .. ("%12d: %6.3f s %6.1f MB"):format(size, seconds, megabytes)
  end
  print(line)
end
