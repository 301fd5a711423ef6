--- Turns a failure, the core's record of what went wrong in an input, into the user's error.
---
--- With examples/json.lua, `recover` on `{"a": [1 2]}` gives an error that prints as
---
---     input:1:10: expected ',' or ']', but found number '2' (inserted ',' at column 9)
---     {"a": [1 2]}
---              ^
---
--- `cause` words what is wrong, and `repair` what was done about it. The core makes the last two lines.
local cause = require "ll1.run.errors.cause"
local core = require "ll1.core"
local Error = require "ll1.run.errors.metatable"
local given = require "ll1.run.errors.given"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local repair = require "ll1.run.errors.repair"
local wording = require "ll1.support.wording"

local errors = {}

--- A failure of the kinds "unread" and "failed" has only a place and a message.
---@class ll1.Failure
---@field kind string "unread" for a reader's error, "failed" for `ctx:fail`, or one of those in ll1.run.errors.cause
---@field offset integer
---@field to integer the last byte of the token or the node at the place
---@field line integer
---@field column integer
---@field excerpt string
---@field is_brief boolean it is too late in a list for guesses, and may lack `before` and `after`
---@field before string the line up to the place, or the end of that
---@field after string the line from the place on, or the start of that
---@field message any what a reader, an action or a `scan` said
---@field refusal string? the words of a predicate or a `when` that has ruled the token out
---@field found integer the terminal at the place; NONE if the text there is no token
---@field text string the start of that token's text
---@field expected integer[]
---@field next_rules integer[] some that could start at the place, in the grammar that was run
---@field incomplete boolean
---@field keyword_read_as_name integer a soft keyword that was just read as a name, or NONE
---@field rule string? for too much work, the rule of the last decision that was tried
---@field pair integer the innermost open bracket, as an index in the model's `pairs`; or 0
---@field opener_line integer? where that bracket was opened
---@field goal integer? for text that is no token, the lexical rule that it was on the way to
---@field progress integer? how many bytes of it fit that rule
---@field stop string? the byte after those, or "" at the end of the input
---@field is_repaired boolean recovery has mended it, and the fields below say how
---@field inserted { count: integer, [integer]: integer }? the first terminals that recovery put in
---@field deleted { count: integer, [integer]: integer|string }? the first that it took out, each followed by its text
---@field edit_offset integer? the start of the first token taken out, or of the one after those put in
---@field edit_line integer?
---@field edit_column integer?
---@field gap_line integer? if none was taken out, the place just after the token before
---@field gap_column integer?

---@class ll1.Error
---@field message string
---@field name string
---@field line integer
---@field column integer in characters
---@field offset integer in bytes, from 1; for a list of tokens, an index in it
---@field to integer the last byte or index of what the error is about; `offset - 1` if that is empty
---@field found string? the terminal that stands there, or the text that is none
---@field expected string[] exactly the terminals that could stand there
---@field incomplete boolean the input only ended too soon
---@field repair string? what `recover` did about it
---@field excerpt string? the line and a caret

--- What an input is called if the caller gives it no name.
local DEFAULT_NAME = "input"

--- An error at the start of an input, with no message yet.
---@param name string?
---@return ll1.Error
local function blank_error(name)
  return setmetatable({
    name = name or DEFAULT_NAME,
    line = 1,
    column = 1,
    offset = 1,
    to = 0,
    expected = {},
    incomplete = false,
  }, Error)
end

--- An error that has no place in the text, such as a file that cannot be opened.
---@param name string? of the input
---@param message string
---@return ll1.Error
function errors.unread(name, message)
  local self = blank_error(name)
  self.message = "cannot read the input: " .. wording.printable(message)
  return self
end

--- Where an error is, and the text around it.
---@class ll1.ErrorPlace
---@field offset integer
---@field to integer
---@field line integer
---@field column integer
---@field before string the line up to the place, or the end of that
---@field after string the line from the place on, or the start of that

--- An error with a message of the user's own.
---@param name string? of the input
---@param place ll1.ErrorPlace
---@param message string
---@return ll1.Error
function errors.at(name, place, message)
  local self = blank_error(name)
  self.offset = place.offset
  self.to = place.to
  self.line = place.line
  self.column = place.column
  self.excerpt = core.excerpt(place.before, place.after)
  self.message = message
  return self
end

