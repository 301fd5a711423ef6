-- The input is text for the examples, under both drivers.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

local parsers = {}
for i, name in ipairs { "json", "sql", "lua54", "script" } do
  parsers[i] = dofile("examples/" .. name .. ".lua")
end
for i = 1, 2 do
  parsers[#parsers + 1] = ll1.parser(parsers[i].grammar, { method = "lr" })
end

return function(data)
  exercise.parser(parsers[(data:byte() or 0) % #parsers + 1], data:sub(2))
end
