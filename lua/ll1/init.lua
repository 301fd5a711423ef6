--- ll1: parsers from grammars that are written as Lua tables.
local bnf = require "ll1.read.bnf"
local build = require "ll1.build"
local builtins = require "ll1.support.builtins"
local core = require "ll1.core"
local definition = require "ll1.read.definition"
local errors = require "ll1.run.errors"
local grammar = require "ll1.grammar"
local parser = require "ll1.parser"
local problems = require "ll1.problems"

local ll1 = {
  VERSION = "0.1.0",
  EOF = "$",
  EPSILON = "ε",
  number = core.number,
  unquote = core.unquote,
  map = core.map,
  const = builtins.const,
  position = core.position,
  dump = require "ll1.support.dump",
}

---@param read fun(given: any, mistakes: string[]): ll1.Syntax?
---@return fun(given: any): ll1.Grammar
local function constructor(read)
  return function(given)
    local mistakes = {}
    local syntax = read(given, mistakes)
    problems.raise(mistakes)
    return grammar.from_syntax(syntax)
  end
end

--- A Grammar from a definition, conflicts and all.
ll1.grammar = constructor(definition.read)

--- A Grammar from textbook notation, as text or as a list of productions.
ll1.bnf = constructor(bnf.read)

--- A Parser. Raises one error that lists every problem.
---@param given table|ll1.Grammar a definition or a Grammar
---@param options ll1.Options?
---@return ll1.Parser
function ll1.parser(given, options)
  local mistakes, written = {}, given
  options = build.options(mistakes, options)
  if not grammar.analysis(given) then
    written = grammar.from_syntax(definition.read(given, mistakes) or problems.raise(mistakes))
  end
  local built = build.run(mistakes, grammar.analysis(written), options)
  problems.raise(mistakes)
  return parser.new(written, built)
end

local TYPES =
  { [grammar.metatable] = "grammar", [parser.metatable] = "parser", [errors.metatable] = "error" }

--- Which of ll1's objects a value is, if any.
---@param value any
---@return "grammar"|"parser"|"error"|nil
function ll1.type(value)
  return TYPES[getmetatable(value)]
end

return ll1