--- Moves an error to the line and column that the token at its place says it has, if it does.
---@param self ll1.Error
---@param given_token ll1.GivenToken?
local function move_to_given_place(self, given_token)
  local line, column = given.place(given_token)
  if line then
    self.line = line
    self.column = column
  end
end

--- The names of the expected terminals. Brief failures share one list for each set.
---@param case ll1.Case
---@return string[]
local function expected_names(case)
  local failure = case.failure
  local names = case.shared_names[failure.expected]
  if not names then
    names = Model.sorted_names(case.analysis.model, failure.expected)
    case.shared_names[failure.expected] = names
  end
  if failure.is_brief then
    return names
  end
  return lists.shallow_copy(names)
end

--- The error for a failure that the user's code has caused.
---@param case ll1.Case
---@return ll1.Error
local function describe_stop(case)
  local failure = case.failure
  local self
  if failure.kind == "unread" then
    self = errors.unread(case.name, wording.tostring(failure.message))
  else
    self = blank_error(case.name)
    self.message = failure.message
    self.excerpt = failure.excerpt
  end
  self.offset = failure.offset
  self.to = failure.to
  self.line = failure.line
  self.column = failure.column
  return self
end

--- The error for a failure of the input. One constructor makes it, so its table never grows.
---@param case ll1.Case
---@return ll1.Error
local function describe_fault(case)
  local failure = case.failure
  local message, found, length = cause(case)
  local to = failure.to
  if length then
    to = failure.offset + length - 1
  end
  local what_was_done
  if failure.is_repaired then
    what_was_done = repair(case)
    message = message .. " (" .. what_was_done .. ")"
  end
  return setmetatable({
    message = message,
    name = case.name,
    line = failure.line,
    column = failure.column,
    offset = failure.offset,
    to = to,
    found = found,
    expected = expected_names(case),
    incomplete = failure.incomplete,
    repair = what_was_done,
    excerpt = failure.excerpt,
  }, Error)
end

---@param case ll1.Case
---@return ll1.Error
local function describe(case)
  local failure = case.failure
  local self
  if failure.kind == "failed" or failure.kind == "unread" then
    self = describe_stop(case)
  else
    self = describe_fault(case)
  end
  if case.given_tokens then
    move_to_given_place(self, case.given_tokens[failure.offset])
  end
  return self
end

--- The build whose table a failure comes from. That of a backtracking search has only options.
---@alias ll1.FailedBuild ll1.Build|{ options: ll1.Options }

--- A failure, with all that it takes to word it. One case serves all the failures of an input, and
--- keeps the words that they have in common.
---@class ll1.Case
---@field analysis ll1.Analysis of the grammar as written
---@field parsed ll1.Analysis? of the grammar that was run, if the failure is from a table for that
---@field lexicon ll1.Lexicon
---@field failure ll1.Failure
---@field name string
---@field given_tokens ll1.GivenToken[]? the input, if it is a list of them
---@field max_depth integer
---@field shared_names table<integer[], string[]> by the `expected` of a failure
---@field expectations table<integer[], table> by that, its `next_rules`, its `pair`, and the kind of token found

---@param analysis ll1.Analysis
---@param failure ll1.Failure
---@param input ll1.Input
---@param built ll1.FailedBuild
---@return ll1.Case
local function new_case(analysis, failure, input, built)
  return {
    analysis = analysis,
    parsed = built.analysis,
    lexicon = analysis.model.syntax.lexicon,
    failure = failure,
    name = input.name or DEFAULT_NAME,
    given_tokens = input.given_tokens,
    max_depth = built.options.max_depth,
    shared_names = {},
    expectations = {},
  }
end

--- The error for a failure.
---@param analysis ll1.Analysis of the grammar as written
---@param failure ll1.Failure
---@param input ll1.Input
---@param built ll1.FailedBuild
---@return ll1.Error
function errors.new(analysis, failure, input, built)
  return describe(new_case(analysis, failure, input, built))
end

--- The errors of a run that has recovered, in the order of the input.
---@param analysis ll1.Analysis of the grammar as written
---@param failures userdata the core's list, which can be read once
---@param input ll1.Input
---@param built ll1.FailedBuild
---@return ll1.Error[]
function errors.list(analysis, failures, input, built)
  local case = new_case(analysis, {}, input, built)
  local expected_lists = {}
  local list = {}
  while core.next_failure(failures, case.failure, expected_lists) do
    list[#list + 1] = describe(case)
  end
  return list
end

return errors
