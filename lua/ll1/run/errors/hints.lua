--- Guesses at the mistake behind an error. Each guess is a piece of text for the end of a message.
local compat = require "ll1.support.compat"
local TERMINAL = require "ll1.support.terminal"
local terminals = require "ll1.run.errors.terminals"
local wording = require "ll1.support.wording"

local hints = {}

--- A word of up to this many bytes may be one edit from a keyword, and a longer one two.
local SHORT_WORD = 5

--- `found` is the text at the error.
---@alias ll1.Hint fun(model: ll1.Model, failure: ll1.Failure, found: string): string?

---@param list integer[]
---@param wanted integer
---@return boolean
local function has_terminal(list, wanted)
  for _, terminal in ipairs(list) do
    if terminal == wanted then
      return true
    end
  end
  return false
end

--- Whether recovery has mended a failure with no closer put in, so the bracket was not at fault.
---@param failure ll1.Failure
---@param closer integer
---@return boolean
local function is_mended_without(failure, closer)
  if not failure.is_repaired or has_terminal(failure.inserted, closer) then
    return false
  end
  return #failure.inserted == failure.inserted.count
end

--- Whether recovery has done nothing but put in several tokens, with a closer among them.
---@param failure ll1.Failure
---@param closer integer
---@return boolean
local function is_mended_with_phrase(failure, closer)
  if not failure.is_repaired or failure.deleted.count > 0 then
    return false
  end
  return failure.inserted.count > 1 and has_terminal(failure.inserted, closer)
end

--- Whether the text at an error would be no token even if every bracket were closed. A closer can
--- change how text is cut only by leaving a mode.
---@param model ll1.Model
---@param failure ll1.Failure
---@return boolean
local function is_never_a_token(model, failure)
  return failure.found == TERMINAL.NONE and #model.syntax.lexicon.mode_names == 1
end

--- `[1, 2}`: "('[' at line 1 is not closed)". The innermost bracket is blamed if the input ends.
--- Where its closer could come, it is also blamed for a token on a later line, or at another
--- closing bracket. It is always blamed if recovery has inserted its closer in a phrase.
---@type ll1.Hint
local function unclosed_bracket(model, failure, found)
  local pair = model.pairs[failure.pair]
  if not pair or is_mended_without(failure, pair.closer) then
    return nil
  end
  local is_on_later_line = failure.opener_line ~= failure.line
  local looks_left_open = found:find "^[%]})]$"
    or (is_on_later_line and not is_never_a_token(model, failure))
  local is_certain = failure.found == TERMINAL.END or is_mended_with_phrase(failure, pair.closer)
  if is_certain or (looks_left_open and has_terminal(failure.expected, pair.closer)) then
    local opener = terminals.shown(model.syntax.lexicon.terminals[pair.opener])
    return (" (%s at line %d is not closed)"):format(opener, failure.opener_line)
  end
  return nil
end

