--- Turns a failure, the core's record of what went wrong in an input, into the user's error.
---
--- With examples/json.lua, `recover` on `{"a": [1 2]}` gives an error that prints as
---
---     input:1:10: expected ',' or ']', but found number '2' (inserted ',')
---     {"a": [1 2]}
---              ^
---
--- `cause` words what is wrong, `repair` what was done about it, and `excerpt` the last two lines.
local cause = require "ll1.run.errors.cause"
local excerpt = require "ll1.run.errors.excerpt"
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
---@field before string the line up to the place, or the end of that
---@field after string the line from the place on, or the start of that
---@field message any what a reader, an action or a `scan` said
---@field found integer the terminal at the place; NONE if the text there is no token
---@field text string the start of that token's text
---@field expected integer[]
---@field incomplete boolean
---@field keyword_read_as_name integer a soft keyword that was just read as a name, or NONE
---@field rule string? for too much work, the rule of the last decision that was tried
---@field pair integer? the innermost open bracket, as an index in the model's `pairs`
---@field opener_line integer? where that bracket was opened
---@field goal integer? for text that is no token, the lexical rule that it was on the way to
---@field progress integer? how many bytes of it fit that rule
---@field stop string? the byte after those, or "" at the end of the input
---@field inserted { count: integer, [integer]: integer }? the first terminals that recovery put in
---@field deleted { count: integer, [integer]: integer|string }? the first that it took out, each followed by its text
---@field repair_line integer? where it did so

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

local Error = { __name = "ll1.error" }
errors.metatable = Error

--- What an input is called if the caller gives it no name.
local DEFAULT_NAME = "input"

---@param self ll1.Error
---@return string
function Error.__tostring(self)
  local name = wording.printable(self.name)
  local headline = ("%s:%d:%d: %s"):format(name, self.line, self.column, self.message)
  if self.excerpt then
    return headline .. "\n" .. self.excerpt
  end
  return headline
end

---@param left any
---@param right any
---@return string
function Error.__concat(left, right)
  return tostring(left) .. tostring(right)
end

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

--- Where an error is, and the text around it. A failure is one.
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
  self.excerpt = excerpt(place.before, place.after)
  self.message = message
  return self
end

--- Puts an error at a failure's place, or at the line and column that a given token says it has.
---@param self ll1.Error
---@param failure ll1.Failure
---@param given_token ll1.GivenToken?
local function set_place(self, failure, given_token)
  self.offset = failure.offset
  self.to = failure.to
  if type(given_token) ~= "table" or math.type(given_token.line) ~= "integer" then
    self.line, self.column = failure.line, failure.column
  elseif math.type(given_token.column) == "integer" then
    self.line, self.column = given_token.line, given_token.column
  else
    self.line, self.column = given_token.line, 1
  end
end

--- The error for a failure.
---@param analysis ll1.Analysis of the grammar as written
---@param failure ll1.Failure
---@param input ll1.Input
---@param max_depth integer
---@return ll1.Error
function errors.new(analysis, failure, input, max_depth)
  local given_token = input.given_tokens and input.given_tokens[failure.offset]
  if failure.kind == "unread" then
    local unread = errors.unread(input.name, tostring(failure.message))
    set_place(unread, failure, given_token)
    return unread
  end

  local self = blank_error(input.name)
  set_place(self, failure, given_token)
  self.excerpt = excerpt(failure.before, failure.after)
  if failure.kind == "failed" then
    self.message = failure.message
    return self
  end

  self.expected = Model.sorted_names(analysis.model, failure.expected)
  self.incomplete = failure.incomplete
  local message, found, length = cause {
    analysis = analysis,
    failure = failure,
    given_token = given_token,
    is_token_list = input.given_tokens ~= nil,
    max_depth = max_depth,
  }
  self.message = message
  self.found = found
  if length then
    self.to = self.offset + length - 1
  end
  if failure.inserted then
    self.repair = repair(analysis.model.syntax.lexicon, failure)
    self.message = ("%s (%s)"):format(self.message, self.repair)
  end
  return self
end

return errors
