-- The input is read as textbook notation, and as two right sides and a text, on three lines.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

return function(data)
  local s, t, text = data:match "^([^\n]*)\n?([^\n]*)\n?(.*)"
  local definition = {
    start = "s",
    tokens = { A = "a", B = "b" },
    rules = { s = s, t = t },
    precedence = { { left = "A" }, { nonassoc = "B" } },
  }
  local textbook = exercise.built(ll1.bnf, data)
  for _, method in ipairs { "ll", "lr" } do
    exercise.parser(exercise.built(ll1.parser, definition, { method = method }), text)
    exercise.parser(textbook and exercise.built(ll1.parser, textbook, { method = method }), text)
  end
end
