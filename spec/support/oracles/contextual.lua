-- The contextual lexer by its rules alone. At each place Earley's parser says what is wanted, and
-- every wanted terminal and every skip pattern is tried on every length of text, with Lua's own
-- patterns. For `s -> A '>'` with A = "a+" and an unwanted '>>', the text "aa>>" goes:
--
--   at 1   wanted A     A matches "a" and "aa"    the token is A, "aa"
--   at 3   wanted '>'   '>' matches ">"           the token is '>'
--   at 4   wanted $     nothing matches           an error
--
-- A vocabulary is a list of lexical rules. Each has a `pattern` and maybe a `priority`, or else a
-- `literal` and maybe `is_soft` or `is_reserved`. All but the skip patterns have a `terminal`.
local compat = require "ll1.support.compat"
local earley = require "spec.support.oracles.earley"
local sets = require "spec.support.oracles.sets"

local contextual = {}

-- Rules may take the end of the input in turn. No random grammar needs it more often than this.
local MOST_ENDS = 12

local function matches(rule, text)
  if rule.literal then
    return rule.literal == text
  end
  return text:find("^" .. rule.pattern .. "$") ~= nil
end

local function outranks(rule, rival)
  if (rule.terminal == nil) ~= (rival.terminal == nil) then
    return rule.terminal ~= nil
  elseif (rule.literal == nil) ~= (rival.literal == nil) then
    return rule.literal ~= nil
  end
  return (rule.priority or 0) > (rival.priority or 0)
end

-- Whether nothing settles which of two tokens a text is.
function contextual.tie(rule, rival, text)
  if outranks(rule, rival) or outranks(rival, rule) then
    return false
  end
  return matches(rule, text) and matches(rival, text)
end

-- The best of the rules that match all of a text and pass a test, or nil.
local function best_rule(vocabulary, text, passes)
  local best
  for _, rule in ipairs(vocabulary) do
    if passes(rule) and matches(rule, text) and (not best or outranks(rule, best)) then
      best = rule
    end
  end
  return best
end

local function is_any()
  return true
end

local function is_reserved(rule)
  return rule.is_reserved
end

-- The rule that a text is read by, and for a soft keyword the name that is wanted there too.
local function read_text(vocabulary, wanted, text, cuts_word)
  local function competes(rule)
    if rule.literal and cuts_word then
      return false
    end
    return rule.terminal == nil or wanted[rule.terminal]
  end
  local best = best_rule(vocabulary, text, competes)
  if not best or not best.terminal or cuts_word then
    return best
  elseif not best.is_soft then
    return best_rule(vocabulary, text, is_reserved) or best
  end
  return best,
    best_rule(vocabulary, text, function(rule)
      return rule.pattern and wanted[rule.terminal]
    end)
end

-- The token or the skipped text that starts at `from`, or nil if nothing that is wanted does.
local function read_token(vocabulary, wanted, input, from)
  local some_rule_matches_further = false
  for to = #input, from, -1 do
    local text = input:sub(from, to)
    local cuts_word = some_rule_matches_further and input:find("^[%w_][%w_]", to) ~= nil
    local rule, name = read_text(vocabulary, wanted, text, cuts_word)
    if rule then
      local token = { type = rule.terminal, text = text, from = from, to = to }
      token.name = name and name.terminal
      return token
    elseif best_rule(vocabulary, text, is_any) then
      some_rule_matches_further = true
    end
  end
  return nil
end

local function word_of(token)
  if token.name then
    return { [token.type] = true, [token.name] = true }
  end
  return token.type
end

-- Earley's result for each number of times that the rules can take the end after some words.
local function endings(recognise, words)
  local accepting = {}
  local longer = { compat.unpack(words) }
  for _ = 0, MOST_ENDS do
    local result = recognise(longer)
    if result.at <= #longer then
      break
    elseif result.accepted then
      table.insert(accepting, result)
    end
    table.insert(longer, sets.END)
  end
  return accepting
end

-- From left to right, a soft keyword is the keyword if the input can still be finished after that.
local function settle_soft_keywords(recognise, tokens, words)
  for i, token in ipairs(tokens) do
    if token.name then
      words[i] = token.type
      if #endings(recognise, words) == 0 then
        token.type = token.name
        words[i] = token.name
      end
    end
  end
end

-- The set of terminals that can come after some words, and the same as a sorted list.
function contextual.wanted(recognise, words)
  local expected = recognise(words).expected
  local wanted = {}
  for _, terminal in ipairs(expected) do
    wanted[terminal] = true
  end
  return wanted, expected
end

-- Gives a function from a text to a result, which has:
--
--   tokens      those that are taken, each with `type`, `text`, `from` and `to`. A soft keyword that
--               could be read both ways has the other terminal as `name`
--   at          the offset at which no token can be taken, or one past the text
--   expected    the sorted terminals that are wanted there
--   accepted    whether the text is a sentence
--   derivation  for a sentence that has only one, Earley's
function contextual.reader(grammar, vocabulary)
  local recognise = earley.recogniser(grammar)
  return function(input)
    local result = { tokens = {}, at = 1, accepted = false }
    local words = {}
    local wanted
    wanted, result.expected = contextual.wanted(recognise, words)
    while result.at <= #input do
      local token = read_token(vocabulary, wanted, input, result.at)
      if not token or (token.type and not wanted[token.type]) then
        return result
      elseif token.type then
        table.insert(result.tokens, token)
        table.insert(words, word_of(token))
        wanted, result.expected = contextual.wanted(recognise, words)
      end
      result.at = token.to + 1
    end
    result.accepted = #endings(recognise, words) > 0
    if result.accepted then
      settle_soft_keywords(recognise, result.tokens, words)
      local accepting = endings(recognise, words)
      if #accepting == 1 and not accepting[1].ambiguous then
        result.derivation = accepting[1].derivation
      end
    end
    return result
  end
end

return contextual
