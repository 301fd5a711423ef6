--- Says what is wrong at the place of a failure. Each kind of failure has a function here.
local encoding = require "ll1.run.errors.encoding"
local expectation = require "ll1.run.errors.expectation"
local hints = require "ll1.run.errors.hints"
local kinds = require "ll1.run.errors.kinds"
local lazy = require "ll1.support.lazy"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local TERMINAL = require "ll1.support.terminal"
local terminals = require "ll1.run.errors.terminals"
local unmatched = require "ll1.run.errors.unmatched"
local wording = require "ll1.support.wording"

local misread = lazy "ll1.run.errors.misread"

--- Returns a message, and what was found and its length in bytes if that is not the failure's own token.
---@alias ll1.Cause fun(case: ll1.Case): string, string?, integer?

--- What could have stood at the place, in words.
---@class ll1.Expectation
---@field words string
---@field is_phrase table<string, true> the phrases that they are made of
---@field exact ll1.Expectation? the same with no labels, once that has been needed
---@field last_found integer? the terminal of the token that was last set against it
---@field last_text string? that token's text
---@field last_contrast string? the message for the two

--- The kind of the token at the place. The end of the input and text that is no token have none.
---@param case ll1.Case
---@return ll1.Kind?
local function found_kind(case)
  local found = case.failure.found
  if found == TERMINAL.NONE or found == TERMINAL.END then
    return nil
  end
  return kinds.of(case.analysis.model.syntax, case.lexicon.terminals[found])
end

---@param case ll1.Case
---@param naming ll1.Naming
---@return ll1.Expectation
local function new_expectation(case, naming)
  local pair = case.analysis.model.pairs[case.failure.pair]
  local closer = pair and pair.closer
  local words, phrases = expectation(case, closer, found_kind(case), naming)
  return { words = words, is_phrase = lists.to_set(phrases or {}) }
end

--- The table at a key of another, which is made if it is not there.
---@param outer table
---@param key any
---@return table
local function table_at(outer, key)
  local inner = outer[key]
  if not inner then
    inner = {}
    outer[key] = inner
  end
  return inner
end

--- There is nothing to say if no terminal could have stood at the place, or if any could:
--- `p:tokens` takes them all, and fails only on text that is no token.
---@param case ll1.Case
---@return ll1.Expectation?
local function expectation_of(case)
  local failure = case.failure
  local count = #failure.expected
  if count == 0 or (failure.found == TERMINAL.NONE and count == #case.lexicon.terminals) then
    return nil
  end
  local by_rules = table_at(case.expectations, failure.expected)
  local by_pair = table_at(by_rules, failure.next_rules)
  local by_kind = table_at(by_pair, failure.pair)
  local kind = found_kind(case) or "none"
  if not by_kind[kind] then
    by_kind[kind] = new_expectation(case, terminals.shown)
  end
  return by_kind[kind]
end

--- Terminals go by their labels, unless what was found would then read as something expected. This
--- is the expectation for that case.
---@param case ll1.Case
---@param labelled ll1.Expectation
---@return ll1.Expectation
local function without_labels(case, labelled)
  labelled.exact = labelled.exact or new_expectation(case, terminals.exact)
  return labelled.exact
end

--- The expectation to set against text that is no token.
---@param case ll1.Case
---@param quoted string
---@return ll1.Expectation?
local function expectation_against(case, quoted)
  local expected = expectation_of(case)
  if expected and expected.is_phrase[quoted] then
    return without_labels(case, expected)
  end
  return expected
end

--- The hint for an error that the lexer may have caused. A list of tokens has met no lexer.
---@param case ll1.Case
---@return string?
local function lexer_hint(case)
  if case.given_tokens or case.failure.is_brief then
    return nil
  end
  return misread.hint(case.analysis, case.failure)
end

--- The token at the place, in words.
---@param case ll1.Case
---@param naming ll1.Naming?
---@return string
local function found_words(case, naming)
  return terminals.described(case.lexicon, case.failure.found, case.failure.text, naming)
end

---@type table<string, ll1.Cause>
local CAUSES = {}

--- "expected ',' or ']', but found number '2'".
---@param case ll1.Case
---@param labelled ll1.Expectation
---@return string
local function contrast(case, labelled)
  local expected = labelled
  local found = found_words(case)
  local terminal = case.lexicon.terminals[case.failure.found]
  if labelled.is_phrase[found] or (terminal and labelled.is_phrase[terminals.shown(terminal)]) then
    expected = without_labels(case, labelled)
    found = found_words(case, terminals.exact)
  end
  return "expected " .. expected.words .. ", but found " .. found
end

--- A token that cannot continue the input. An input with very many errors tends to repeat them, so
--- the expectation keeps the words for the token that was last set against it.
function CAUSES.unexpected(case)
  local failure = case.failure
  if failure.refusal then
    return CAUSES.guard(case)
  end
  local expected = expectation_of(case)
  if not expected then
    local format = "unexpected %s: precedence or `greedy` leaves no way to go on here"
    return format:format(found_words(case))
  end
  if expected.last_found ~= failure.found or expected.last_text ~= failure.text then
    expected.last_found = failure.found
    expected.last_text = failure.text
    expected.last_contrast = contrast(case, expected)
  end
  local hint = hints.for_syntax(case.analysis.model, failure, failure.text, lexer_hint(case))
  return expected.last_contrast .. hint
end

--- A token that the rules allow, but a predicate or a `when` does not. The reader of the message may
--- know nothing of those.
function CAUSES.guard(case)
  if case.failure.refusal then
    return wording.printable(case.failure.refusal)
  end
  return found_words(case) .. " is not allowed here"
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
  local fault = unmatched(case.lexicon, case.failure)
  local found = wording.quoted(fault.found)
  local expected = expectation_against(case, found)
  if not expected then
    return fault.message, fault.found, fault.length
  elseif not fault.is_stray or expected.is_phrase[found] then
    return fault.message .. (lexer_hint(case) or ""), fault.found, fault.length
  end
  local hint = hints.for_syntax(case.analysis.model, case.failure, fault.found, lexer_hint(case))
  return fault.message .. "; expected " .. expected.words .. hint, fault.found, fault.length
end

--- Text that a pattern was still matching when the input ended.
CAUSES.unfinished = CAUSES.unmatched

--- A token of a list whose type is no terminal.
function CAUSES.unknown(case)
  local name = case.given_tokens[case.failure.offset]
  if type(name) == "table" then
    name = name.type
  end
  local message = "unknown token " .. wording.quoted(name)
  local expected = expectation_against(case, wording.quoted(name))
  if expected then
    message = message .. "; expected " .. expected.words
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
  local lexicon = case.lexicon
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
  return wording.printable(wording.tostring(failure.message))
end

--- A `scan` found no end for its token.
function CAUSES.unended(case)
  return scan_message(case.failure) or "unfinished token"
end

--- A `scan` refused its token.
function CAUSES.refused(case)
  return scan_message(case.failure) or "malformed token"
end

--- The simulation of recursive or function fragments passed its limit.
function CAUSES.costly_token()
  return "this token nests too deeply, or can be read in too many ways: matching its fragments"
    .. " goes past the limit on their work"
end

--- The name of the terminal at the place, or the text there if it is no token.
---@param case ll1.Case
---@return string
local function found_name(case)
  if case.failure.found == TERMINAL.NONE then
    return case.failure.text
  end
  return case.lexicon.terminals[case.failure.found].name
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
