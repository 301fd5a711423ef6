--- Reads a grammar in textbook notation, given as text or as lists, into a Syntax. A symbol with a
--- production is a rule, and any other is a terminal that matches its own spelling.
local ebnf = require "ll1.support.ebnf"
local fields = require "ll1.problems.fields"
local Lexicon = require "ll1.tokens.lexicon"
local limits = require("ll1.core").limits
local lists = require "ll1.support.lists"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"
local slips = require "ll1.read.slips"
local Syntax = require "ll1.read.syntax"
local textbook = require "ll1.read.textbook"

local bnf = {}

---@param list any
---@return boolean
local function is_production(list)
  if type(list) ~= "table" or type(list[1]) ~= "string" or list[1] == "" then
    return false
  end
  for i = 2, #list do
    if type(list[i]) ~= "string" then
      return false
    end
  end
  return true
end

---@param found ll1.Problem[]
---@param given table lists such as { "E", "E", "+", "T" }
---@return ll1.WrittenProduction[]
local function from_lists(found, given)
  local productions = {}
  fields.check_list(found, place.PRODUCTIONS, given, "productions", #given)
  for number = 1, #given do
    local list = given[number]
    if is_production(list) then
      productions[#productions + 1] = { lhs = list[1], rhs = lists.slice(list, 2) }
    else
      problems.add(found, "malformed_production", place.production(number))
    end
  end
  return productions
end

---@param found ll1.Problem[]
---@param given any
---@return ll1.WrittenProduction[]
local function read_productions(found, given)
  if type(given) == "string" then
    return textbook.split(found, given)
  elseif type(given) == "table" then
    return from_lists(found, given)
  end
  problems.add(found, "textbook_not_text", place.GRAMMAR, { given = given })
  return {}
end

---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param productions ll1.WrittenProduction[]
local function declare_rules(found, syntax, productions)
  for _, production in ipairs(productions) do
    local name = production.lhs
    if name == "$" or name == "ε" then
      problems.add(found, "reserved_symbol", place.rule(name))
    elseif not syntax.rule_named[name] then
      Syntax.add_rule(syntax, name)
    end
  end
end

--- Adds a terminal. Of `x` and `'x'`, text reads as the first; a list of tokens can name either.
---@param lexicon ll1.Lexicon
---@param name string
---@param spellings table<string, true> those that the scanner matches already
local function declare_terminal(lexicon, name, spellings)
  local spelling = name:match "^'(.+)'$" or name
  local number = Lexicon.add_terminal(lexicon, { name = name, literal = spelling, valued = true })
  if not spellings[spelling] then
    spellings[spelling] = true
    Lexicon.add_literal(lexicon, number, {})
  end
end

---@param found ll1.Problem[]
---@param syntax ll1.Syntax
---@param productions ll1.WrittenProduction[]
---@return ll1.FirstUse[] terminals
local function add_productions(found, syntax, productions)
  local spellings = {}
  local first_uses = {}
  for number, production in ipairs(productions) do
    local sequence = { kind = "sequence" }
    local new_terminals = {}
    for _, name in ipairs(production.rhs) do
      if syntax.rule_named[name] or syntax.lexicon.numbers[name] then
        sequence[#sequence + 1] = { kind = "name", name = name }
      elseif name ~= "" and not textbook.IS_EPSILON[name] then
        sequence[#sequence + 1] = { kind = "name", name = name }
        declare_terminal(syntax.lexicon, name, spellings)
        new_terminals[#new_terminals + 1] = name
      end
    end
    if #sequence > limits.max_right_side then
      local where = place.production(number, production.lhs)
      problems.add(found, "limit", where, { limit = "max_right_side" })
    end
    local rule = syntax.rule_named[production.lhs]
    local alternative = Syntax.add_alternative(rule, ebnf.write(sequence))
    alternative.tree = { kind = "choice", sequence }
    alternative.line = production.line
    syntax.listing[number] = alternative
    for _, name in ipairs(new_terminals) do
      first_uses[#first_uses + 1] = { name = name, alternative = alternative }
    end
  end
  return first_uses
end

--- Returns no Syntax if there is a mistake.
---@param found ll1.Problem[]
---@param given any text, or a list of productions
---@return ll1.Syntax?
function bnf.read(found, given)
  local earlier_problems = #found
  local productions = read_productions(found, given)
  if #productions == 0 and #found == earlier_problems then
    problems.add(found, "no_rules", place.GRAMMAR)
  end
  local syntax = Syntax.new()
  syntax.listing = {}
  declare_rules(found, syntax, productions)
  if #found > earlier_problems then
    return nil
  end
  slips.check(syntax, add_productions(found, syntax, productions))
  Lexicon.add_rule(syntax.lexicon, { place = place.WHITE_SPACE, text = "%s+" })
  if Syntax.finish(syntax, found) and #found == earlier_problems then
    return syntax
  end
  return nil
end

return bnf
