--- The tokens of an input together with its skipped text, so that the texts add up to the input.
---
---     input    x = 1 -- one
---     tokens   name "x"   skip " "   '=' "="   skip " "   int "1"   skip " "   skip "-- one"
---
--- The lexer keeps the matches of a skip pattern only if that has a converter. So these tokens come
--- from a second scanner, in which every skip pattern has one.
local Analysis = require "ll1.model.analysis"
local execute = require "ll1.run.execute"
local lists = require "ll1.support.lists"
local problems = require "ll1.problems"
local scanner = require "ll1.tokens.scanner"
local taken_tokens = require "ll1.run.taken_tokens"
local TERMINAL = require "ll1.support.terminal"

local skipped_text = {}

--- Stands where a token has its terminal.
---@type ll1.Terminal
local SKIP = { name = "skip" }

local BYTE_ORDER_MARK = "\239\187\191"

--- The converter of every skip pattern. Only a parse calls it, and the plain lexer needs none.
---@param text string
---@param from integer
---@param to integer
local function give_skipped(text, from, to)
  taken_tokens.give(SKIP, text, from, to)
end

---@param original ll1.Lexicon
---@return ll1.Lexicon
local function with_converters(original)
  local lexicon = lists.shallow_copy(original)
  lexicon.rules = lists.copy(original.rules)
  for number, rule in ipairs(original.rules) do
    if not rule.terminal then
      lexicon.rules[number] = lists.shallow_copy(rule)
      lexicon.rules[number].convert = give_skipped
    end
  end
  problems.insist(function(found)
    scanner.compile(lexicon, found)
  end)
  return lexicon
end

--- The program for `skipped_text.tokens`.
---@param built ll1.Build
---@return userdata
function skipped_text.program(built)
  local syntax = lists.shallow_copy(built.analysis.model.syntax)
  syntax.lexicon = with_converters(syntax.lexicon)
  local listing = lists.shallow_copy(built)
  listing.analysis = Analysis.with_syntax(built.analysis, syntax)
  return taken_tokens.program(listing, true)
end

--- The tokens of the plain lexer, which needs no parse.
---@param compiled userdata
---@param lexicon ll1.Lexicon
---@param opened ll1.Input
---@return ll1.TerminalIterator
local function scanned_tokens(compiled, lexicon, opened)
  local stream = execute.tokens(compiled, opened)
  return function()
    local terminal, text_or_failure, from, to = execute.next_token(stream)
    if not terminal then
      return nil, text_or_failure
    elseif terminal == TERMINAL.END then
      return nil
    elseif terminal == TERMINAL.NONE then
      return SKIP, text_or_failure, from, to
    end
    return lexicon.terminals[terminal], text_or_failure, from, to
  end
end

--- Watches the first bytes of an input. A reader is replaced by one that notes them as they pass.
---@param opened ll1.Input
---@return fun(): boolean whether what has been read starts with a byte-order mark
local function watch_for_mark(opened)
  local source = opened.source
  local head = ""
  if type(source) == "function" then
    opened.source = function()
      local chunk, message = source()
      if #head < #BYTE_ORDER_MARK and type(chunk) == "string" then
        head = head .. chunk:sub(1, #BYTE_ORDER_MARK - #head)
      end
      return chunk, message
    end
  elseif not opened.token_list then
    head = source:sub(1, #BYTE_ORDER_MARK)
  end
  return function()
    return head == BYTE_ORDER_MARK
  end
end

--- The same tokens, after the byte-order mark if there is one. No lexical rule matches that. A
--- stream shows it only once it is read, so the first token is fetched early and then waits.
---@param next_token ll1.TerminalIterator
---@param has_mark fun(): boolean
---@return ll1.TerminalIterator
local function after_mark(next_token, has_mark)
  local has_begun = false
  local waiting
  return function()
    if waiting then
      local first = waiting
      waiting = nil
      return first[1], first[2], first[3], first[4]
    elseif has_begun then
      return next_token()
    end
    local terminal, text_or_failure, from, to = next_token()
    has_begun = true
    if not has_mark() then
      return terminal, text_or_failure, from, to
    end
    waiting = { terminal, text_or_failure, from, to }
    return SKIP, BYTE_ORDER_MARK, 1, #BYTE_ORDER_MARK
  end
end

---@param compiled userdata from `skipped_text.program`
---@param lexicon ll1.Lexicon
---@param opened ll1.Input
---@return ll1.TerminalIterator
function skipped_text.tokens(compiled, lexicon, opened)
  local has_mark = watch_for_mark(opened)
  if lexicon.is_contextual then
    return after_mark(taken_tokens.new(compiled, opened), has_mark)
  end
  return after_mark(scanned_tokens(compiled, lexicon, opened), has_mark)
end

return skipped_text
