--- Reads the `precedence` of a definition. From
---
---     { { left = "'+' '-'" }, { prefix = "'-'" } }
---
--- it makes a table for each position that an operator can stand in:
---
---     infix    '+' and '-' are { number = 1, kind = "left" }
---     prefix   '-' is { number = 2, kind = "prefix" }
---     postfix  has none
---
--- A level may also list a name that stands for nothing, if some alternative has it as its `level`.
local byte_order = require "ll1.support.byte_order"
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

levels.SHAPE = LEVEL_SHAPE
levels.KINDS = KINDS
levels.POSITION_OF = POSITION_OF

--- Where a sign has several levels, the order in which to look for one, by the position that is meant.
levels.SEARCH_ORDER = {
  infix = { "infix", "prefix", "postfix" },
  prefix = { "prefix", "infix", "postfix" },
  postfix = { "postfix", "infix", "prefix" },
}

--- The symbols that a reference to a level may mean. A literal may be named with or without quotes.
---@param given string
---@return string[]
function levels.meanings(given)
  local unquoted = given:match '^"(.+)"$' or given
  return { given, "'" .. unquoted .. "'" }
end

--- Gives a level to the operators that a text lists.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param level ll1.Level
---@param text string
---@param is_named table<string, true> what the alternatives have as `level`
local function add_operators(found, syntax, level, text, is_named)
  local where = place.level(level.number)
  local level_of = syntax.levels[POSITION_OF[level.kind]]
  for _, leaf in ipairs(rightside.read_symbols(found, where, text)) do
    local name = ebnf.symbol(leaf)
    local is_defined = syntax.rule_named[name] or syntax.lexicon.numbers[name] or is_named[name]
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
---@param is_named table<string, true>
local function read_level(found, syntax, number, given, is_named)
  local where = place.level(number)
  if type(given) ~= "table" then
    problems.add(found, "wrong_type", where, { wanted = { "table" }, given = given })
    return
  end
  local sound = fields.check(found, where, given, LEVEL_SHAPE)
  local associativities = 0
  for _, kind in ipairs(KINDS) do
    if sound[kind] then
      add_operators(found, syntax, { number = number, kind = kind }, sound[kind], is_named)
      if POSITION_OF[kind] == "infix" then
        associativities = associativities + 1
      end
    end
  end
  if associativities > 1 then
    problems.add(found, "mixed_associativity", where)
  end
end

---@param syntax ll1.Syntax
---@return ll1.Alternative[]
local function alternatives_with_level(syntax)
  local alternatives = {}
  for _, rule in ipairs(syntax.rules) do
    for _, alternative in ipairs(rule.alternatives) do
      if alternative.level_name then
        alternatives[#alternatives + 1] = alternative
      end
    end
  end
  return alternatives
end

--- Where a sign has several levels, an alternative means the one for its own shape.
---@param alternative ll1.Alternative
---@return ("infix"|"prefix"|"postfix")[]
local function positions_for(alternative)
  local branch = alternative.tree and alternative.tree[1] or {}
  if #branch > 1 and branch[1].name ~= alternative.rule then
    return levels.SEARCH_ORDER.prefix
  elseif #branch > 1 and branch[#branch].name ~= alternative.rule then
    return levels.SEARCH_ORDER.postfix
  end
  return levels.SEARCH_ORDER.infix
end

--- The level that lists what an alternative names.
---@param syntax ll1.Syntax
---@param alternative ll1.Alternative
---@return ll1.Level?
local function find_level(syntax, alternative)
  for _, name in ipairs(levels.meanings(alternative.level_name)) do
    for _, position in ipairs(positions_for(alternative)) do
      if syntax.levels and syntax.levels[position][name] then
        return syntax.levels[position][name]
      end
    end
  end
  return nil
end

---@param syntax ll1.Syntax
---@return string[]
local function listed_names(syntax)
  local names = {}
  for _, level_of in pairs(syntax.levels or {}) do
    for name in pairs(level_of) do
      names[#names + 1] = name
    end
  end
  return byte_order.sort(names)
end

--- Fills `syntax.levels`, and the `level` of each alternative that names one. The rules and tokens
--- must be known.
---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param given table? the definition's `precedence`
function levels.read(found, syntax, given)
  local alternatives = alternatives_with_level(syntax)
  local is_named = {}
  for _, alternative in ipairs(alternatives) do
    is_named[alternative.level_name] = true
  end
  if given then
    syntax.levels = { infix = {}, prefix = {}, postfix = {} }
    fields.check_list(found, place.field "precedence", given, "levels", #given)
    for number = 1, #given do
      read_level(found, syntax, number, given[number], is_named)
    end
  end
  for _, alternative in ipairs(alternatives) do
    alternative.level = find_level(syntax, alternative)
    if not alternative.level then
      local details = { name = alternative.level_name, known = listed_names(syntax) }
      problems.add(found, "unknown_level", place.alternative(alternative), details)
    end
  end
end

return levels
