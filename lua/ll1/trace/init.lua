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
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Log = require "ll1.trace.log"
local Model = require "ll1.model.model"
local place = require "ll1.problems.place"
local probe = require "ll1.trace.probe"
local problems = require "ll1.problems"
local taken_tokens = require "ll1.run.taken_tokens"
local TERMINAL = require "ll1.support.terminal"

local with_start = lazy "ll1.model.with_start"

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

--- Every option of the build. The search of "backtrack" needs no table, so for its tokens it gets the
--- method that takes any grammar.
---@param syntax ll1.Syntax
---@param given ll1.TraceOptions
---@return ll1.Options
local function options_of_build(syntax, given)
  local chosen = lists.shallow_copy(given)
  if given.method == "backtrack" then
    chosen = { method = "adaptive", lexer = given.lexer }
  end
  return problems.insist(function(found)
    return build_options.complete(build_options.from_fields(found, place.OPTIONS, chosen), syntax)
  end)
end

--- Builds the grammar as it stands if that works, and otherwise as a Parser would. The adaptive
--- method always works, so it is always built as for a Parser, and takes the same reading.
---@param written ll1.Analysis
---@param options ll1.Options
---@param start string? the one that the caller has given
---@return ll1.Build
local function build_for_trace(written, options, start)
  if options.transform and options.method ~= "adaptive" then
    local untransformed = lists.shallow_copy(options)
    untransformed.transform = false
    local as_it_stands = build.without_advice({}, written, untransformed)
    if as_it_stands then
      return as_it_stands
    end
  end
  local found = {}
  local built = problems.catch(found, function()
    return build.run(found, written, options)
  end)
  problems.raise(found, start)
  return built
end

--- The grammar from the start that the caller has given, if that is not its own.
---@param found ll1.Problem[] gets any tie that the literals of that rule bring
---@param grammar ll1.Analysis
---@param start string?
---@return ll1.Analysis
local function from_start(found, grammar, start)
  if not start or start == Model.name(grammar.model, grammar.model.start) then
    return grammar
  end
  return problems.insist(function()
    return with_start(found, grammar, start)
  end)
end

--- The terminals that a parse takes, and the one at which it fails. The last is END or NONE.
---@param built ll1.Build
---@param opened ll1.Input
---@return integer[]
local function parsed_terminals(built, opened)
  local numbers = built.analysis.model.syntax.lexicon.numbers
  local next_token = taken_tokens.new(taken_tokens.program(built), opened)
  local terminals = {}
  local terminal, failure = next_token()
  while terminal do
    terminals[#terminals + 1] = numbers[terminal.name]
    terminal, failure = next_token()
  end
  if not failure or failure.found == TERMINAL.END then
    return lists.append(terminals, { TERMINAL.END })
  end
  lists.append(terminals, { failure.found })
  if failure.found ~= TERMINAL.NONE then
    terminals[#terminals + 1] = TERMINAL.NONE
  end
  return terminals
end

---@param grammar ll1.Analysis
---@param text ll1.Text
---@param options ll1.TraceOptions?
---@return ll1.Step[]
---@return ll1.Error?
---@return ll1.Analysis? rewritten the grammar that the steps refer to, if it is not the one given
return function(grammar, text, options)
  local given = read_options(options)
  local settings = options_of_build(grammar.model.syntax, given)
  local found = {}
  local started = from_start(found, grammar, given.start)
  local written = problems.catch(found, function()
    return build.as_parsed(found, started, settings)
  end)
  problems.raise(found, given.start)
  local lexicon = written.model.syntax.lexicon
  local opened = input.new(lexicon, text, { name = given.name, state = given.state })
  local complaint = input.read_all(opened)
  if complaint then
    return {}, errors.unread(opened.name, complaint), nil
  end

  local built
  if given.method ~= "backtrack" or lexicon.is_contextual then
    built = build_for_trace(written, settings, given.start)
  end
  local terminals
  if lexicon.is_contextual and not opened.token_list then
    terminals = parsed_terminals(built, opened)
  else
    terminals = probe.terminals(written.model.syntax, opened)
  end

  local log = Log.new(terminals, given.method or settings.method)
  local traced = written
  local failure
  if given.method == "backtrack" then
    failure = backtrack(written, opened, log)
    built = { options = settings }
  else
    failure, traced = driven(written, built, opened, log)
  end

  local err
  if failure then
    err = errors.new(written, failure, opened, built)
  end
  local steps = Log.finish(log, traced.model)
  if traced == written and written.model.start == grammar.model.start then
    return steps, err, nil
  end
  return steps, err, traced
end