--- `if x thn`: "did you mean 'then'?"
---@type ll1.Hint
local function misspelt_keyword(model, failure, found)
  local tokens = model.syntax.lexicon.terminals
  local is_literal = failure.found ~= TERMINAL.NONE and tokens[failure.found].literal
  if is_literal or not found:find "^[A-Za-z_][A-Za-z0-9_]+$" then
    return nil
  end
  local keywords = {}
  for _, terminal in ipairs(failure.expected) do
    local literal = tokens[terminal].literal
    if literal and literal:find "^[A-Za-z_][A-Za-z0-9_]+$" then
      keywords[#keywords + 1] = literal
    end
  end
  local most_edits = 1
  if #found > SHORT_WORD then
    most_edits = 2
  end
  local near = wording.nearest(found, keywords, most_edits)
  if near and near ~= found then
    return ("; did you mean '%s'?"):format(near)
  end
  return nil
end

--- A soft keyword that the author of the input may have meant as a keyword.
---@type ll1.Hint
local function keyword_read_as_name(model, failure)
  local keyword = model.syntax.lexicon.terminals[failure.keyword_read_as_name]
  if keyword then
    return ("; %s before it was read as a name"):format(terminals.shown(keyword))
  end
  return nil
end

--- `whle x do`: "did you mean 'while' for 'whle'?" A misspelt keyword is often a fine name, and then
--- the error shows only at the next token. This looks at a word that is first on its line, and
--- only at words and keywords of three bytes or more.
---@type ll1.Hint
local function misspelt_keyword_before(model, failure)
  local previous = failure.before:match "^[ \t-\r]*([A-Za-z_][A-Za-z0-9_][A-Za-z0-9_]+)[ \t-\r]+$"
  if not previous or failure.found == TERMINAL.END then
    return nil
  end
  local keywords = {}
  for _, terminal in ipairs(model.syntax.lexicon.terminals) do
    if terminal.literal and #terminal.literal >= 3 then
      keywords[#keywords + 1] = terminal.literal
    end
  end
  local near = wording.nearest(previous, keywords, 1)
  if near and compat.lower(near) ~= compat.lower(previous) then
    return ("; did you mean '%s' for '%s'?"):format(near, previous)
  end
  return nil
end

--- Whether an operand has just ended: something is expected that cannot start one.
---@param syntax ll1.Syntax
---@param failure ll1.Failure
---@return boolean
local function follows_operand(syntax, failure)
  for _, terminal in ipairs(failure.expected) do
    local name = syntax.lexicon.terminals[terminal].name
    local is_only_infix = syntax.levels.infix[name] and not syntax.levels.prefix[name]
    if is_only_infix or terminal == TERMINAL.END then
      return true
    end
  end
  return false
end

--- Whether a text holds the spelling of an infix operator of some level.
---@param syntax ll1.Syntax
---@param level ll1.Level
---@param text string
---@return boolean
local function has_operator(syntax, level, text)
  for _, terminal in ipairs(syntax.lexicon.terminals) do
    local is_of_level = syntax.levels.infix[terminal.name] == level
    if is_of_level and terminal.literal and text:find(terminal.literal, 1, true) then
      return true
    end
  end
  return false
end

--- `1 < 2 < 3`, where '<' is nonassoc: "operators of this level cannot be chained".
---@type ll1.Hint
local function chained_operator(model, failure)
  local syntax = model.syntax
  if not syntax.levels or failure.found == TERMINAL.NONE then
    return nil
  end
  local level = syntax.levels.infix[syntax.lexicon.terminals[failure.found].name]
  if not level or level.kind ~= "nonassoc" then
    return nil
  end
  if follows_operand(syntax, failure) and has_operator(syntax, level, failure.before) then
    return "; operators of this level cannot be chained"
  end
  return nil
end

--- Only the first of these that fits is given.
---@type ll1.Hint[]
local GUESSES =
  { misspelt_keyword, keyword_read_as_name, misspelt_keyword_before, chained_operator }

--- For text that cannot continue the input: the bracket that is left open, and one more guess.
--- A brief failure gets no guess.
---@param model ll1.Model
---@param failure ll1.Failure
---@param found string the text at the error
---@param of_lexer string? the hint that the lexer is to blame, for want of another guess
---@return string maybe empty
function hints.for_syntax(model, failure, found, of_lexer)
  local bracket = unclosed_bracket(model, failure, found) or ""
  if failure.is_brief then
    return bracket
  end
  for _, guess in ipairs(GUESSES) do
    local hint = guess(model, failure, found)
    if hint then
      return bracket .. hint
    end
  end
  return bracket .. (of_lexer or "")
end

--- For any error. In UTF-16, every other byte of ASCII text is zero. That shows in two characters
--- in a row, or in a first line that has only one.
---@param failure ll1.Failure
---@return string maybe empty
function hints.for_encoding(failure)
  if failure.is_brief then
    return ""
  end
  local line = failure.before .. failure.after
  if not line:find("\0", 1, true) then
    return ""
  end
  -- A pattern of Lua 5.1 cannot hold a zero byte, so each byte becomes "x" or, if it is zero, "0".
  local shape = line:gsub("[\1-\255]", "x"):gsub("[^x]", "0")
  if shape:find "x0x0" or (failure.line == 1 and shape:find "^0?x0x?$") then
    return "; the input looks like UTF-16 with no byte-order mark: save it as UTF-8"
  end
  return ""
end

return hints
