--- Says what is wrong with text that no pattern matches. That depends on how far the scanner came
--- towards some token. With examples/json.lua:
---
---     @         not even one character     unexpected character '@'
---     trve      part of a literal          unexpected 'trve'
---     "abc      to the end of the line     unclosed string: "abc
---     "a\qb"    to a wrong character       malformed string: 'q' cannot follow "a\
local compat = require "ll1.support.compat"
local terminals = require "ll1.run.errors.terminals"
local wording = require "ll1.support.wording"

--- The most characters that are shown of a token that went wrong.
local LONGEST_SHOWN = 30

---@class ll1.LexicalFault
---@field message string
---@field found string the text that is at fault, or the start of that
---@field length integer how many bytes of it there are from the place on
---@field is_stray boolean? it is not a broken token, so it helps to say what was expected instead

---@param byte integer
---@param found string
---@return ll1.LexicalFault
local function invalid_utf8(byte, found)
  local message = ("invalid UTF-8 (byte 0x%02X): save the input as UTF-8"):format(byte)
  return { message = message, found = found, length = #found }
end

--- The token before took only the first bytes of a character.
---@param character string
---@param head string those bytes
---@return ll1.LexicalFault
local function split_character(character, head)
  local format =
    "a token ends inside the character %s: '.' and negated sets take one byte, so repeat them"
  return {
    message = format:format(wording.quoted(character)),
    found = character,
    length = #character - #head,
  }
end

--- A character that is not ASCII is also given by its number, since it may look like one that is.
---@param character string
---@return ll1.LexicalFault
local function stray_character(character)
  local message = "unexpected character " .. wording.quoted(character)
  local code = compat.utf8.codepoint(character)
  if wording.LOOKALIKES[character] then
    message = ("%s (U+%04X, %s)"):format(message, code, wording.LOOKALIKES[character])
  elseif #character > 1 then
    message = ("%s (U+%04X)"):format(message, code)
  end
  return { message = message, found = character, length = #character, is_stray = true }
end

--- The faults of the characters that have lately been stray. Junk has the same ones many times.
---@type table<string, ll1.LexicalFault>
local known_strays = setmetatable({}, { __mode = "v" })

---@param word string
---@return ll1.LexicalFault
local function stray_word(word)
  return {
    message = "unexpected " .. wording.quoted(word),
    found = word,
    length = #word,
    is_stray = true,
  }
end

--- The first character of a text, or nil if the text does not start with valid UTF-8.
---@param text string
---@return string?
local function first_character(text)
  if not compat.utf8.len(text, 1, 1) then
    return nil
  end
  return compat.utf8.char(compat.utf8.codepoint(text))
end

--- Text that starts to match a lexical rule, and then stops.
---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@param line string from the start of that text on
---@return ll1.LexicalFault
local function broken_token(lexicon, failure, line)
  local rule = lexicon.rules[failure.goal]
  local terminal = rule and lexicon.terminals[rule.terminal]
  local matched = failure.text:sub(1, failure.progress)
  if terminal and terminal.literal then
    return stray_word(line:match "^[A-Za-z0-9_]+" or matched)
  end

  local noun = terminals.noun_for(rule, terminal)
  local ran_out = failure.kind == "unfinished" or failure.stop == "" or failure.stop:find "[\r\n]"
  if ran_out then
    local format = "unfinished %s: %s"
    if not terminal or matched:find "^[\"'`[<(/{]" then
      format = "unclosed %s: %s"
    end
    local message = format:format(noun, wording.clipped(line, LONGEST_SHOWN))
    return { message = message, found = matched, length = failure.progress }
  end

  local _, invalid_at = compat.utf8.len(line, 1, math.min(#line, failure.progress + 1))
  if invalid_at then
    return invalid_utf8(line:byte(invalid_at), matched)
  end
  local stop = line:match("^" .. compat.utf8.charpattern, failure.progress + 1) or failure.stop
  local message = ("malformed %s: %s cannot follow %s"):format(
    noun,
    wording.quoted(stop),
    wording.clipped(matched, LONGEST_SHOWN)
  )
  return { message = message, found = matched, length = failure.progress }
end

---@param lexicon ll1.Lexicon
---@param failure ll1.Failure
---@return ll1.LexicalFault
return function(lexicon, failure)
  local line = failure.after
  if line == "" then
    -- The text starts with a line end, which `after` leaves out.
    line = failure.text
  end
  local head = wording.split_character(failure.before, line)
  if head then
    return split_character((head .. line):match(compat.utf8.charpattern), head)
  end
  local character = first_character(line)
  if not character then
    return invalid_utf8(line:byte(), line:sub(1, 1))
  elseif failure.progress < #character then
    local fault = known_strays[character] or stray_character(character)
    known_strays[character] = fault
    return fault
  end
  return broken_token(lexicon, failure, line)
end
