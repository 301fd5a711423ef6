--- Reads the `precedence` of a definition. From
---
---     { { left = "'+' '-'" }, { prefix = "'-'" } }
---
--- it makes a table for each position that an operator can stand in:
---
---     infix    '+' and '-' are { number = 1, kind = "left" }
---     prefix   '-' is { number = 2, kind = "prefix" }
---     postfix  has none
local ebnf = require "ll1.support.ebnf"
local fields = require "ll1.problems.fields"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local rightside = require "ll1.read.rightside"

local levels = {}

---@type ll1.Shape
local LEVEL_SHAPE =
  { left = "string", right = "string", nonassoc = "string", prefix = "string", postfix = "string" }

local KINDS = { "left", "nonassoc", "postfix", "prefix", "right" }

local POSITION_OF =
  { left = "infix", right = "infix", nonassoc = "infix", prefix = "prefix", postfix = "postfix" }

--- Gives a level to the operators that a text lists.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param level ll1.Level
---@param text string
local function add_operators(found, syntax, level, text)
  local where = place.level(level.number)
  local level_of = syntax.levels[POSITION_OF[level.kind]]
  for _, leaf in ipairs(rightside.read_symbols(found, where, text)) do
    local name = ebnf.symbol(leaf)
    local is_defined = syntax.rule_named[name] or syntax.lexicon.numbers[name]
    if leaf.kind == "name" and not is_defined then
      problems.add(found, "undefined_name", where, { name = name, may_be_literal = true })
    elseif level_of[name] and level_of[name] ~= level then
      problems.add(
        found,
        "level_given_twice",
        where,
        { name = name, level = level_of[name].number }
      )
    end
    level_of[name] = level
  end
end

---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param number integer
---@param given any
local function read_level(found, syntax, number, given)
  local where = place.level(number)
  if type(given) ~= "table" then
    problems.add(found, "wrong_type", where, { wanted = { "table" }, given = given })
    return
  end
  local sound = fields.check(found, where, given, LEVEL_SHAPE)
  local associativities = 0
  for _, kind in ipairs(KINDS) do
    if sound[kind] then
      add_operators(found, syntax, { number = number, kind = kind }, sound[kind])
      if POSITION_OF[kind] == "infix" then
        associativities = associativities + 1
      end
    end
  end
  if associativities > 1 then
    problems.add(found, "mixed_associativity", where)
  end
end

--- Fills `syntax.levels`, once the rules and tokens are known.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param given table
function levels.read(found, syntax, given)
  syntax.levels = { infix = {}, prefix = {}, postfix = {} }
  fields.check_list(found, place.field "precedence", given, "levels", #given)
  for number = 1, #given do
    read_level(found, syntax, number, given[number])
  end
end

return levels
