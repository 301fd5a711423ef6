--- The iterators of `p:tokens`.
local execute = require "ll1.run.execute"
local lazy = require "ll1.support.lazy"
local opening = require "ll1.calls.opening"
local TERMINAL = require "ll1.support.terminal"

local skipped_text = lazy "ll1.run.skipped_text"
local taken_tokens = lazy "ll1.run.taken_tokens"

-- The step to the next token is little more than a use of these.
local core_next_token = execute.next_token
local END = TERMINAL.END

local tokens = {}

---@alias ll1.TokenIterator fun(): string?, string, integer, integer

--- The tokens of the plain lexer, which needs no parse.
---@param engine ll1.Engine
---@param opened ll1.Input
---@return ll1.TokenIterator
local function scanned_tokens(engine, opened)
  local stream = execute.tokens(engine.check, opened)
  local terminals = engine.lexicon.terminals
  return function()
    local terminal, text_or_failure, from, to = core_next_token(stream)
    if not terminal then
      error(opening.describe(engine, text_or_failure, opened, engine.built_for.check))
    elseif terminal == END then
      return nil
    end
    return terminals[terminal].name, text_or_failure, from, to
  end
end

--- The same tokens with the names of their terminals. A failure is raised as an error.
---@param engine ll1.Engine
---@param opened ll1.Input
---@param next_token ll1.TerminalIterator
---@return ll1.TokenIterator
local function named_tokens(engine, opened, next_token)
  return function()
    local terminal, text_or_failure, from, to = next_token()
    if terminal then
      return terminal.name, text_or_failure, from, to
    elseif text_or_failure then
      error(opening.describe(engine, text_or_failure, opened))
    end
    return nil
  end
end

--- The tokens that a parse takes.
---@param engine ll1.Engine
---@param opened ll1.Input
---@return ll1.TokenIterator
local function parsed_tokens(engine, opened)
  engine.for_tokens = engine.for_tokens or taken_tokens.program(engine.built)
  return named_tokens(engine, opened, taken_tokens.new(engine.for_tokens, opened))
end

--- The tokens of either lexer, and the skipped text between them.
---@param engine ll1.Engine
---@param opened ll1.Input
---@return ll1.TokenIterator
local function tokens_and_skipped(engine, opened)
  engine.for_skipped = engine.for_skipped or skipped_text.program(engine.built)
  local next_token = skipped_text.tokens(engine.for_skipped, engine.lexicon, opened)
  return named_tokens(engine, opened, next_token)
end

--- The iterator that the options ask for.
---@param engine ll1.Engine
---@param text ll1.Text
---@param given ll1.ParseOptions
---@return ll1.TokenIterator
function tokens.iterator(engine, text, given)
  local opened, err = opening.as_needed(engine, text, given)
  if not opened then
    error(err)
  elseif given.skip then
    return tokens_and_skipped(engine, opened)
  elseif engine.lexicon.is_contextual then
    return parsed_tokens(engine, opened)
  end
  return scanned_tokens(engine, opened)
end

return tokens
