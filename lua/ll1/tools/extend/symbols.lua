--- Reads and edits the strings of a definition that list symbols: `soft`, `reserved`, and the
--- operators of a level. Their mistakes are left for `ll1.parser` to report.
local ebnf = require "ll1.support.ebnf"
local place = require "ll1.problems.place"
local rightside = require "ll1.read.rightside"

local symbols = {}

---@param list any
---@return ll1.Tree[]
local function leaves_of(list)
  if type(list) ~= "string" then
    return {}
  end
  return rightside.read_symbols({}, place.DEFINITION, list)
end

--- The names that a list has. That of a literal is in single quotes.
---@param list any
---@return table<string, true>
function symbols.set(list)
  local set = {}
  for _, leaf in ipairs(leaves_of(list)) do
    set[ebnf.symbol(leaf)] = true
  end
  return set
end

--- A list without some symbols, or nil if it has no others. Any other value is returned as it is.
---@param list any
---@param is_removed table<string, true>
---@return any
function symbols.without(list, is_removed)
  local leaves = leaves_of(list)
  local kept = {}
  for _, leaf in ipairs(leaves) do
    if not is_removed[ebnf.symbol(leaf)] then
      kept[#kept + 1] = ebnf.write(leaf)
    end
  end
  if #kept == #leaves then
    return list
  elseif #kept == 0 then
    return nil
  end
  return table.concat(kept, " ")
end

return symbols
