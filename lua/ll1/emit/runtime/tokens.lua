--- The part of an emitted module that holds the tokens of an input, and links up the scanner.
return [=[
---- Tokens and the scanner ----

-- The terminals for text that is no token, and for the end of the input.
local NO_TOKEN = 0
local END = 1

local DEFAULT_MODE = 1
local BYTE_ORDER_MARK = "\239\187\191"

-- The position of the first byte that counts.
local function text_start(text)
  if sub(text, 1, #BYTE_ORDER_MARK) == BYTE_ORDER_MARK then
    return #BYTE_ORDER_MARK + 1
  end
  return 1
end

-- The tokens of an input are kept in one table:
--
--   count                 how many there are; the last is END, or NO_TOKEN at a lexical error
--   terminals             for each, its terminal
--   froms, tos            for each, its first and last byte
--   fallbacks             for each soft keyword that is not settled, the terminal that it has as a name
--   keywords              for each that has been settled as a name, the terminal that it had before
--   complaint             what the lexical error is
--   unfinished            the scanner's state, if that error is a match that the input cut short
--   is_unmatched          whether that error is text that no pattern matches
--   is_unended            whether that error is a `scan` that found no end
--   reach                 the last byte that was read for that error
--   bad_byte              with CHECKS_UTF8, the position of the first byte that is not UTF-8
--   refused_terminal      the terminal of the token that holds it, in whose place that error stands
--   refused_to            the last byte of that token
--   skips                 the matches of skip patterns with a converter: `from`, `to` and `convert`
--   overrun               the first token or skipped text that could have been longer, had the input
--                         gone on: its `from` and `to`, and the scanner's `state` at the end
local function add_token(tokens, terminal, from, to)
  local count = tokens.count + 1
  tokens.count = count
  tokens.terminals[count] = terminal
  tokens.froms[count] = from
  tokens.tos[count] = to
end

-- Adds a token that has no text, before the byte `at`.
local function add_empty_token(tokens, terminal, at)
  add_token(tokens, terminal, at, at - 1)
end

-- A match of a plain rule needs nothing done but to note its terminal.
for _, rule in ipairs(LEXICAL_RULES) do
  rule.is_plain = not (LAYOUT or rule.scan or rule.nested or rule.convert or rule.push or rule.pop)
end

-- It stands for the rule of a state in which a `%f` makes the match depend on the next byte.
local LOOKS_AHEAD = {}

-- The state for each byte, from a list with a first byte, a last byte and a state for each range.
local function states_by_byte(ranges)
  local states = {}
  for i = 1, #ranges, 3 do
    local first, last, target = ranges[i], ranges[i + 1], ranges[i + 2]
    for code = first, last do
      states[code] = STATES[target]
    end
  end
  return states
end

-- Turns the numbers in each state into what they stand for:
--
--   next         the next state for each byte that has one
--   goes_on      whether there is any
--   loop         a pattern for a run of the bytes that lead back to this state
--   rule         the lexical rule that matches if the token ends here
--   endings      if that is LOOKS_AHEAD, for each next byte the state whose rule then matches
--
-- Beyond ASCII, a state with `like` goes where the state of that number goes.
-- A state `leads_to_skip` if the nearest match from it is a text to skip.
for _, state in ipairs(STATES) do
  state.next = states_by_byte(state)
  if state.like then
    for code = 128, 255 do
      state.next[code] = STATES[state.like].next[code]
    end
  end
  state.goes_on = #state > 0 or state.like ~= nil
  state.rule = LEXICAL_RULES[state.rule]
  if state.fallback then
    local soft_rule = { fallback = state.fallback }
    for key, value in pairs(state.rule) do
      soft_rule[key] = value
    end
    soft_rule.is_plain = false
    state.rule = soft_rule
  end
  if state.endings then
    state.endings = states_by_byte(state.endings)
    state.rule = LOOKS_AHEAD
  end
end

-- A mode with no tokens starts here.
STATES[0] = { next = {} }
]=]
