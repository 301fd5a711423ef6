-- The fuzz target for recovery where predicates, `when` and soft keywords leave several ways open.
-- The first byte picks a grammar and how it is built. Each further byte stands for one word, so
-- that every text is made of tokens.
local exercise = require "spec.fuzz.exercise"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local WORDS =
  { "x", "y", "bad", "if", "then", "else", "fi", "do", "done", ";", "(", ")", "\n", "@" }

local IS_REFUSED = { bad = true, fi = true, done = true }

local function is_free(ctx)
  return not IS_REFUSED[ctx:text()], "not here"
end

local function on_same_line(ctx)
  return not ctx:gap():find "\n"
end

local RULES = {
  {
    s = "(t ';')*",
    t = {
      "'if' s 'then' s 'else' s 'fi' | 'if' s 'then' s 'fi'",
      "'do' s 'done' | '(' s ')'",
      "&is_free name+",
    },
  },
  {
    s = "(t ';')*",
    t = "&is_free name u | 'if' u v | '(' | v 'fi'",
    u = "&is_free name | 'do' v | u 'do'",
    v = "u u ')' | '(' ')'",
  },
  {
    s = "(t ';'?)*",
    t = {
      { "name", when = is_free },
      "t &on_same_line '(' s ')'",
      "'(' t ')'",
      "'if' t s 'fi' 'if'",
    },
  },
}

local WAYS_TO_BUILD = {
  { method = "ll" },
  { method = "ll", lexer = "contextual" },
  { method = "adaptive" },
  { method = "adaptive", lexer = "contextual" },
  { method = "adaptive", transform = false },
}

local parsers = {}
for _, rules in ipairs(RULES) do
  for _, soft in ipairs { false, true } do
    local definition = {
      start = "s",
      tokens = { name = "%a+" },
      soft = soft,
      predicates = { is_free = is_free, on_same_line = on_same_line },
      rules = rules,
    }
    for _, options in ipairs(WAYS_TO_BUILD) do
      parsers[#parsers + 1] = outcomes.attempt(ll1.parser, definition, options)
    end
  end
end
assert(#parsers > #RULES * #WAYS_TO_BUILD, "most of the grammars are refused")

-- With soft keywords a longer text could pass the limit on work.
local MOST_WORDS = 24

return function(data)
  local parser = parsers[(data:byte() or 0) % #parsers + 1]
  local words = {}
  for i = 2, math.min(#data, MOST_WORDS + 1) do
    words[i - 1] = WORDS[data:byte(i) % #WORDS + 1]
  end
  local text = table.concat(words, " ")
  exercise.recovered_tree(parser, text)
  exercise.recovered_value(parser, text)
end
