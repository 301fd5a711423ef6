--- Where in a grammar a problem is. Each function gives the words for the place, and the fields
--- that a problem's record takes from it.
local wording = require "ll1.support.wording"

local place = {}

---@class ll1.Place
---@field words string
---@field rule string?
---@field alternative integer?
---@field token string?
---@field line integer?

place.DEFINITION = { words = "the definition" }
place.GRAMMAR = { words = "the grammar" }
place.OPTIONS = { words = "the options" }
place.PRODUCTIONS = { words = "the productions" }
place.DEFAULT_SKIP = { words = 'the default skip ("%s+")' }
place.WHITE_SPACE = { words = "white space" }

--- A field of a definition or of the options, such as `skip`.
---@param name string
---@return ll1.Place
function place.field(name)
  return { words = name }
end

---@param name string
---@return ll1.Place
function place.rule(name)
  return { words = "rule " .. wording.quoted(name), rule = name }
end

---@param alternative { rule: string, number: integer, text: string? }
---@return ll1.Place
function place.alternative(alternative)
  local words = ("rule '%s', alternative %d"):format(alternative.rule, alternative.number)
  if alternative.text then
    local on_one_line = alternative.text:gsub("%s+", " ")
    words = ('%s ("%s")'):format(words, wording.clipped(on_one_line, 100))
  end
  return { words = words, rule = alternative.rule, alternative = alternative.number }
end

--- A named token.
---@param name string
---@return ll1.Place
function place.token(name)
  return { words = "token " .. wording.quoted(name), token = name }
end

--- A literal, by the name of its terminal.
---@param name string
---@return ll1.Place
function place.literal(name)
  return { words = "literal " .. wording.printable(name), token = name }
end

---@param number integer
---@return ll1.Place
function place.skip(number)
  return { words = "skip " .. number }
end

---@param number integer
---@return ll1.Place
function place.level(number)
  return { words = "precedence level " .. number }
end

--- A line of textbook notation.
---@param number integer
---@return ll1.Place
function place.line(number)
  return { words = "line " .. number, line = number }
end

--- A production of textbook notation, by its number in the whole grammar.
---@param number integer
---@param rule string?
---@return ll1.Place
function place.production(number, rule)
  if not rule then
    return { words = "production " .. number }
  end
  return { words = ("%s, production %d"):format(place.rule(rule).words, number), rule = rule }
end

--- A terminal of textbook notation, in the alternative where it first stands.
---@param use { name: string, alternative: ll1.Alternative, line: integer? }
---@return ll1.Place
function place.terminal_in(use)
  local where = place.alternative(use.alternative)
  where.token = use.name
  where.line = use.line
  if use.line then
    where.words = ("line %d, %s"):format(use.line, place.rule(where.rule).words)
  end
  return where
end

--- Two places at once. The record takes its fields from the first that has any.
---@param first ll1.Place
---@param second ll1.Place
---@return ll1.Place
function place.both(first, second)
  return { words = first.words .. " and " .. second.words, token = first.token or second.token }
end

return place
