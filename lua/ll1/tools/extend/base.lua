--- Gives the definition behind the base of an extension, as a copy that may be changed.
local definition = require "ll1.read.definition"
local fields = require "ll1.problems.fields"
local from_textbook = require "ll1.tools.extend.textbook"
local grammar = require "ll1.grammar"
local parser = require "ll1.parser"
local place = require "ll1.problems.place"
local problems = require "ll1.problems"

local WHERE = place.field "the base"

--- The definition as it was when the Grammar was made, and before any rewriting.
---@param given ll1.Grammar
---@return table
local function of_grammar(given)
  local syntax = grammar.analysis(given).model.syntax
  if syntax.listing then
    return from_textbook(syntax)
  end
  return definition.copy(syntax.definition)
end

---@param given ll1.Grammar
---@return boolean
local function is_rewritten(given)
  for _, symbol in pairs(grammar.analysis(given).model.symbols) do
    if symbol.parent then
      return true
    end
  end
  return false
end

---@param given ll1.Parser
---@return table
local function of_parser(given)
  local result = of_grammar(given.grammar)
  for name, value in pairs(given.report.options) do
    result[name] = value
  end
  if is_rewritten(given.grammar) then
    -- The rules as they were written need that rewriting again.
    result.transform = true
  end
  return result
end

--- A definition need not be complete: it may name a rule that only its extensions have.
---@param found ll1.Problem[]
---@param given any
---@return table?
return function(found, given)
  if getmetatable(given) == parser.metatable then
    return of_parser(given)
  elseif grammar.analysis(given) then
    return of_grammar(given)
  elseif type(given) == "table" then
    return definition.copy(fields.check(found, WHERE, given, definition.SHAPE))
  end
  problems.add(found, "definition_not_a_table", WHERE, { given = given })
  return nil
end
