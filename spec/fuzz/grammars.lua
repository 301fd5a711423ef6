-- The fuzz target for grammars. The input is a grammar, and after its last line end a text. A
-- grammar with an arrow is in textbook notation; any other is the right sides of `s` and `t`. A "@"
-- before it chooses the contextual lexer, and adds tokens that overlap the rest.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local function definition_of(right_sides)
  local s, t = right_sides:match "^([^\n]*)\n?(.*)"
  local definition = {
    start = "s",
    tokens = {
      A = "a",
      B = "b",
      C = "c",
      D = { "d", push = "inner" },
      E = { "e", mode = "inner", pop = true },
    },
    rules = { s = s, t = t },
    precedence = { { left = "A" }, { nonassoc = "B" } },
  }
  -- A soft keyword that no rule has is refused.
  if right_sides:find("'c'", 1, true) then
    definition.soft = "'c'"
  end
  return definition
end

local function contextual_definition_of(right_sides)
  local definition = definition_of(right_sides)
  definition.lexer = "contextual"
  definition.tokens.W = { "[a-c]+", priority = -1 }
  definition.tokens.R = { "[a-c!][^\n;]*", priority = -2 }
  definition.tokens.S = ";"
  definition.skip = { "%s+", ";" }
  return definition
end

local function read_grammar(notation)
  if notation:find("->", 1, true) then
    return outcomes.attempt(ll1.bnf, notation)
  elseif notation:sub(1, 1) == "@" then
    return outcomes.attempt(ll1.grammar, contextual_definition_of(notation:sub(2)))
  end
  return outcomes.attempt(ll1.grammar, definition_of(notation))
end

-- A shift-reduce table can lose sentences to precedence. Its Parser then has a warning that the
-- grammar alone has not, and cannot be held against the other method.
local function loses_sentences(parser)
  local is_about_grammar = {}
  for _, warning in ipairs(parser.grammar:warnings()) do
    is_about_grammar[warning] = true
  end
  for _, warning in ipairs(parser.report.warnings) do
    if not is_about_grammar[warning] then
      return true
    end
  end
  return false
end

local function build_parsers(grammar)
  local parsers = {}
  parsers.ll = outcomes.attempt(ll1.parser, grammar)
  local lr = outcomes.attempt(ll1.parser, grammar, { method = "lr" })
  if lr and not loses_sentences(lr) then
    parsers.lr = lr
  end
  parsers.adaptive = outcomes.attempt(ll1.parser, grammar, { method = "adaptive" })
  return parsers
end

local OVERLAPPING_SPELLINGS = { W = "ab", R = "!a;", S = ";" }

local function spell(terminal)
  local is_named_token = terminal:find "^[A-E]$"
  if is_named_token then
    return terminal:lower()
  end
  return OVERLAPPING_SPELLINGS[terminal] or terminal:match "^'(.+)'$" or terminal
end

local function sample_text(grammar, seed)
  local sentence = grammar:sentences(1, seed)[1]
  local words = {}
  for i, terminal in ipairs(sentence) do
    words[i] = spell(terminal)
  end
  return table.concat(words, " ")
end

-- A very ambiguous grammar could take a longer text past the limit on work. Where that is met depends
-- on the job, so the jobs would disagree.
local MOST_AMBIGUOUS_BYTES = 30

local function exercise_text(parsers, text)
  if not parsers.ll and not parsers.lr then
    text = text:sub(1, MOST_AMBIGUOUS_BYTES)
  end
  exercise.parsers(parsers, text)
end

return function(data)
  local notation, text = data:match "^(.*)\n(.*)"
  local grammar = read_grammar(notation or data)
  if not grammar then
    return
  end
  local parsers = build_parsers(grammar)
  if next(parsers) then
    exercise_text(parsers, text or "")
    -- Random text is seldom a sentence.
    exercise_text(parsers, sample_text(grammar, #data))
  end
end
