--- `ll1.source`: a text with an index, for the lines, columns and errors of passes after the parse.
local compat = require "ll1.support.compat"
local core = require "ll1.core"
local errors = require "ll1.run.errors"
local wording = require "ll1.support.wording"

---@class ll1.Source
---@field text string
---@field name string?
local Source = {}

local metatable = { __name = "ll1.source", __index = Source }

---@class ll1.TextIndex
---@field locate fun(offset: integer): (line: integer, column: integer)
---@field describe fun(offset: integer): ll1.ErrorPlace
---@field last_offset integer the end of the input, which is one past its last byte

--- What each Source keeps to itself.
---@type table<ll1.Source, ll1.TextIndex>
local indexes = compat.private_table(function()
  error("ll1: this is a method of a Source; call it with a colon, as source:position(offset)", 3)
end)

--- Raises, at the caller of a method, unless a value is an offset in the text.
---@param index ll1.TextIndex
---@param offset any
---@param what string what the message calls it
local function check_offset(index, offset, what)
  if type(offset) ~= "number" then
    error(("ll1: %s must be an integer, not a %s"):format(what, type(offset)), 3)
  elseif offset % 1 ~= 0 or offset < 1 or offset > index.last_offset then
    local complaint = "ll1: %s is %s, but the text has only the offsets 1 to %d"
    error(complaint:format(what, wording.tostring(offset), index.last_offset), 3)
  end
end

---@param offset integer in bytes, from 1
---@return integer line
---@return integer column in characters
function Source:position(offset)
  local index = indexes[self]
  check_offset(index, offset, "the offset")
  return index.locate(offset)
end

--- An error about a node, or about the character at an offset. It is returned, not raised.
---@param subject { from: integer, to: integer? }|integer
---@param message any
---@return ll1.Error
function Source:error(subject, message)
  local index = indexes[self]
  if message == nil then
    error("ll1: the error needs a message, as in source:error(node, message)", 2)
  end
  local place
  if type(subject) == "table" or core.is_node(subject) then
    if subject.from == nil then
      error("ll1: the node has no `from`; an alternative with a `tag` makes one that has", 2)
    end
    check_offset(index, subject.from, "the node's `from`")
    place = index.describe(subject.from)
    place.to = subject.to or place.to
  elseif type(subject) == "number" then
    check_offset(index, subject, "the offset")
    place = index.describe(subject)
  else
    local complaint = "ll1: the place of an error must be a node or an offset, not a %s;"
      .. " to point at a token, give it a rule with a `tag`"
    error(complaint:format(type(subject)), 2)
  end
  return errors.at(self.name, place, wording.tostring(message))
end

---@param text string
---@param name string?
---@return ll1.Source
return function(text, name)
  if type(text) ~= "string" then
    error(("ll1: the text must be a string, not a %s"):format(type(text)), 2)
  elseif name ~= nil and type(name) ~= "string" then
    error(("ll1: the name must be a string, not a %s"):format(type(name)), 2)
  end
  local locate, describe, length = core.index_text(text)
  local self = setmetatable({ text = text, name = name }, metatable)
  compat.set_private(
    indexes,
    self,
    { locate = locate, describe = describe, last_offset = length + 1 }
  )
  return self
end
