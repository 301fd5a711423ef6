--- The ways to parse one text, for specs of what must hold in all of them.
local ll1 = require "ll1"
local compat = require "ll1.support.compat"
local random = require "spec.support.random"

local ways = {}

--- A Parser for each method and lexer. The first has the defaults.
function ways.parsers(definition)
  local parsers = {}
  for _, lexer in ipairs { "plain", "contextual" } do
    for _, method in ipairs { "ll", "lr", "adaptive" } do
      parsers[#parsers + 1] = ll1.parser(definition, { method = method, lexer = lexer })
    end
  end
  return parsers
end

function ways.emitted(parser, actions)
  return assert(compat.load(parser:emit()))().new(actions)
end

--- A reader that gives a text in chunks of one size.
function ways.chunks(text, size)
  local at = 1
  return function()
    at = at + size
    return text:sub(at - size, at - 1)
  end
end

--- An iterator of seeded texts, each of up to `most` pieces.
function ways.random_texts(pieces, most)
  local next_generator = random.seeds(150)
  return function()
    local generator = next_generator()
    return generator and generator:text(1, most, pieces)
  end
end

--- All the text of a concrete tree.
function ways.text_of(node)
  local text = (node.before or "") .. (node.text or "")
  for _, child in ipairs(node) do
    text = text .. ways.text_of(child)
  end
  return text
end

return ways
