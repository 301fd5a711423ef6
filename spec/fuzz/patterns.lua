-- The fuzz target for patterns. The input has three lines: a token's pattern, a pattern to skip,
-- which may be left empty, and a text.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

return function(data)
  local token_pattern, skip_pattern, text = data:match "^([^\n]*)\n?([^\n]*)\n?(.*)"
  local skip = {}
  if skip_pattern ~= "" then
    skip = { skip_pattern }
  end
  local parser = outcomes.attempt(ll1.parser, {
    tokens = { T = { token_pattern, priority = 1 } },
    skip = skip,
    rules = { s = "(T | 'ab')*" },
  })
  exercise.parsers({ ll = parser }, text)
end
