--- Measures and orders text, mends its encoding, and words counts and lists.
local compat = require "ll1.support.compat"

local text = {}

text.REPLACEMENT_CHARACTER = compat.utf8.char(0xFFFD)

--- The length in characters, or in bytes if it is not UTF-8.
---@param words string
---@return integer
function text.width(words)
  return compat.utf8.len(words) or #words
end

--- Orders texts by their bytes, where `<` would follow the locale.
---@param left string
---@param right string
---@return boolean
function text.comes_before(left, right)
  for at = 1, math.min(#left, #right) do
    if left:byte(at) ~= right:byte(at) then
      return left:byte(at) < right:byte(at)
    end
  end
  return #left < #right
end

--- Puts what `replace` gives in place of each byte that is not part of a UTF-8 character.
---@param bytes string
---@param replace fun(byte: string): string
---@return string
function text.replace_bad_bytes(bytes, replace)
  local pieces = {}
  local at = 1
  while true do
    local _, bad = compat.utf8.len(bytes, at)
    if not bad then
      pieces[#pieces + 1] = bytes:sub(at)
      return table.concat(pieces)
    end
    pieces[#pieces + 1] = bytes:sub(at, bad - 1)
    pieces[#pieces + 1] = replace(bytes:sub(bad, bad))
    at = bad + 1
  end
end

--- Puts U+FFFD in place of each byte that is not part of a UTF-8 character.
---@param bytes string
---@return string
function text.valid_utf8(bytes)
  return text.replace_bad_bytes(bytes, function()
    return text.REPLACEMENT_CHARACTER
  end)
end

---@param lines string
---@return string
function text.without_last_line_end(lines)
  return (lines:gsub("\n$", ""))
end

--- "1 rule", "2 rules".
---@param count integer
---@param noun string
---@return string
function text.counted(count, noun)
  if count == 1 then
    return "1 " .. noun
  end
  return ("%d %ss"):format(count, noun)
end

--- Joins items. A list of more than `most` ends as in "a, b and 5 more".
---@param items string[]
---@param separator string
---@param most number
---@return string
function text.abridged(items, separator, most)
  if #items <= most then
    return table.concat(items, separator)
  end
  return ("%s and %d more"):format(table.concat(items, separator, 1, most), #items - most)
end

return text
