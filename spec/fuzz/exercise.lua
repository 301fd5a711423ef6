-- What must hold for every grammar and input.
local core = require "ll1.core"
local helpers = require "spec.support.helpers"
local ll1 = require "ll1"

local exercise = {}

-- What a constructor gives, or nil if it refuses in ll1's own words.
function exercise.built(constructor, ...)
  local ok, result = pcall(constructor, ...)
  assert(ok or result:find "^ll1: " and utf8.len(result), result)
  return ok and result or nil
end

local function same(what, a, b)
  if a ~= b then
    error(("%s differs:\n%s\n%s"):format(what, a, b), 2)
  end
end

local function outcome(value, err)
  return err and tostring(err) or ll1.dump(value):gsub(": 0x%x+", "")
end

-- A string takes the fast scanner, and a stream of single bytes the careful one.
local function parse(parser, text)
  local value, err = parser:parse(text)
  local shown = outcome(value, err)
  assert(utf8.len(shown), shown)
  same("a stream", shown, outcome(parser:parse(helpers.reader(text, 1))))
  same("check", outcome(true, err), outcome(parser:check(text)))
  return err and ("error at %d"):format(err.offset) or shown, err
end

local function recover(parser, text, err)
  local tree, errors = parser:recover(text)
  local source = helpers.source(tree)
  same("having errors", err ~= nil, #errors > 0)
  assert(source == text or source == core.decode(text), "the tree lost text")
end

-- Runs a text through parsers for one grammar, which must agree. Any of them may be nil.
function exercise.parsers(text, ll, lr)
  local predicted, reduced = ll and { parse(ll, text) }, lr and { parse(lr, text) }
  if ll and lr then
    same("LR", predicted[1], reduced[1])
  end
  if ll then
    recover(ll, text, predicted[2])
  end
end

return exercise
