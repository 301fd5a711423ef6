--- Finds the tokens of a sequence that open and close something, and makes their marks. They serve
--- the hint in an error that names an opener which was never closed.
---
---     '(' e ')'                  '(' {open} e ')' {shut}
---     'do' block 'end'           'do' {open} block 'end' {shut}
---     'if' e b 'end' 'if' ';'    'if' {open} e b 'end' 'if' {shut} ';'
---
--- A pair is two brackets, or a token that pushes a mode and one that pops it, or the first
--- literal and a keyword that ends the sequence, or a keyword and a closing phrase of several tokens.
local compat = require "ll1.support.compat"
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
---@field from integer? where the pair opens, if that is at a bracket before its opener
---@field to integer? where it shuts, if that is after its closer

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

---@param token ll1.Terminal?
---@return boolean
local function is_word(token)
  return token ~= nil and token.literal ~= nil and token.literal:find "[A-Za-z]" ~= nil
end

--- Whether a literal is spelt as closers are: 'end', 'ENDIF', '\end', '</' or '{{/'.
---@param token ll1.Terminal
---@return boolean
local function says_end(token)
  local spelling = compat.lower(token.literal or "")
  return spelling:find "^[^a-z0-9]*end" ~= nil or spelling:find "^[[{<]+/" ~= nil
end

--- The position of the token that names a closing phrase, if the tokens from `first` on are one.
--- Only opening brackets come before that token. It says "end", or it is a word with only signs after
--- it, as in `'fi' ';'`. So `'from' string ';'` is no closing phrase.
---@param tokens table<integer, ll1.Terminal>
---@param first integer
---@param length integer
---@return integer?
local function phrase_closer(tokens, first, length)
  local closer = first
  while tokens[closer] and is_opener(tokens[closer]) and not says_end(tokens[closer]) do
    closer = closer + 1
  end
  local token = tokens[closer]
  if token and (says_end(token) or (closer > first and token.literal == "/")) then
    return closer
  elseif not is_word(token) then
    return nil
  end
  for at = closer + 1, length do
    local after = tokens[at]
    if not after or is_word(after) or not (after.literal or after.closes) then
      return nil
    end
  end
  return closer
end

--- The position of the token that names what a closing phrase closes. It is the first word before
--- `limit`, or failing that the first opening bracket.
---@param tokens table<integer, ll1.Terminal>
---@param limit integer
---@return integer?
local function phrase_opener(tokens, limit)
  local bracket = nil
  for at = 1, limit - 1 do
    if is_word(tokens[at]) then
      return at
    elseif tokens[at] and not bracket and is_opener(tokens[at]) then
      bracket = at
    end
  end
  return bracket
end

--- The pair of a sequence that ends with a closing phrase, if it does. Pairs must nest, so this one
--- takes in the brackets around its opener and its closer:
---
---     '{%' 'if' e '%}' body '{%' 'endif' '%}'
---     from opener                closer  to
---@param tokens table<integer, ll1.Terminal>
---@param is_optional table<integer, boolean>
---@param length integer
---@param inner_pairs ll1.BracketPair[]
---@return ll1.BracketPair?
local function phrase_pair(tokens, is_optional, length, inner_pairs)
  local first = length + 1
  while tokens[first - 1] or is_optional[first - 1] do
    first = first - 1
  end
  while is_optional[first] do
    first = first + 1
  end
  local closer = phrase_closer(tokens, first, length)
  local opener = closer and phrase_opener(tokens, first)
  if not opener then
    return nil
  end
  local pair = { opener = opener, closer = closer, from = opener, to = closer }
  for at = closer + 1, length do
    if is_word(tokens[at]) then
      pair.to = at
    end
  end
  for _, inner in ipairs(inner_pairs) do
    if inner.opener < opener and inner.closer >= opener then
      pair.from = math.min(pair.from, inner.opener)
    end
    pair.to = math.max(pair.to, inner.closer)
  end
  return pair
end

--- The pairs in a sequence. Of two with the same opener, the outer comes first.
---@param tokens table<integer, ll1.Terminal> by position, where the sequence has a terminal
---@param is_optional table<integer, boolean> by position, where it has a terminal with a `?`
---@param length integer
---@return ll1.BracketPair[]
function brackets.find(tokens, is_optional, length)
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
    return found
  end
  local outermost = phrase_pair(tokens, is_optional, length, found)
  if outermost then
    table.insert(found, 1, outermost)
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
