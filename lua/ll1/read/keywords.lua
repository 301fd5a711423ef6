--- Reads `soft` and `reserved`, which say where a keyword may be a name.
---
--- Each is a list of literals, or `true` for every keyword. A list is an exception to the other
--- field's `true`. So with `soft = true` and `reserved = "'end'"`, all are soft but 'end'.
local ebnf = require "ll1.support.ebnf"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"

local keywords = {}

--- A keyword is a literal with a byte that a word can have. The rest are signs.
local WORD_BYTE = "[A-Za-z0-9_\128-\255]"

--- The names of the literals that a field lists.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param field "soft"|"reserved"
---@param given string|boolean|nil
---@return table<string, true>
local function read_list(found, lexicon, field, given)
  local is_listed = {}
  if type(given) ~= "string" then
    return is_listed
  end
  local where = place.field(field)
  for _, leaf in ipairs(rightside.read_symbols(found, where, given)) do
    local name = ebnf.symbol(leaf)
    if leaf.kind == "name" then
      problems.add(found, "name_among_literals", where, { name = name })
    elseif not lexicon.numbers[name] then
      problems.add(found, "unknown_literal", where, { name = name })
    end
    is_listed[name] = true
  end
  return is_listed
end

--- Says of each literal that is either whether it is "soft" or "reserved", by its terminal.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param given { soft: string|boolean|nil, reserved: string|boolean|nil }
---@return table<integer, "soft"|"reserved">
function keywords.read(found, lexicon, given)
  local is_soft = read_list(found, lexicon, "soft", given.soft)
  local is_reserved = read_list(found, lexicon, "reserved", given.reserved)
  local unlisted_kind
  if given.soft == true and given.reserved == true then
    problems.add(found, "soft_and_reserved", place.field "reserved")
  elseif given.soft == true then
    unlisted_kind = "soft"
  elseif given.reserved == true then
    unlisted_kind = "reserved"
  end

  local kinds = {}
  for number, terminal in ipairs(lexicon.terminals) do
    local name = terminal.name
    if is_soft[name] and is_reserved[name] then
      problems.add(found, "soft_and_reserved", place.field "reserved", { name = name })
    elseif is_soft[name] then
      kinds[number] = "soft"
    elseif is_reserved[name] then
      kinds[number] = "reserved"
    elseif terminal.literal and terminal.literal:find(WORD_BYTE) then
      kinds[number] = unlisted_kind
    end
  end
  return kinds
end

return keywords
