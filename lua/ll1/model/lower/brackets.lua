--- Finds the tokens of a sequence that open and close something, and makes their marks. They serve
--- the hint in an error that names an opener which was never closed.
---
---     '(' e ')'                  '(' {open} e ')' {shut}
---     'do' block 'end'           'do' {open} block 'end' {shut}
---
--- A pair is two brackets, or a token that pushes a mode and one that pops it, or the first
--- literal and a keyword that ends the sequence.
local marks = require "ll1.model.marks"

local brackets = {}

local OPENING_BRACKET = "[([{<]"
local CLOSER_OF = { ["("] = ")", ["["] = "]", ["{"] = "}", ["<"] = ">" }

--- An instruction holds a pair's number in 16 bits. Any further pairs share the last number.
local MAX_PAIRS = 65535

--- Two positions in a sequence.
---@class ll1.BracketPair
---@field opener integer
---@field closer integer

---@param token ll1.Terminal
---@return boolean
local function is_opener(token)
  if token.literal then
    return token.literal:find(OPENING_BRACKET) ~= nil
  end
  return token.opens == true
end

---@param token ll1.Terminal
---@param opener ll1.Terminal
---@return boolean
local function closes(token, opener)
  if token.closes and opener.opens then
    return true
  elseif token.literal and opener.literal then
    local closer = CLOSER_OF[opener.literal:match(OPENING_BRACKET)]
    return token.literal:find(closer, 1, true) ~= nil
  end
  return false
end

--- Whether the token at a position is a word that ends a construct: it comes after something
--- other than a token, and is the last. `until` is the one common closer that has more after it.
---@param tokens table<integer, ll1.Terminal>
---@param at integer
---@param length integer
---@return boolean
local function is_closing_word(tokens, at, length)
  local literal = tokens[at].literal
  if not literal or tokens[at - 1] then
    return false
  end
  return literal == "until" or (at == length and literal:find "^[A-Za-z]" ~= nil)
end

--- The pairs in a sequence. Of two with the same opener, the outer comes first.
---@param tokens table<integer, ll1.Terminal> by position, where the sequence has a terminal
---@param length integer
---@return ll1.BracketPair[]
function brackets.find(tokens, length)
  local found = {}
  local unclosed = {}
  local first_literal = nil
  local closing_word = nil
  for at = 1, length do
    local token = tokens[at]
    if token then
      if token.literal and not first_literal then
        first_literal = at
      end
      if #unclosed > 0 and closes(token, tokens[unclosed[#unclosed]]) then
        found[#found + 1] = { opener = table.remove(unclosed), closer = at }
      elseif is_opener(token) then
        unclosed[#unclosed + 1] = at
      elseif is_closing_word(tokens, at, length) then
        closing_word = at
      end
    end
  end
  if closing_word and first_literal < closing_word then
    table.insert(found, 1, { opener = first_literal, closer = closing_word })
  end
  return found
end

--- The mark for after an opener. Its pair is added to the model if it is new.
---@param model ll1.Model
---@param opener integer a terminal
---@param closer integer a terminal
---@return integer
function brackets.open_mark(model, opener, closer)
  local key = "open" .. opener .. "," .. closer
  if model.shared_marks[key] then
    return model.shared_marks[key]
  end
  local number = math.min(#model.pairs + 1, MAX_PAIRS)
  model.pairs[number] = { opener = opener, closer = closer }
  return marks.shared(model, key, { op = "open", number = number })
end

--- The mark for after a closer.
---@param model ll1.Model
---@return integer
function brackets.shut_mark(model)
  return marks.shared(model, "shut", { op = "shut" })
end

return brackets
