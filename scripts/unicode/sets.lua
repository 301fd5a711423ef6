--- Sets of characters, as lists of ranges. Each function gives a new list, which is sorted and in
--- which no two ranges touch.
local sets = {}

local LAST_CHARACTER = 0x10FFFF

---@alias ll1.UnicodeRange { first: integer, last: integer }

---@param members ll1.UnicodeRange[][]
---@return ll1.UnicodeRange[]
function sets.union(members)
  local ranges = {}
  for _, set in ipairs(members) do
    for _, range in ipairs(set) do
      ranges[#ranges + 1] = range
    end
  end
  table.sort(ranges, function(left, right)
    return left.first < right.first
  end)
  local merged = {}
  for _, range in ipairs(ranges) do
    local previous = merged[#merged]
    if previous and range.first <= previous.last + 1 then
      previous.last = math.max(previous.last, range.last)
    else
      merged[#merged + 1] = { first = range.first, last = range.last }
    end
  end
  return merged
end

--- The characters that are in none of some sets.
---@param members ll1.UnicodeRange[][]
---@return ll1.UnicodeRange[]
function sets.outside(members)
  local gaps = {}
  local first = 0
  for _, range in ipairs(sets.union(members)) do
    if first < range.first then
      gaps[#gaps + 1] = { first = first, last = range.first - 1 }
    end
    first = range.last + 1
  end
  if first <= LAST_CHARACTER then
    gaps[#gaps + 1] = { first = first, last = LAST_CHARACTER }
  end
  return gaps
end

---@param set ll1.UnicodeRange[]
---@param removed ll1.UnicodeRange[]
---@return ll1.UnicodeRange[]
function sets.difference(set, removed)
  return sets.outside { sets.outside { set }, removed }
end

--- The characters of a text in UTF-8.
---@param text string
---@return ll1.UnicodeRange[]
function sets.of(text)
  local ranges = {}
  for _, character in utf8.codes(text) do
    ranges[#ranges + 1] = { first = character, last = character }
  end
  return sets.union { ranges }
end

return sets
