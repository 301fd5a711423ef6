-- The input is a token's pattern, a pattern to skip (or none), and a text, on three lines.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

return function(data)
  local pattern, skip, text = data:match "^([^\n]*)\n?([^\n]*)\n?(.*)"
  local parser = exercise.built(ll1.parser, {
    tokens = { T = { pattern, priority = 1 } },
    skip = { skip ~= "" and skip or nil },
    rules = { s = "(T | 'ab')*" },
  })
  exercise.parsers(text, parser)
end
