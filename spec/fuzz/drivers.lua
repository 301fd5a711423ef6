-- The fuzz target for the drivers. The first byte picks one of the examples, and the rest is text
-- for it. Each example runs under every method that builds it.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local examples = {}
for i, name in ipairs { "json", "sql", "lua54", "script", "ini" } do
  local ll = dofile("examples/" .. name .. ".lua")
  local lr = outcomes.attempt(ll1.parser, ll.grammar, { method = "lr" })
  examples[i] = { ll = ll, lr = lr, adaptive = ll1.parser(ll.grammar, { method = "adaptive" }) }
end

-- The digit 0 picks the first example, so that the seeds in `run` are easy to read.
local ZERO = string.byte "0"

return function(data)
  local choice = (data:byte() or 0) - ZERO
  exercise.parsers(examples[choice % #examples + 1], data:sub(2))
end
