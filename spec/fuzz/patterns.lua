-- The input is a pattern, a newline, and a text to scan with it.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

return function(data)
  local pattern, text = data:match "^([^\n]*)\n?(.*)"
  exercise.parser(
    exercise.built(ll1.parser, { tokens = { T = pattern }, skip = {}, rules = { s = "T*" } }),
    text
  )
end
