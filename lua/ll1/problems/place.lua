--- Where in a grammar a problem is. A place holds the fields that a problem's record takes from
--- it. Most places never get a problem, so one is put into words only by place_words.lua.
local lazy = require "ll1.support.lazy"

local wording = lazy "ll1.support.wording"

local place = {}

---@class ll1.Place
---@field kind string
---@field rule string?
---@field alternative integer?
---@field token string?
---@field line integer?
---@field text string? of an alternative, or the name of a part of the definition
---@field number integer? of a skip pattern, a level or a production
---@field first ll1.Place? of two
---@field second ll1.Place?

--- A part of a definition or of the options that needs no more than its name, such as `skip`.
---@param name string
---@return ll1.Place
function place.field(name)
  return { kind = "field", text = name }
end

place.DEFINITION = place.field "the definition"
place.GRAMMAR = place.field "the grammar"
place.OPTIONS = place.field "the options"
place.PRODUCTIONS = place.field "the productions"
place.DEFAULT_SKIP = place.field 'the default skip ("%s+")'
place.WHITE_SPACE = place.field "white space"

---@param name string
---@return ll1.Place
function place.rule(name)
  return { kind = "rule", rule = name }
end

---@param alternative ll1.Alternative
---@return ll1.Place
function place.alternative(alternative)
  return {
    kind = "alternative",
    rule = alternative.rule,
    alternative = alternative.number,
    text = alternative.text,
    line = alternative.line,
  }
end

--- A named token.
---@param name string
---@return ll1.Place
function place.token(name)
  return { kind = "token", token = name }
end

---@param name string
---@return ll1.Place
function place.fragment(name)
  return place.field("fragment " .. wording.quoted(name))
end

--- A literal, by the name of its terminal.
---@param name string
---@return ll1.Place
function place.literal(name)
  return { kind = "literal", token = name }
end

---@param number integer
---@return ll1.Place
function place.skip(number)
  return { kind = "skip", number = number }
end

---@param number integer
---@return ll1.Place
function place.level(number)
  return { kind = "level", number = number }
end

--- A line of textbook notation.
---@param number integer
---@return ll1.Place
function place.line(number)
  return { kind = "line", line = number }
end

--- A production of textbook notation, by its number in the whole grammar.
---@param number integer
---@param rule string?
---@return ll1.Place
function place.production(number, rule)
  return { kind = "production", number = number, rule = rule }
end

--- A terminal of textbook notation, in the alternative where it first stands.
---@param use { name: string, alternative: ll1.Alternative }
---@return ll1.Place
function place.terminal_in(use)
  local where = place.alternative(use.alternative)
  where.token = use.name
  if where.line then
    where.kind = "line"
  end
  return where
end

--- Two lexical rules at once. The record names the first that is a token.
---@param first ll1.Place
---@param second ll1.Place
---@return ll1.Place
function place.both(first, second)
  return { kind = "both", first = first, second = second, token = first.token or second.token }
end

return place
