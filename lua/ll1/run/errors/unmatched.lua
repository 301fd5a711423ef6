--- Says what is wrong with text that no pattern matches.
local shown = require("ll1.run.errors.terminals").shown
local wording = require "ll1.support.wording"

---@param byte integer
---@return string
local function invalid(byte)
  return ("invalid UTF-8 (byte 0x%02X): save the input as UTF-8"):format(byte)
end

---@param lexicon ll1.Lexicon
---@param failure table
---@return string message
---@return string found
return function(lexicon, failure)
  local line = failure.after ~= "" and failure.after or failure.text
  local split = wording.split_character(failure.before, line)
  if split then
    local whole = (split .. line):match(utf8.charpattern)
    return ("a token ends inside the character %s: '.' and negated sets take one byte, so repeat them"):format(
      wording.quoted(whole)
    ),
      whole
  end
  local character = line:match "^[\194-\244][\128-\191]?[\128-\191]?[\128-\191]?" or line:sub(1, 1)
  character = utf8.len(character) and character
    or character:sub(1, select(2, utf8.len(character)) - 1)
  if character == "" then
    return invalid(line:byte()), line:sub(1, 1)
  elseif failure.progress < #character then
    local cause, code = wording.LOOKALIKES[character], utf8.codepoint(character)
    local note = cause and (" (U+%04X, %s)"):format(code, cause)
      or code > 127 and (" (U+%04X)"):format(code)
      or ""
    return "unexpected character " .. wording.quoted(character) .. note, character
  end
  local rule, text = lexicon.rules[failure.goal] or {}, failure.text:sub(1, failure.progress)
  local terminal = lexicon.tokens[rule.terminal]
  if terminal and terminal.literal then
    local word = line:match "^[%w_]+" or text
    return "unexpected " .. wording.quoted(word), word
  end
  local what = terminal and shown(terminal):gsub("^an? ", "") or rule.label or "comment"
  if failure.kind == "unfinished" or failure.stop == "" or failure.stop:find "[\r\n]" then
    local closes = not terminal or text:find "^[\"'`[<(/{]"
    return ("%s %s: %s"):format(
      closes and "unclosed" or "unfinished",
      what,
      wording.clipped(line, 30)
    ),
      text
  end
  local _, bad = utf8.len(line, 1, math.min(#line, failure.progress + 1))
  if bad then
    return invalid(line:byte(bad)), text
  end
  local stop = line:match("^" .. utf8.charpattern, failure.progress + 1) or failure.stop
  return ("malformed %s: %s cannot follow %s"):format(
    what,
    wording.quoted(stop),
    wording.clipped(text, 30)
  ),
    text
end
