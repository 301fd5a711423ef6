--- The tokens that a parser takes, one at a time. Under the contextual lexer only a parse can tell
--- what they are. So one runs in a coroutine, with a job that yields after each match.
local compat = require "ll1.support.compat"
local execute = require "ll1.run.execute"
local program = require "ll1.run.program"
local watching_jobs = require "ll1.run.watching_jobs"

local taken_tokens = {}

--- The first value of the job's own yields. Any other yield is from a reader or a `when`.
local TAKEN = {}

--- Gives each token's terminal, text, `from` and `to`. At the end it gives nil, and the failure if
--- there is one. It goes on giving nil if there is none.
---@alias ll1.TerminalIterator fun(): ll1.Terminal?, any, integer?, integer?

--- Hands a token to the iterator, from inside its parse.
---@param terminal ll1.Terminal
---@param text string
---@param from integer
---@param to integer
function taken_tokens.give(terminal, text, from, to)
  coroutine.yield(TAKEN, terminal, text, from, to)
end

---@param built ll1.Build
---@param converts_skipped boolean? the parse calls the converters of skip patterns
---@return userdata
function taken_tokens.program(built, converts_skipped)
  local job = watching_jobs.listing(function(terminal, context, text)
    taken_tokens.give(terminal, text, context.from, context.to)
  end)
  job.converts_skipped = converts_skipped
  return program.new(built, job)
end

--- Takes what resuming the parse gave, and passes on the yields that are not the job's.
---@param parse thread
---@param succeeded boolean
---@return ll1.Terminal?
---@return ... the token's text, `from` and `to`; or a failure or nothing
local function next_taken(parse, succeeded, ...)
  local first, failure = ...
  if not succeeded then
    error(first, 0)
  elseif coroutine.status(parse) == "dead" then
    return nil, failure
  elseif first == TAKEN then
    return select(2, ...)
  end
  return next_taken(parse, coroutine.resume(parse, coroutine.yield(...)))
end

---@param compiled userdata from `taken_tokens.program`
---@param opened ll1.Input
---@return ll1.TerminalIterator
function taken_tokens.new(compiled, opened)
  if not compat.library "coroutine" then
    error("ll1: these tokens come from a parse, which needs the `coroutine` library", 0)
  end
  local is_accepted = false
  local parse = coroutine.create(function()
    local _, failure = execute.run(compiled, opened)
    is_accepted = failure == nil
    return nil, failure
  end)
  return function()
    if is_accepted then
      return nil
    elseif coroutine.status(parse) ~= "suspended" then
      error("ll1: these tokens are being read, or have ended in an error", 0)
    end
    return next_taken(parse, coroutine.resume(parse))
  end
end

return taken_tokens
