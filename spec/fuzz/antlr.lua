-- The fuzz target for the reader of .g4 files. The input is a grammar, and after its last line end a
-- text. What follows a form feed in the grammar is the file that any `import` or `tokenVocab` names.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local function is_not_before_b(ctx)
  local _, text = ctx:peek(1)
  return text ~= "b"
end

local function is_at_even_position(_, _, at)
  return at % 2 == 0
end

-- A parser rule calls its predicate with a context, and a lexer rule with the text.
local function predicate(context_or_text, from, at)
  if type(context_or_text) == "string" then
    return is_at_even_position(context_or_text, from, at)
  end
  return is_not_before_b(context_or_text)
end

local function build_parser(files)
  local main, other = files:match "^([^\f]*)\f?(.*)"
  local function read()
    return other
  end
  local options = { read = read, predicates = { p = predicate } }
  local definition = outcomes.attempt(ll1.antlr, main, options)
  if not definition then
    return nil
  end
  return outcomes.attempt(ll1.parser, definition)
end

return function(data)
  local files, text = data:match "^(.*)\n(.*)"
  local parser = build_parser(files or data)
  if not parser then
    return
  end
  local sample = exercise.sample_text(parser.grammar, #data, {})
  for _, input in ipairs { text or "", sample } do
    exercise.parsers({ adaptive = parser }, input:sub(1, exercise.MOST_AMBIGUOUS_BYTES))
  end
end
