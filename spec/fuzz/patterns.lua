-- The fuzz target for patterns. The input has three lines: a token's pattern, a pattern to skip,
-- which may be left empty, and a text. If the text's length is odd, the token ignores case. If its
-- pattern has a `g`, it is ordered, and can use itself as `\g{t}` and a function as `\g{f}`.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local function is_at_even_position(_, _, at)
  return at % 2 == 0
end

return function(data)
  local token_pattern, skip_pattern, text = data:match "^([^\n]*)\n?([^\n]*)\n?(.*)"
  local skip = {}
  if skip_pattern ~= "" then
    skip = { skip_pattern }
  end
  local definition = {
    tokens = { T = { token_pattern, priority = 1, ignore_case = #text % 2 == 1 } },
    skip = skip,
    rules = { s = "(T | 'ab')*" },
  }
  if token_pattern:find "g" then
    definition.fragments = { t = token_pattern, f = is_at_even_position }
    definition.tokens.T.ordered = true
  end
  for _, lexer in ipairs { "plain", "contextual" } do
    definition.lexer = lexer
    exercise.parsers({ ll = outcomes.attempt(ll1.parser, definition) }, text)
  end
end
