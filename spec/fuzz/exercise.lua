-- What must hold for every grammar and input.
local core = require "ll1.core"

local exercise = {}

-- What a constructor gives, or nil if it refuses in ll1's own words.
function exercise.built(constructor, ...)
  local ok, result = pcall(constructor, ...)
  assert(ok or result:find "^ll1: ", result)
  return ok and result or nil
end

local function text_of(node)
  local texts = {}
  for i, child in ipairs(node) do
    texts[i] = text_of(child)
  end
  return node.text or table.concat(texts)
end

function exercise.parser(parser, text)
  if not parser then
    return
  end
  local at = 0
  local ok, err = parser:check(text)
  local _, streamed = parser:parse(function()
    at = at + 1
    return text:sub(at, at)
  end)
  assert(tostring(err) == tostring(streamed) and utf8.len(tostring(err)))
  if parser.report.method == "ll" then
    local tree, errors = parser:recover(text)
    assert((#errors == 0) == (ok == true))
    assert(text_of(tree) == text or text_of(tree) == core.decode(text))
  end
end

return exercise
