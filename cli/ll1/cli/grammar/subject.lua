--- The subject of a command: its grammar file, and the Parser that the options make of it.
local compat = require "ll1.support.compat"
local failure = require "ll1.cli.failure"
local files = require "ll1.cli.files"
local ll1 = require "ll1"
local lua_file = require "ll1.cli.grammar.lua_file"
local problems = require "ll1.cli.grammar.problems"

---@class ll1.cli.Subject
---@field path string
---@field bytes string what the file held
---@field is_textbook boolean the file is in textbook notation
---@field grammar ll1.Grammar? always present after `Subject.load`
---@field options ll1.Options the definition's, under the file's own, under the command line's
---@field private built ll1.Parser?
---@field private refused_for ll1.Problem[]? present once it is known that there is no Parser
local Subject = {}
Subject.__index = Subject

---@param _ string the path
---@param bytes string
---@param asked ll1.Options
---@return ll1.cli.Contents
local function read_textbook(_, bytes, asked)
  local finished, result = pcall(ll1.bnf, bytes)
  if not finished then
    return { problems = problems.behind(result, bytes, asked) }
  end
  return { grammar = result }
end

---@param path string
---@param _ string the bytes
---@param asked ll1.Options
---@return ll1.cli.Contents
local function read_antlr(path, _, asked)
  local is_imported, definition = pcall(ll1.antlr_file, path)
  if not is_imported then
    failure.refuse(definition)
  end
  local finished, result = pcall(ll1.grammar, definition)
  if not finished then
    return { problems = problems.behind(result, definition, asked), defined_method = "adaptive" }
  end
  return { grammar = result }
end

--- The reader of each kind of file, by its extension.
---@type table<string, fun(path: string, bytes: string, asked: ll1.Options): ll1.cli.Contents>
local READERS = { lua = lua_file.read, bnf = read_textbook, g4 = read_antlr }

--- The options of `ll1.parser` that the command line gives.
---@param args ll1.cli.Arguments
---@return ll1.Options
local function asked_options(args)
  local asked = { k = args.k, lexer = args.lexer }
  -- Backtracking is a way to trace, and no Parser has it for its method.
  if args.method ~= "backtrack" then
    asked.method = args.method
  end
  if args.no_transform then
    asked.transform = false
  end
  return asked
end

--- Sets options. The file's own Parser is kept only if they change nothing.
---@param self ll1.cli.Subject
---@param options ll1.Options
local function override(self, options)
  for name, value in pairs(options) do
    if self.options[name] ~= value then
      self.options[name] = value
      self.built = nil
    end
  end
end

--- Makes a rule the start. If the grammar has no such rule, that is wrong usage.
---@param self ll1.cli.Subject
---@param start string
local function start_from(self, start)
  local finished, result = pcall(self.grammar.with_start, self.grammar, start)
  if not finished then
    failure.usage(("%s: cannot use --start %s\n%s"):format(self.path, ll1.printable(start), result))
  elseif result ~= self.grammar then
    self.grammar = result
    self.built = nil
  end
end

--- Reads the grammar file that the arguments name, however faulty it is.
---@param args ll1.cli.Arguments
---@return ll1.cli.Subject
function Subject.inspect(args)
  local path = args.grammar
  local extension = compat.lower(path):match "%.([a-z0-9]+)$"
  local read = READERS[extension]
  if not read then
    failure.usage(("ll1: %s: a grammar is a .lua, a .bnf or a .g4 file"):format(path))
  end
  local bytes = files.read(path)
  local asked = asked_options(args)
  local contents = read(path, bytes, asked)
  local self = setmetatable({
    path = path,
    bytes = bytes,
    is_textbook = extension == "bnf",
    grammar = contents.grammar,
    options = { method = contents.defined_method },
    refused_for = contents.problems,
  }, Subject)
  if contents.grammar then
    override(self, contents.grammar.options)
  end
  override(self, contents.options or {})
  self.built = contents.parser
  -- The command line has no say in a call of `ll1.parser` that has already ended the file.
  local ended_in_own_call = contents.options and contents.problems
  if not ended_in_own_call then
    override(self, asked)
  end
  if args.start and not self.refused_for then
    start_from(self, args.start)
  end
  return self
end

--- As `inspect`, but ends the command unless the file gives a Grammar.
---@param args ll1.cli.Arguments
---@return ll1.cli.Subject
function Subject.load(args)
  local self = Subject.inspect(args)
  if self.refused_for then
    failure.refuse(problems.refusal(self.path, self.refused_for))
  end
  return self
end

--- The Parser, if the grammar builds. Only the first call builds it.
---@return ll1.Parser?
function Subject:try_to_build()
  if self.built or self.refused_for then
    return self.built
  end
  local finished, result = pcall(ll1.parser, self.grammar, self.options)
  if finished then
    self.built = result
  else
    self.refused_for = problems.behind(result, self.grammar, self.options)
  end
  return self.built
end

--- The Parser. A grammar that does not build ends the command.
---@return ll1.Parser
function Subject:parser()
  local parser = self:try_to_build()
  if not parser then
    failure.refuse(problems.refusal(self.path, self.refused_for))
  end
  return parser
end

--- Whether the grammar would build with another method, and the same options otherwise.
---@param method string
---@return boolean
function Subject:builds_with(method)
  local options = {}
  for name, value in pairs(self.options) do
    options[name] = value
  end
  options.method = method
  return #problems.with_severity(self.grammar:problems(options), "error") == 0
end

--- Every error and warning, with the errors first.
---@return ll1.Problem[]
function Subject:problems()
  local parser = self:try_to_build()
  if not parser then
    return self.refused_for
  elseif #parser.report.warnings == 0 then
    -- Asking for the records would build the grammar again.
    return {}
  end
  return self.grammar:problems(self.options)
end

--- Calls a function that may raise because of the grammar or its actions, and returns its first
--- two results. An error ends the command, under a line that names the file and the task:
---
---     sum.lua: cannot parse a.txt
---     sum.lua:7: attempt to perform arithmetic on a nil value
---@param task string what follows "cannot"
---@param work function
---@param ... any
---@return any
---@return any
function Subject:call(task, work, ...)
  local finished, first, second = pcall(work, ...)
  if not finished then
    failure.refuse(("%s: cannot %s\n%s"):format(self.path, task, tostring(first)))
  end
  return first, second
end

return Subject
