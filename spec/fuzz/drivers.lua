-- The fuzz target for the drivers. The first byte picks one of the examples, and the rest is text
-- for it. Each example runs under every method that builds it, and has a second number under which
-- it has the contextual lexer. The next ten numbers are the same, but start at an inner rule.
--
-- One search for repairs costs more than all the rest of a run. So the ways to recover take turns:
-- a text gets at most one, under one method. Any change of the text may give it another.
local compact_trees = require "spec.fuzz.compact"
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local NAMES = { "json", "sql", "lua54", "script", "ini" }
local INNER_RULES = { "value", "expression", "statement", "expression", "line" }

local function build_parsers(grammar, lexer)
  return {
    ll = ll1.parser(grammar, { method = "ll", lexer = lexer }),
    lr = outcomes.attempt(ll1.parser, grammar, { method = "lr", lexer = lexer }),
    adaptive = ll1.parser(grammar, { method = "adaptive", lexer = lexer }),
  }
end

local examples = {}
for i, name in ipairs(NAMES) do
  local grammar = dofile("examples/" .. name .. ".lua").grammar
  examples[i] = build_parsers(grammar, "plain")
  examples[#NAMES + i] = build_parsers(grammar, "contextual")
end

local RECOVERIES = {}
for _, method in ipairs(exercise.METHODS) do
  table.insert(RECOVERIES, { method = method, run = compact_trees.recovered })
  table.insert(RECOVERIES, { method = method, run = exercise.recovered_value })
end

-- The turns that are left over have no recovery, which still leaves that most of the time.
local TURNS = 25

local function turn_of(text)
  local sum = 0
  for i = 1, #text do
    sum = sum + text:byte(i)
  end
  return sum % TURNS + 1
end

-- The digit 0 picks the first example, so that the seeds in `run` are easy to read.
local ZERO = string.byte "0"

return function(data)
  local choice = (data:byte() or 0) - ZERO
  local start
  if choice % (2 * #examples) >= #examples then
    start = INNER_RULES[choice % #NAMES + 1]
  end
  local parsers = examples[choice % #examples + 1]
  local text = data:sub(2)
  exercise.agreement(parsers, text, start)
  -- The adaptive method runs the same instructions as LL, so the text's length picks one of them.
  if #text % 2 == 0 then
    compact_trees.parsed(parsers.ll, text, start)
  else
    compact_trees.parsed(parsers.adaptive, text, start)
  end
  if parsers.lr then
    compact_trees.parsed(parsers.lr, text, start)
  end
  local recovery = RECOVERIES[turn_of(text)]
  if recovery and parsers[recovery.method] then
    recovery.run(parsers[recovery.method], text, start)
  end
end
