--- The steps of a parse, as a textbook lists them. For the grammar
---
---     1  S -> a S
---     2  S -> b
---
--- and the input `a b`, they are:
---
---     method = "ll"                      method = "lr"
---     action     stack    input          action     stack    input
---     predict 1  S $      a b $          shift               a b $
---     match      a S $    a b $          shift      a        b $
---     predict 2  S $      b $            reduce 2   a b      $
---     match      b $      b $            reduce 1   a S      $
---     accept     $        $              accept     S        $
---
--- `driven` gets those from the real driver, and `backtrack` has a search of its own.
local backtrack = require "ll1.trace.backtrack"
local build = require "ll1.build"
local build_options = require "ll1.read.options"
local driven = require "ll1.trace.driven"
local errors = require "ll1.run.errors"
local fields = require "ll1.problems.fields"
local input = require "ll1.run.input"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local Log = require "ll1.trace.log"
local probe = require "ll1.trace.probe"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

--- A trace both builds and parses, so it takes the options of both.
---@class ll1.TraceOptions: ll1.Options, ll1.ParseOptions
---@field method "ll"|"lr"|"adaptive"|"backtrack"?

---@type ll1.Shape
local OPTION_FIELDS = lists.shallow_copy(build_options.SHAPE)
for name, kind in pairs(input.OPTION_FIELDS) do
  OPTION_FIELDS[name] = kind
end

---@param options any
---@return ll1.TraceOptions
local function read_options(options)
  return problems.insist(function(found)
    return fields.options(found, options or nil, OPTION_FIELDS)
  end)
end

--- Builds the grammar as it stands if that works, and otherwise as a Parser would. The adaptive
--- method always works, so it is always built as for a Parser, and takes the same reading.
---@param written ll1.Analysis
---@param given ll1.TraceOptions
---@return ll1.Build
local function build_for_trace(written, given)
  local options = problems.insist(function(found)
    local of_call = build_options.from_fields(found, place.OPTIONS, given)
    return build_options.complete(of_call, written.model.syntax)
  end)
  if options.transform and options.method ~= "adaptive" then
    local untransformed = lists.shallow_copy(options)
    untransformed.transform = false
    local as_it_stands = build.without_advice({}, written, untransformed)
    if as_it_stands then
      return as_it_stands
    end
  end
  return problems.insist(function(found)
    return build.run(found, written, options)
  end)
end

---@param written ll1.Analysis
---@param text ll1.Text
---@param options ll1.TraceOptions?
---@return ll1.Step[]
---@return ll1.Error?
---@return ll1.Analysis traced the grammar that the steps refer to
return function(written, text, options)
  local given = read_options(options)
  local lexicon = written.model.syntax.lexicon
  local opened = input.new(lexicon, text, { name = given.name, state = given.state })
  local complaint = input.read_all(opened)
  if complaint then
    return {}, errors.unread(opened.name, complaint), written
  end

  local defined = written.model.syntax.options
  local log = Log.new(probe.terminals(written.model.syntax, opened), given.method or defined.method)
  local traced = written
  local failure
  if given.method == "backtrack" then
    failure = backtrack(written, opened, log)
  else
    failure, traced = driven(written, build_for_trace(written, given), opened, log)
  end

  local err
  if failure then
    err = errors.new(
      written,
      failure,
      opened,
      given.max_depth or defined.max_depth or limits.default_depth
    )
  end
  return Log.finish(log, traced.model), err, traced
end
