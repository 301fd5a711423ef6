-- The fuzz target for grammars. The input is a grammar, and after its last line end a text. A
-- grammar with an arrow is in textbook notation; any other is the right sides of `s` and `t`. Those get
-- the contextual lexer, with the tokens W, R and S that overlap the rest, if they name one of these or
-- their length is a multiple of three.
--
-- In those right sides a "/" parts alternatives. One that has "^" after it gets a level of its own,
-- and one that has "#" after it a tag. The predicate `&p` holds unless the next token is a "b".
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local function is_not_before_b(ctx)
  local _, text = ctx:peek(1)
  return text ~= "b"
end

local function alternatives_of(line)
  local alternatives = {}
  for written in (line .. "/"):gmatch "([^/]*)/" do
    local right_side, signs = written:match "^(.-)([#^]*)$"
    local alternative = { right_side }
    if signs:find("^", 1, true) then
      alternative.level = "tightest"
    end
    if signs:find("#", 1, true) then
      alternative.tag = "Tagged"
    end
    table.insert(alternatives, alternative)
  end
  return alternatives
end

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
    rules = { s = alternatives_of(s), t = alternatives_of(t) },
    predicates = { p = is_not_before_b },
    precedence = { { left = "A" }, { nonassoc = "B" } },
  }
  if right_sides:find("^", 1, true) then
    table.insert(definition.precedence, { right = "tightest" })
  end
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
  elseif notation:find "[WRS]" or #notation % 3 == 0 then
    return outcomes.attempt(ll1.grammar, contextual_definition_of(notation))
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

-- Those of some parsers that can start at a rule. With that start a method may have a conflict.
local function starting_at(rule, parsers)
  local able = {}
  for method, parser in pairs(parsers) do
    if outcomes.attempt(parser.recover, parser, "", { start = rule }) then
      able[method] = parser
    end
  end
  return able
end

local OVERLAPPING_SPELLINGS = { W = "ab", R = "!a;", S = ";" }

local function exercise_text(parsers, text, must_agree, start)
  if not parsers.ll and not parsers.lr then
    text = text:sub(1, exercise.MOST_AMBIGUOUS_BYTES)
  end
  if must_agree then
    exercise.parsers(parsers, text, start)
    return
  end
  for method, parser in pairs(parsers) do
    exercise.parsers({ [method] = parser }, text:sub(1, exercise.MOST_AMBIGUOUS_BYTES), start)
  end
end

return function(data)
  local notation, text = data:match "^(.*)\n(.*)"
  notation = notation or data
  text = text or ""
  local grammar = read_grammar(notation)
  if not grammar then
    return
  end
  local parsers = build_parsers(grammar)
  if not next(parsers) then
    return
  end
  -- Under LL a predicate or a lazy loop settles a choice for good, where the adaptive method goes on
  -- to try the other way.
  local must_agree = not notation:find "&" and not notation:find "[*+?]%s*%?"
  exercise_text(parsers, text, must_agree)
  exercise_text(parsers, exercise.sample_text(grammar, #data, OVERLAPPING_SPELLINGS), must_agree)
  -- Another start costs a second build. Its LR table may lose sentences with no warning to show it.
  if #data % 4 == 0 then
    exercise_text(starting_at("t", parsers), text, false, "t")
  end
end
