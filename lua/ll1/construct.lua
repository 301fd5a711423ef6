--- Takes a grammar in any notation as far towards a Parser as it will go.
local build_options = require "ll1.read.options"
local checked_build = require "ll1.build.checked"
local definition = require "ll1.read.definition"
local grammar = require "ll1.grammar"
local lazy = require "ll1.support.lazy"
local parser = require "ll1.parser"
local problems = require "ll1.problems"

local bnf = lazy "ll1.read.bnf"

local construct = {}

--- Takes a Grammar, or what `read` reads, as far towards a Parser as it will go.
---@param read ll1.NotationReader
---@param given any
---@param options any
---@return { problems: ll1.Problem[], written: ll1.Analysis?, built: ll1.Build? }
local function try_to_build(read, given, options)
  local found = {}
  local settings = build_options.read(found, options)
  local written = grammar.analysis(given) or grammar.read(found, read, given, settings.lexer)
  if not written then
    return { problems = found }
  end
  local built, all_found = checked_build(found, written, settings)
  return { problems = all_found, written = written, built = built }
end

--- A Parser. Raises one error that lists every problem.
---@param given table|ll1.Grammar a definition or a Grammar
---@param options ll1.Options?
---@return ll1.Parser
function construct.parser(given, options)
  local outcome = try_to_build(definition.read, given, options)
  problems.raise(outcome.problems)
  outcome.built.warnings = problems.messages(outcome.problems)
  if grammar.analysis(given) then
    return parser.new(given, outcome.built)
  end
  return parser.new(grammar.new(outcome.written), outcome.built)
end

--- As `g:problems`, but also for what is too faulty to become a Grammar.
---@param given table|ll1.Grammar|string|string[][] a definition, a Grammar, or textbook notation
---@param options ll1.Options?
---@return ll1.Problem[]
function construct.problems(given, options)
  local is_list_of_productions = type(given) == "table" and given[1] ~= nil and given.rules == nil
  if type(given) == "string" or is_list_of_productions then
    return try_to_build(bnf.read, given, options).problems
  end
  return try_to_build(definition.read, given, options).problems
end

return construct
