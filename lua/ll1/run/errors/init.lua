--- Words the errors in an input.
local excerpt = require "ll1.run.errors.excerpt"
local expectation = require "ll1.run.errors.expectation"
local hints = require "ll1.run.errors.hints"
local Model = require "ll1.model.model"
local terminals = require "ll1.run.errors.terminals"
local unmatched = require "ll1.run.errors.unmatched"
local wording = require "ll1.support.wording"

local errors = {}

---@class ll1.Error
---@field message string
---@field name string
---@field line integer
---@field column integer in characters
---@field offset integer in bytes, from 1; for a list of tokens, an index in it
---@field found string? the terminal that stands there, or the text that is none
---@field expected string[] exactly the terminals that could stand there
---@field incomplete boolean the input only ended too soon
---@field repair string? what `recover` did about it
---@field excerpt string? the line and a caret

local Error = { __name = "ll1.error" }
errors.metatable = Error

---@param self ll1.Error
---@return string
function Error.__tostring(self)
  local headline = ("%s:%d:%d: %s"):format(
    wording.printable(self.name),
    self.line,
    self.column,
    self.message
  )
  return self.excerpt and headline .. "\n" .. self.excerpt or headline
end

---@param left any
---@param right any
---@return string
function Error.__concat(left, right)
  return tostring(left) .. tostring(right)
end

local CAUSES = {
  dedent = "bad dedent: this indentation matches no enclosing block",
  tabs = "the indentation mixes tabs and spaces inconsistently",
  cut = "the input ends in the middle of a UTF-16 character",
  unended = "unfinished token",
  refused = "malformed token",
}

---@param lexicon ll1.Lexicon
---@param failure table
---@return string
local function repair(lexicon, failure)
  local inserted, deleted = {}, {}
  for i, terminal in ipairs(failure.inserted) do
    inserted[i] = terminals.shown(lexicon.tokens[terminal])
  end
  for i = 1, #failure.deleted, 2 do
    local number, text = failure.deleted[i], failure.deleted[i + 1]
    deleted[#deleted + 1] = (number > 0 or text ~= "")
        and terminals.described(lexicon, number, text)
      or "the indentation"
  end
  local function listed(items, count)
    -- Labels of several words would run into each other.
    return table.concat(items, table.concat(items):find "%a %a" and ", " or " ")
      .. (count > #items and (" and %d more tokens"):format(count - #items) or "")
  end
  local added, removed =
    listed(inserted, failure.inserted.count), listed(deleted, failure.deleted.count)
  local edit = #inserted == 0 and "deleted " .. removed
    or #deleted == 0 and "inserted " .. added
    or ("replaced %s with %s"):format(removed, added)
  return failure.repair_line == failure.line and edit
    or ("%s at line %d"):format(edit, failure.repair_line)
end

errors.names = Model.sorted_names

--- An error that has no place in the text, such as a file that cannot be opened.
---@param name string
---@param message string
---@return ll1.Error
function errors.unread(name, message)
  return setmetatable({
    name = name,
    line = 1,
    column = 1,
    offset = 1,
    expected = {},
    incomplete = false,
    message = "cannot read the input: " .. wording.printable(message),
  }, Error)
end

--- Words what the core reports.
---@param analysis ll1.Analysis of the grammar as written
---@param failure table
---@param input ll1.Input
---@param max_depth integer
---@return ll1.Error
function errors.new(analysis, failure, input, max_depth)
  local model, kind = analysis.model, failure.kind
  local lexicon = model.syntax.lexicon
  local self = errors.unread(input.name or "input", tostring(failure.message))
  self.line, self.column, self.offset = failure.line, failure.column, failure.offset
  local listed = input.list and input.list[failure.offset]
  if type(listed) == "table" and math.type(listed.line) == "integer" then
    self.line, self.column =
      listed.line, math.type(listed.column) == "integer" and listed.column or 1
  end
  if kind == "unread" then
    return self
  end
  self.excerpt = excerpt(failure.before, failure.after)
  if kind == "failed" then
    self.message = failure.message
    return self
  end
  self.expected, self.incomplete = errors.names(model, failure.expected), failure.incomplete
  local pair, text = model.pairs[failure.pair], failure.text
  local expected = #failure.expected > 0
    and (#failure.expected < model.first_rule - 1 or failure.found > 0)
    and expectation(analysis, failure.expected, pair and pair.closer)
  self.found = failure.found > 0 and Model.name(model, failure.found) or text
  if kind == "depth" then
    self.message = ("the input is nested too deeply: it goes past the limit max_depth = %d"):format(
      max_depth
    )
  elseif CAUSES[kind] then
    self.message = failure.message ~= nil and wording.printable(tostring(failure.message))
      or CAUSES[kind]
  elseif kind == "unmatched" or kind == "unfinished" then
    self.message, self.found = unmatched(lexicon, failure)
    if self.message:find "^unexpected" and expected then
      self.message = self.message .. "; expected " .. expected .. hints(model, failure, self.found)
    end
  elseif kind == "unknown" then
    self.found = type(listed) == "table" and listed.type or listed
    self.message = ("unknown token %s%s"):format(
      wording.quoted(self.found),
      expected and "; expected " .. expected or ""
    )
  elseif kind ~= "guard" and not expected then
    self.message = ("unexpected %s: precedence or `greedy` leaves no way to go on here"):format(
      terminals.described(lexicon, failure.found, text)
    )
  elseif kind == "guard" then
    self.message = "no alternative's `when` accepts "
      .. terminals.described(lexicon, failure.found, text)
  else
    self.message = ("expected %s, but found %s%s"):format(
      expected,
      terminals.described(lexicon, failure.found, text),
      hints(model, failure, text)
    )
  end
  if
    (failure.before .. failure.after):find "[^\0]\0[^\0]\0"
    or failure.line == 1 and (failure.before .. failure.after):find "^\0?[^\0]\0[^\0]?$"
  then
    self.message = self.message
      .. "; the input looks like UTF-16 with no byte-order mark: save it as UTF-8"
  end
  if failure.inserted then
    self.repair = repair(lexicon, failure)
    self.message = ("%s (%s)"):format(self.message, self.repair)
  end
  return self
end

return errors
