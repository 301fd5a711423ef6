-- What the fuzz targets demand of every grammar and every text, whether or not it is a sentence:
-- the ways to run it agree, what is shown is UTF-8, and recovery loses no text.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"
local outcomes = require "spec.support.outcomes"

local exercise = {}

local function same(what, expected, actual)
  if expected ~= actual then
    error(("%s differs:\n%s\n%s"):format(what, expected, actual), 2)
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
local function exercise_parse(parser, text)
  local value, err = parser:parse(text)
  local shown = show(value, err)
  assert(compat.utf8.len(shown), shown)
  same("a stream", shown, show(parser:parse(helpers.reader(text, 1))))
  if err then
    same("check", shown, show(parser:check(text)))
    return ("error at %d"):format(err.offset)
  end
  same("check", show(true), show(parser:check(text)))
  return shown
end

local function exercise_recover(parser, text)
  local tree, errors = parser:recover(text)
  same("having errors", not parser:check(text), #errors > 0)
  -- The leaves of a text in UTF-16 add up to what it decodes to.
  local recovered = helpers.source(tree)
  assert(recovered == text or recovered == core.decode(text), "the tree lost text")
end

-- Runs a text through `parsers.ll`, `parsers.lr` and `parsers.adaptive`, which are for one grammar
-- and must agree. One is absent if its method refused the grammar.
function exercise.parsers(parsers, text)
  local agreed
  for _, method in ipairs { "ll", "lr", "adaptive" } do
    local parser = parsers[method]
    if parser then
      local result = exercise_parse(parser, text)
      agreed = agreed or result
      same(method, agreed, result)
      exercise_recover(parser, text)
    end
  end
end

return exercise
