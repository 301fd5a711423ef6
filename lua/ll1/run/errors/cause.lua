--- Says what is wrong at the place of a failure. Each kind of failure has a function here.
local encoding = require "ll1.run.errors.encoding"
local expectation = require "ll1.run.errors.expectation"
local hints = require "ll1.run.errors.hints"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local TERMINAL = require "ll1.support.terminal"
local terminals = require "ll1.run.errors.terminals"
local unmatched = require "ll1.run.errors.unmatched"
local wording = require "ll1.support.wording"

--- A failure, with all that it takes to word it.
---@class ll1.Case
---@field analysis ll1.Analysis of the grammar as written
---@field failure ll1.Failure
---@field given_token ll1.GivenToken? the token at the place, if the input is a list of them
---@field is_token_list boolean
---@field max_depth integer

--- Returns a message, and what was found and its length in bytes if that is not the failure's own token.
---@alias ll1.Cause fun(case: ll1.Case): string, string?, integer?

--- What could have stood at the place, in words. There is nothing to say if no terminal could, or
--- if any could: `p:tokens` takes them all, and fails only on text that is no token.
---@param case ll1.Case
---@param naming ll1.Naming
---@return string? words
---@return string[]? phrases those that they are made of
local function expected_words(case, naming)
  local model = case.analysis.model
  local failure = case.failure
  local any_will_do = #failure.expected == #model.syntax.lexicon.terminals
  if #failure.expected == 0 or (any_will_do and failure.found == TERMINAL.NONE) then
    return nil
  end
  local pair = model.pairs[failure.pair]
  return expectation(case.analysis, failure.expected, pair and pair.closer, naming)
end

--- Whether one of the phrases for what is expected is also one for what was found.
---@param case ll1.Case
---@param naming ll1.Naming
---@param found string[]
---@return boolean
local function reads_alike(case, naming, found)
  local _, phrases = expected_words(case, naming)
  local is_expected = lists.to_set(phrases or {})
  for _, phrase in ipairs(found) do
    if is_expected[phrase] then
      return true
    end
  end
  return false
end

--- Terminals go by their labels, unless what was found would then read as something expected.
---@param case ll1.Case
---@param found string[] the phrases for what was found
---@return ll1.Naming
local function naming_for(case, found)
  if reads_alike(case, terminals.shown, found) then
    return terminals.exact
  end
  return terminals.shown
end

--- The hint for an error that the lexer may have caused. A list of tokens has met no lexer.
---@param case ll1.Case
---@return string?
local function lexer_hint(case)
  if case.is_token_list then
    return nil
  end
  -- Many programs meet no error, so the module is loaded only here.
  local misread = require "ll1.run.errors.misread"
  return misread.hint(case.analysis, case.failure)
end

--- The token at the place, in words.
---@param case ll1.Case
---@param naming ll1.Naming?
---@return string
local function found_words(case, naming)
  local lexicon = case.analysis.model.syntax.lexicon
  return terminals.described(lexicon, case.failure.found, case.failure.text, naming)
end

---@type table<string, ll1.Cause>
local CAUSES = {}

--- A token that cannot continue the input.
function CAUSES.unexpected(case)
  local model = case.analysis.model
  local terminal = model.syntax.lexicon.terminals[case.failure.found]
  local naming = naming_for(case, { found_words(case), terminal and terminals.shown(terminal) })
  local expected = expected_words(case, naming)
  local found = found_words(case, naming)
  if not expected then
    return ("unexpected %s: precedence or `greedy` leaves no way to go on here"):format(found)
  end
  local hint = hints.for_syntax(model, case.failure, case.failure.text, lexer_hint(case))
  return ("expected %s, but found %s%s"):format(expected, found, hint)
end

function CAUSES.guard(case)
  return "no alternative's `when` accepts " .. found_words(case)
end

function CAUSES.depth(case)
  local format = "the input is nested too deeply: it goes past the limit max_depth = %d"
  return format:format(case.max_depth)
end

--- A prediction has gone past the limit on its work or its memory.
function CAUSES.work(case)
  local subject = "a soft keyword"
  if case.failure.rule then
    subject = ("rule '%s'"):format(case.failure.rule)
  end
  local format = "%s has too many ways open here: telling them apart goes past the limit of %d steps"
    .. " for each token, or of %d open choices; make its alternatives differ sooner"
  return format:format(subject, limits.prediction_steps_per_token, limits.max_prediction_records)
end

--- Text that no pattern matches.
function CAUSES.unmatched(case)
  local model = case.analysis.model
  local fault = unmatched(model.syntax.lexicon, case.failure)
  local found = { wording.quoted(fault.found) }
  local naming = naming_for(case, found)
  local expected = expected_words(case, naming)
  if not expected then
    return fault.message, fault.found, fault.length
  elseif not fault.is_stray or reads_alike(case, naming, found) then
    return fault.message .. (lexer_hint(case) or ""), fault.found, fault.length
  end
  local hint = hints.for_syntax(model, case.failure, fault.found, lexer_hint(case))
  return ("%s; expected %s%s"):format(fault.message, expected, hint), fault.found, fault.length
end

--- Text that a pattern was still matching when the input ended.
CAUSES.unfinished = CAUSES.unmatched

--- A token of a list whose type is no terminal.
function CAUSES.unknown(case)
  local name = case.given_token
  if type(name) == "table" then
    name = name.type
  end
  local message = "unknown token " .. wording.quoted(name)
  local expected = expected_words(case, naming_for(case, { wording.quoted(name) }))
  if expected then
    message = message .. "; expected " .. expected
  end
  return message, name
end

function CAUSES.dedent()
  return "bad dedent: this indentation matches no enclosing block"
end

function CAUSES.tabs()
  return "the indentation mixes tabs and spaces inconsistently"
end

function CAUSES.cut()
  return "the input ends in the middle of a UTF-16 character"
end

--- A byte that is not UTF-8, where the grammar asks for that.
function CAUSES.encoding(case)
  return encoding(case.failure.text), case.failure.text:sub(1, 1), 1
end

--- Nested text with no matching closer.
function CAUSES.unclosed(case)
  local lexicon = case.analysis.model.syntax.lexicon
  local rule = lexicon.rules[case.failure.goal]
  local noun = terminals.noun_for(rule, lexicon.terminals[rule.terminal])
  local opener = wording.quoted(rule.nested.opener)
  local closer = wording.quoted(rule.nested.closer)
  return ("unclosed %s: each %s needs its own %s"):format(noun, opener, closer)
end

--- What a `scan` said when it gave up, if it said anything.
---@param failure ll1.Failure
---@return string?
local function scan_message(failure)
  if failure.message == nil then
    return nil
  end
  return wording.printable(tostring(failure.message))
end

--- A `scan` found no end for its token.
function CAUSES.unended(case)
  return scan_message(case.failure) or "unfinished token"
end

--- A `scan` refused its token.
function CAUSES.refused(case)
  return scan_message(case.failure) or "malformed token"
end

--- The name of the terminal at the place, or the text there if it is no token.
---@param case ll1.Case
---@return string
local function found_name(case)
  if case.failure.found == TERMINAL.NONE then
    return case.failure.text
  end
  return Model.name(case.analysis.model, case.failure.found)
end

---@param case ll1.Case
---@return string message
---@return string found as `err.found` has it
---@return integer? length of the text at fault, if that is not the failure's own token
return function(case)
  local word = CAUSES[case.failure.kind] or CAUSES.unexpected
  local message, found, length = word(case)
  return message .. hints.for_encoding(case.failure), found or found_name(case), length
end
