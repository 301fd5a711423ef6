-- The first byte picks an example, and the rest is text for it, under both drivers if it has both.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

local subjects = {}
for i, name in ipairs { "json", "sql", "lua54", "script", "ini" } do
  local parser = dofile("examples/" .. name .. ".lua")
  subjects[i] = { parser, exercise.built(ll1.parser, parser.grammar, { method = "lr" }) }
end

return function(data)
  local subject = subjects[((data:byte() or 0) - ("0"):byte()) % #subjects + 1]
  exercise.parsers(data:sub(2), subject[1], subject[2])
end
