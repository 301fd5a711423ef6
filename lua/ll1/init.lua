--- ll1: parsers from grammars that are written as Lua tables.
local lazy = require "ll1.support.lazy"
local require = lazy.require

local build_options = require "ll1.read.options"
local builtins = require "ll1.support.builtins"
local construct = require "ll1.construct"
local core = require "ll1.core"
local definition = require "ll1.read.definition"
local Error = require "ll1.run.errors.metatable"
local grammar = require "ll1.grammar"
local parser = require "ll1.parser"
local problems = require "ll1.problems"

local antlr = lazy "ll1.antlr"
local bnf = lazy "ll1.read.bnf"
local dump = lazy "ll1.support.dump"
local extend = lazy "ll1.tools.extend"
local fold = lazy "ll1.tools.fold"
local source = lazy "ll1.tools.source"
local walk = lazy "ll1.tools.walk"
local way_out = lazy "ll1.build.way_out"
local wording = lazy "ll1.support.wording"

local ll1 = {
  VERSION = "0.2.0",
  EOF = "$",
  EPSILON = "ε",
  parser = construct.parser,
  problems = construct.problems,
  number = core.number,
  unquote = core.unquote,
  map = core.map,
  const = builtins.const,
  nested = builtins.nested,
  position = core.position,
}

---@param read ll1.NotationReader
---@param given any
---@return ll1.Grammar
local function new_grammar(read, given)
  local found = {}
  local written = grammar.read(found, read, given)
  if written and problems.has_error(found) then
    way_out.try_contextual(found, written, build_options.complete({}, written.model.syntax))
  end
  problems.raise(found)
  return grammar.new(written)
end

--- A Grammar from a definition, conflicts and all.
---@param given table
---@return ll1.Grammar
function ll1.grammar(given)
  return new_grammar(definition.read, given)
end

--- A Grammar from textbook notation, as text or as a list of productions.
---@param given string|string[][]
---@return ll1.Grammar
function ll1.bnf(given)
  return new_grammar(bnf.read, given)
end

--- A value as text, for people to read.
---@param tree any
---@return string
function ll1.dump(tree)
  return dump(tree)
end

--- A new definition, with all that `base` has and what `more` adds. The base is not changed.
---@param base table|ll1.Grammar|ll1.Parser
---@param more ll1.Extension
---@return table
function ll1.extend(base, more)
  return extend(base, more)
end

--- An iterator over every table with a `tag`, parents first, in the order of the source.
---@param tree any
---@return fun(): (node: table?, parent: table?)
function ll1.walk(tree)
  return walk(tree)
end

--- A tree rebuilt from the leaves up, in which `handlers[node.tag](node)` replaces each node that
--- has a handler. The original is not changed.
---@param tree any
---@param handlers table<any, fun(node: table): any>
---@return any
function ll1.fold(tree, handlers)
  return fold(tree, handlers)
end

--- A text in which to find many places, and to report errors as a Parser does.
---@param text string
---@param name string? what errors call it
---@return ll1.Source
function ll1.source(text, name)
  return source(text, name)
end

--- A definition from the text of an ANTLR 4 grammar.
---@param text string
---@param options ll1.AntlrOptions?
---@return table
function ll1.antlr(text, options)
  return antlr.from_text(text, options)
end

--- A definition from a .g4 file, and the files beside it that it names.
---@param path string
---@param options ll1.AntlrOptions?
---@return table
function ll1.antlr_file(path, options)
  return antlr.from_file(path, options)
end

--- A text as error messages show it: control characters, and bytes that are not UTF-8, as escapes.
---@param text string
---@return string
function ll1.printable(text)
  if type(text) ~= "string" then
    error(("ll1: the text must be a string, not a %s"):format(type(text)), 2)
  end
  return wording.printable(text)
end

local TYPES = { [grammar.metatable] = "grammar", [parser.metatable] = "parser", [Error] = "error" }

--- Which of ll1's objects a value is, if any.
---@param value any
---@return "grammar"|"parser"|"error"|nil
function ll1.type(value)
  return TYPES[getmetatable(value)]
end

return ll1
