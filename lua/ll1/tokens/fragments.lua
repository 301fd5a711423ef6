--- Reads the `fragments` of a definition: the named patterns and functions that `\g{name}` stands for.
local fields = require "ll1.problems.fields"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local fragments = {}

--- It is in the form that `core.lexicon` takes.
---@class ll1.Fragment
---@field name string
---@field place ll1.Place
---@field text string? its pattern
---@field fold boolean? it matches in any case
---@field test function? stands for a pattern

---@type ll1.Shape
local SHAPE = { "string", ignore_case = "boolean" }

--- Stands for a pattern that is missing, so that its uses are not reported too.
local STAND_IN = "[^\0-\255]"

---@param found ll1.Problem[]
---@param name string
---@param given any
---@return ll1.Fragment
local function read_one(found, name, given)
  local fragment = { name = name, place = place.fragment(name) }
  if type(given) == "function" then
    fragment.test = given
  elseif type(given) == "string" then
    fragment.text = given
  elseif type(given) == "table" then
    local sound = fields.check(found, fragment.place, given, SHAPE)
    if given[1] == nil then
      problems.add(found, "no_pattern", fragment.place)
    end
    fragment.text = sound[1] or STAND_IN
    fragment.fold = sound.ignore_case
  else
    local details = { wanted = { "string", "table", "function" }, given = given }
    problems.add(found, "wrong_type", fragment.place, details)
    fragment.text = STAND_IN
  end
  return fragment
end

--- Sets `lexicon.fragments`.
---@param found ll1.Problem[]
---@param lexicon ll1.Lexicon
---@param given table
function fragments.read(found, lexicon, given)
  local list = {}
  for _, name in ipairs(fields.names(found, place.field "fragments", given, 0)) do
    if name:find "^[A-Za-z_\128-\255][A-Za-z0-9_\128-\255]*$" then
      list[#list + 1] = read_one(found, name, given[name])
      if list[#list].test then
        lexicon.scans = true
      end
    else
      problems.add(found, "malformed_name", place.fragment(name))
    end
  end
  lexicon.fragments = list
end

return fragments
