--- Puts a place in a grammar into words, such as "rule 'value'".
---@type table<string, fun(where: ll1.Place): string>
local wording = require "ll1.support.wording"

local WORDS = {}

---@param where ll1.Place
---@return string
local function place_words(where)
  return WORDS[where.kind](where)
end

function WORDS.field(where)
  return where.text
end

function WORDS.rule(where)
  return "rule " .. wording.quoted(where.rule)
end

function WORDS.alternative(where)
  local words = ("rule '%s', alternative %d"):format(where.rule, where.alternative)
  if not where.text then
    return words
  end
  local on_one_line = where.text:gsub("[ \t-\r]+", " ")
  return ('%s ("%s")'):format(words, wording.clipped(on_one_line, 100))
end

function WORDS.token(where)
  return "token " .. wording.quoted(where.token)
end

function WORDS.literal(where)
  return "literal " .. wording.printable(where.token)
end

function WORDS.skip(where)
  return "skip " .. where.number
end

function WORDS.level(where)
  return "precedence level " .. where.number
end

function WORDS.line(where)
  if where.rule then
    return ("line %d, %s"):format(where.line, WORDS.rule(where))
  end
  return "line " .. where.line
end

function WORDS.production(where)
  if where.rule then
    return ("%s, production %d"):format(WORDS.rule(where), where.number)
  end
  return "production " .. where.number
end

function WORDS.both(where)
  return place_words(where.first) .. " and " .. place_words(where.second)
end

return place_words
