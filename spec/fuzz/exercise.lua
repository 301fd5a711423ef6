-- What the fuzz targets demand of every grammar and every text, whether or not it is a sentence:
-- the ways to run it agree, what is shown is UTF-8, and recovery loses no text.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local exercise = {}

exercise.METHODS = { "ll", "lr", "adaptive" }

local function same(what, expected, actual)
  if expected ~= actual then
    error(("%s differs:\n%s\n%s"):format(what, tostring(expected), tostring(actual)), 2)
  end
end

-- The two results of a call such as `p:parse`, as a text that is the same in every run.
local function show(value, err)
  if err then
    return tostring(outcomes.input_error(value, err))
  end
  local without_addresses = ll1.dump(value):gsub(": 0x%x+", "")
  return without_addresses
end

-- A string takes the fast scanner, and a stream of single bytes the careful one. Returns what any
-- other method must give too: the value, or the place of the error.
local function exercise_parse(parser, text, start)
  local options = { start = start }
  local value, err = parser:parse(text, options)
  local shown = show(value, err)
  assert(compat.utf8.len(shown), shown)
  same("a stream", shown, show(parser:parse(helpers.reader(text, 1), options)))
  if err then
    same("check", shown, show(parser:check(text, options)))
    return ("error at %d"):format(err.offset)
  end
  same("check", show(true), show(parser:check(text, options)))
  return shown
end

-- Returns what any other method must give too.
local function exercise_match(parser, text, start)
  local value, after = parser:match(text, { start = start })
  if type(after) ~= "number" then
    local err = outcomes.input_error(value, after)
    assert(not parser:check(text, { start = start }), "a sentence has no prefix that matches")
    return ("error at %d"):format(err.offset)
  end
  return ("%s before %d"):format(show(value), after)
end

-- The length of the text chooses the option `max_errors`: none, 1, 2 or none.
function exercise.max_errors_for(text)
  local choice = #text % 4
  if choice == 1 or choice == 2 then
    return choice
  end
  return nil
end

-- Returns the tree and its errors.
function exercise.recovered_tree(parser, text, start)
  local max_errors = exercise.max_errors_for(text)
  local tree, errors = parser:recover(text, { start = start, max_errors = max_errors })
  same("having errors", not parser:check(text, { start = start }), #errors > 0)
  assert(#errors <= (max_errors or math.huge), "recovery went past max_errors")
  -- The leaves of a text in UTF-16 add up to what it decodes to.
  local recovered = helpers.source(tree)
  assert(recovered == text or recovered == core.decode(text), "the tree lost text")
  return tree, errors
end

function exercise.recovered_value(parser, text, start)
  local options = { start = start, recover = true, max_errors = exercise.max_errors_for(text) }
  local recovered, errors = parser:parse(text, options)
  local value, err = parser:parse(text, { start = start })
  same("having errors with values", err ~= nil, #errors > 0)
  if not err then
    same("the value with recovery", show(value), show(recovered))
  end
  for _, recovered_error in ipairs(errors) do
    assert(compat.utf8.len(tostring(recovered_error)), "an error is not UTF-8")
  end
end

-- Runs a text through `parsers.ll`, `parsers.lr` and `parsers.adaptive`, which are for one grammar
-- and must agree. One is absent if its method refused the grammar. `start` may name a rule.
function exercise.agreement(parsers, text, start)
  local agreed_value
  local agreed_match
  for _, method in ipairs(exercise.METHODS) do
    local parser = parsers[method]
    if parser then
      local value = exercise_parse(parser, text, start)
      agreed_value = agreed_value or value
      same(method, agreed_value, value)
      local match = exercise_match(parser, text, start)
      agreed_match = agreed_match or match
      same("match under " .. method, agreed_match, match)
    end
  end
end

-- The same, and then each of them recovers in both ways.
function exercise.parsers(parsers, text, start)
  exercise.agreement(parsers, text, start)
  for _, method in ipairs(exercise.METHODS) do
    if parsers[method] then
      exercise.recovered_tree(parsers[method], text, start)
      exercise.recovered_value(parsers[method], text, start)
    end
  end
end

-- A very ambiguous grammar could take a longer text past the limit on work. Where that is met depends
-- on the job, so the jobs would disagree.
exercise.MOST_AMBIGUOUS_BYTES = 30

-- A sentence of a Grammar as text, for random text is seldom one. `spellings` has the text of the
-- named tokens that are not spelled as their names in lower case.
function exercise.sample_text(grammar, seed, spellings)
  local sentence = grammar:sentences(1, seed)[1] or {}
  local words = {}
  for i, terminal in ipairs(sentence) do
    words[i] = spellings[terminal] or terminal:match "^'(.+)'$" or terminal:lower()
  end
  return table.concat(words, " ")
end

return exercise
