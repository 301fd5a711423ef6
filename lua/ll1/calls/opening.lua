--- What every call of a Parser does first and last: it opens the input, and has a failure worded.
local lazy = require "ll1.support.lazy"

local errors = lazy "ll1.run.errors"
local input = lazy "ll1.run.input"

local opening = {}

---@param engine ll1.Engine
---@param failure table
---@param opened ll1.Input
---@param built ll1.Build? the table that was run, if it may not be `engine.built`
---@return ll1.Error
function opening.describe(engine, failure, opened, built)
  return errors.new(engine.written, failure, opened, built or engine.built)
end

--- Opens an input and reads all of it; or gives nil and an error if it cannot be read.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return ll1.Input?
---@return ll1.Error?
function opening.whole(engine, text, given)
  local opened = input.new(engine.lexicon, text, given)
  local message = input.read_all(opened)
  if message then
    return nil, errors.unread(opened.name, message)
  end
  return opened
end

--- Opens an input. A stream stays a stream, unless it is to be repaired or a token has a `scan`.
--- Both of those see the whole text.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return ll1.Input?
---@return ll1.Error?
function opening.as_needed(engine, text, given)
  if engine.lexicon.scans or given.recover then
    return opening.whole(engine, text, given)
  end
  return input.new(engine.lexicon, text, given)
end

return opening
