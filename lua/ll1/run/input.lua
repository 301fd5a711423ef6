--- The forms that input takes, turned into the two that the core reads: a string and a reader.
local fields = require "ll1.problems.fields"
local problems = require "ll1.problems"

local input = {}

---@alias ll1.Text string|file*|(fun(): string?, string?)|(string|{ type: string, text: string? })[]

---@class ll1.ParseOptions
---@field name string? what errors call the input
---@field state any given to actions as `ctx.state`

---@class ll1.Input: ll1.ParseOptions
---@field source string|function
---@field list table? the tokens as they were given
---@field token_list integer[]? each one's terminal and length; `source` has their texts

input.OPTION_FIELDS = { name = "string", state = "any" }
local CHUNK = 1 << 16

---@param self ll1.Input
---@param lexicon ll1.Lexicon
---@param list table
local function read_list(self, lexicon, list)
  local texts, token_list, count = {}, {}, #list
  for i = 1, count do
    local name, text = list[i], nil
    if type(name) == "table" then
      name, text = name.type, name.text
    end
    if type(name) ~= "string" or text ~= nil and type(text) ~= "string" then
      error(
        ("ll1: token %d must be a terminal's name, or a table with strings as `type` and `text`"):format(
          i
        ),
        0
      )
    elseif name == "$" and i == count and not lexicon.numbers["'$'"] then
      break
    end
    local number = name ~= "$" and lexicon.numbers[name] or lexicon.numbers["'" .. name .. "'"]
    text = text or number and lexicon.tokens[number].literal or name
    texts[i], token_list[2 * i - 1], token_list[2 * i] = text .. " ", number or 0, #text
  end
  self.source, self.list, self.token_list = table.concat(texts), list, token_list
end

--- Reads a stream to its end. Returns a message if that fails.
---@param self ll1.Input
---@return string?
function input.read_all(self)
  local chunks, reader = {}, self.source
  while type(reader) == "function" do
    local chunk, message = reader()
    if chunk == "" or chunk == nil and message == nil then
      self.source = table.concat(chunks)
      break
    elseif type(chunk) ~= "string" then
      return not chunk and message ~= nil and tostring(message)
        or ("the reader returned a %s, not a string"):format(type(chunk))
    end
    chunks[#chunks + 1] = chunk
  end
  return nil
end

---@param lexicon ll1.Lexicon
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return ll1.Input
function input.new(lexicon, text, options)
  local mistakes = {}
  local self = fields.options(mistakes, options, input.OPTION_FIELDS)
  problems.raise(mistakes)
  local file = io and io.type(text)
  if type(text) == "string" or type(text) == "function" then
    self.source = text
  elseif file then
    self.source = function()
      if io.type(text) ~= "file" then
        return nil, "the file is closed"
      end
      return text:read(CHUNK)
    end
  elseif type(text) == "table" then
    read_list(self, lexicon, text)
  else
    error(
      ("ll1: the input must be a string, a file, a reader function or a list of tokens, not a %s"):format(
        type(text)
      ),
      0
    )
  end
  return self
end

return input
