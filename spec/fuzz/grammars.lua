-- The input is two right sides, or else textbook notation; and after the last newline, a text.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"

local function read(notation)
  if notation:find("->", 1, true) then
    return exercise.built(ll1.bnf, notation)
  end
  local s, t = notation:match "^([^\n]*)\n?(.*)"
  return exercise.built(ll1.grammar, {
    start = "s",
    tokens = {
      A = "a",
      B = "b",
      C = "c",
      D = { "d", push = "inner" },
      E = { "e", mode = "inner", pop = true },
    },
    soft = notation:find("'c'", 1, true) and "'c'",
    rules = { s = s, t = t },
    precedence = { { left = "A" }, { nonassoc = "B" } },
  })
end

return function(data)
  local notation, text = data:match "^(.*)\n(.*)"
  local grammar = read(notation or data)
  if not grammar then
    return
  end
  local ll = exercise.built(ll1.parser, grammar)
  local lr = exercise.built(ll1.parser, grammar, { method = "lr" })
  if lr and lr.report.warnings[1] then
    lr = nil -- It says that it refuses some sentences.
  end
  exercise.parsers(text or "", ll, lr)
  -- Random text is seldom a sentence.
  local sentence = (ll or lr) and grammar:sentences(1, #data)[1]
  for i, name in ipairs(sentence or {}) do
    sentence[i] = name:match "^'(.+)'$" or name:find "^[A-E]$" and name:lower() or name
  end
  exercise.parsers(table.concat(sentence or {}, " "), ll, lr)
end
