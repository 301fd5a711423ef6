--- Turns the core's pairs of competing productions into records in the author's terms.
local byte_order = require "ll1.support.byte_order"
local Production = require "ll1.model.production"

---@class ll1.Ambiguity
---@field rule string
---@field from integer
---@field to integer
---@field alternatives integer[] the numbers of those that compete, in order
---@field part string? the group, option or loop that has the choice, if it is not the rule itself

--- The number of the alternative of a rule that a production stands for, if it stands for one.
---@param production ll1.Production
---@param rule string
---@return integer?
local function alternative_number(production, rule)
  for _, origin in ipairs(Production.lineage(production)) do
    if origin.alternative and origin.alternative.rule == rule then
      return origin.alternative.number
    end
  end
  return nil
end

---@param left ll1.Ambiguity
---@param right ll1.Ambiguity
---@return boolean
local function comes_first(left, right)
  if left.from ~= right.from then
    return left.from < right.from
  elseif left.to ~= right.to then
    return left.to > right.to
  elseif left.rule ~= right.rule then
    return byte_order.bytes_less(left.rule, right.rule)
  end
  return byte_order.bytes_less(left.part or "", right.part or "")
end

--- The pairs that part at one rule and one place make one record. It ends where the first two of
--- its readings meet again.
---@param analysis ll1.Analysis of the grammar that the table is for
---@param pairs_found { from: integer, to: integer, chosen: integer, other: integer }[]
---@return ll1.Ambiguity[] in the order of the input, the outer first
return function(analysis, pairs_found)
  local records = {}
  local record_at = {}
  local numbers_of = {}
  for _, pair in ipairs(pairs_found) do
    local rule = analysis.left_sides[pair.chosen]
    local symbol = analysis.model.symbols[rule]
    local key = rule .. " " .. pair.from
    local record = record_at[key]
    if not record then
      record = { rule = symbol.owner, from = pair.from, to = pair.to, part = symbol.part }
      record_at[key] = record
      records[#records + 1] = record
      numbers_of[record] = {}
    end
    record.to = math.min(record.to, pair.to)
    for _, production in ipairs { pair.chosen, pair.other } do
      local number = alternative_number(analysis.productions[production], record.rule)
      if number then
        numbers_of[record][number] = true
      end
    end
  end
  for _, record in ipairs(records) do
    record.alternatives = {}
    for number in pairs(numbers_of[record]) do
      table.insert(record.alternatives, number)
    end
    table.sort(record.alternatives)
  end
  table.sort(records, comes_first)
  return records
end
