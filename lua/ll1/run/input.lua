--- The forms that input takes, turned into those that the core reads.
---
--- A string and a reader function stay as they are, and a file becomes a reader. A list of tokens
--- becomes a text, so that errors have a line to show, and a token list that cuts it up:
---
---     given        { { type = "name", text = "total" }, "=", "oops" }
---     source       "total = oops "
---     token_list   { 2, 5,  3, 1,  0, 4 }      if `name` is terminal 2 and '=' is terminal 3
local compat = require "ll1.support.compat"
local fields = require "ll1.problems.fields"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"
local TERMINAL = require "ll1.support.terminal"
local wording = require "ll1.support.wording"

local input = {}

---@alias ll1.Reader fun(): string?, string?
---@alias ll1.GivenToken string|{ type: string, text: string?, line: integer?, column: integer? }
---@alias ll1.Text string|file*|ll1.Reader|ll1.GivenToken[]

---@class ll1.ParseOptions
---@field name string? what errors call the input
---@field state any given to actions as `ctx.state`
---@field start string? the rule to parse, in place of the grammar's start
---@field skip boolean? for `tokens`: skipped text is listed too
---@field recover boolean? for `parse` and `complete`: errors in the input are repaired
---@field max_errors integer? when recovering, the error at which the rest of the input is given up
---@field compact boolean? for `tree` and `recover`: the tree stays in C
---@field from integer? for `match`, where the prefix starts

---@class ll1.Input: ll1.ParseOptions
---@field source string|ll1.Reader
---@field given_tokens ll1.GivenToken[]? the caller's own list, if the input is one
---@field token_list integer[]? each of those tokens' terminal and length; `source` has their texts

--- The options of every call that takes input.
---@type ll1.Shape
input.OPTION_FIELDS = { name = "string", state = "any", start = "string" }

--- Those options, and some that are one call's own.
---@param own ll1.Shape
---@return ll1.Shape
local function common_and(own)
  local shape = lists.shallow_copy(input.OPTION_FIELDS)
  for name, field_type in pairs(own) do
    shape[name] = field_type
  end
  return shape
end

--- The options of each method of a Parser. `parse_file` has those of `parse`.
---@type table<string, ll1.Shape>
local OPTIONS_OF = {
  parse = common_and { recover = "boolean", max_errors = "integer" },
  check = common_and {},
  tree = common_and { compact = "boolean" },
  recover = common_and { compact = "boolean", max_errors = "integer" },
  complete = common_and { recover = "boolean" },
  match = common_and { from = "integer" },
  ambiguities = common_and {},
  tokens = common_and { skip = "boolean" },
}

--- A copy of the options that a caller gave to a method. Raises if one is unknown to that method,
--- or has the wrong type.
---@param call string the name of the method
---@param options any
---@return ll1.ParseOptions
function input.options(call, options)
  local found = {}
  local given = fields.options(found, options, OPTIONS_OF[call])
  problems.raise(found)
  if given.max_errors and given.max_errors < 1 then
    error("ll1: `max_errors` must be at least 1", 0)
  elseif given.max_errors and call == "parse" and not given.recover then
    error(
      "ll1: `max_errors` needs `recover = true`; without that, a parse stops at its first error",
      0
    )
  end
  return given
end

--- How many bytes are read from a file at a time.
local CHUNK_SIZE = 65536

--- The type and the text of one token of a list. Raises if it has the wrong form.
---@param token any
---@param position integer
---@return string name
---@return string? text
local function read_token(token, position)
  if type(token) == "string" then
    return token, nil
  end
  if type(token) == "table" then
    local name, text = token.type, token.text
    if type(name) == "string" and (text == nil or type(text) == "string") then
      return name, text
    end
  end
  local complaint =
    "ll1: token %d must be a terminal's name, or a table with strings as `type` and `text`"
  error(complaint:format(position), 0)
end

--- The terminal that a token's type names. A literal is also found by its text alone, and "$"
--- can only be a literal here.
---@param lexicon ll1.Lexicon
---@param name string
---@return integer
local function terminal_named(lexicon, name)
  local terminal = lexicon.numbers[name]
  if terminal and terminal ~= TERMINAL.END then
    return terminal
  end
  return lexicon.numbers["'" .. name .. "'"] or TERMINAL.NONE
end

--- The text of a token that is given without one.
---@param lexicon ll1.Lexicon
---@param terminal integer
---@param name string
---@return string
local function default_text(lexicon, terminal, name)
  if terminal == TERMINAL.NONE then
    return name
  end
  return lexicon.terminals[terminal].literal or name
end

---@param lexicon ll1.Lexicon
---@param given_tokens ll1.GivenToken[]
---@return string source
---@return integer[] token_list
local function read_tokens(lexicon, given_tokens)
  local texts = {}
  local token_list = {}
  local count = #given_tokens
  for position = 1, count do
    local name, text = read_token(given_tokens[position], position)
    local terminal = terminal_named(lexicon, name)
    local is_end_marker = position == count and name == "$" and terminal == TERMINAL.NONE
    if not is_end_marker then
      text = text or default_text(lexicon, terminal, name)
      texts[position] = text .. " "
      token_list[2 * position - 1] = terminal
      token_list[2 * position] = #text
    end
  end
  return table.concat(texts), token_list
end

---@param file file*
---@return ll1.Reader
local function file_reader(file)
  return function()
    if io.type(file) ~= "file" then
      return nil, "the file is closed"
    end
    return file:read(CHUNK_SIZE)
  end
end

--- Checks what a caller gave as input. Raises if it has the wrong form.
---@param lexicon ll1.Lexicon
---@param text ll1.Text
---@param given ll1.ParseOptions? options that have been checked
---@return ll1.Input
function input.new(lexicon, text, given)
  local self = lists.shallow_copy(given or {})
  if type(text) == "string" or type(text) == "function" then
    self.source = text
  elseif compat.library "io" and io.type and io.type(text) then
    self.source = file_reader(text)
  elseif type(text) == "table" then
    self.given_tokens = text
    self.source, self.token_list = read_tokens(lexicon, text)
  else
    local complaint =
      "ll1: the input must be a string, a file, a reader function or a list of tokens, not a %s"
    error(complaint:format(type(text)), 0)
  end
  return self
end

--- Reads a stream to its end, so that the source is a string. Returns a message if that fails.
---@param self ll1.Input
---@return string?
function input.read_all(self)
  local reader = self.source
  if type(reader) ~= "function" then
    return nil
  end
  local chunks = {}
  while true do
    local chunk, message = reader()
    if not chunk and message ~= nil then
      return wording.tostring(message)
    elseif chunk == nil or chunk == "" then
      self.source = table.concat(chunks)
      return nil
    elseif type(chunk) ~= "string" then
      return ("the reader returned a %s, not a string"):format(type(chunk))
    end
    chunks[#chunks + 1] = chunk
  end
end

return input
