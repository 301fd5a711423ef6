--- A Parser is a built grammar. Its methods check their arguments, and leave the work to the files
--- in calls/. Only a string with no options goes straight to the core.
local compat = require "ll1.support.compat"
local fields = require "ll1.problems.fields"
local grammar = require "ll1.grammar"
local lazy = require "ll1.support.lazy"
local lists = require "ll1.support.lists"
local Model = require "ll1.model.model"
local problems = require "ll1.problems"
local program = require "ll1.run.program"

local ambiguities = lazy "ll1.calls.ambiguities"
local emit = lazy "ll1.emit"
local input = lazy "ll1.run.input"
local list_decisions = lazy "ll1.explain.decisions"
local opening = lazy "ll1.calls.opening"
local other_start = lazy "ll1.build.other_start"
local parsing = lazy "ll1.calls.parsing"
local tokens = lazy "ll1.calls.tokens"

-- The parse of a short string is little more than a use of these.
local core_parse = program.parse
local type = type

local parser = {}

--- What ll1 did to build a Parser.
---@class ll1.Report
---@field method string
---@field options ll1.Options
---@field rewrites ll1.Rewrite[]
---@field decisions ll1.Decision[]
---@field warnings string[]

---@class ll1.Parser
---@field grammar ll1.Grammar as written
---@field report ll1.Report
local Parser = {}
parser.metatable = { __index = Parser, __name = "ll1.parser" }

--- What a Parser keeps to itself for one start rule. It has a program under the name of each job.
---@class ll1.Engine
---@field built ll1.Build
---@field built_for table<string, ll1.Build> the table that each job runs
---@field written ll1.Analysis of the grammar as written, in whose terms errors are worded
---@field lexicon ll1.Lexicon
---@field values userdata
---@field repaired_values userdata
---@field check userdata
---@field tree userdata
---@field for_ambiguities { built: ll1.Build, program: userdata }|false made on first use
---@field for_tokens userdata|false under the contextual lexer, made on first use
---@field for_skipped userdata|false for the tokens with skipped text, made on first use
---@field by_start table<string, ll1.Engine> those for the rules that calls have given as `start`
local Engine = {}

---@param built ll1.Build
---@return ll1.Engine
local function new_engine(built)
  local engine = {
    built = built,
    built_for = {
      values = built,
      repaired_values = built,
      tree = built,
      check = built.for_checking or built,
    },
    written = built.written,
    lexicon = built.written.model.syntax.lexicon,
    for_ambiguities = false,
    for_tokens = false,
    for_skipped = false,
    by_start = {},
  }
  return setmetatable(engine, Engine)
end

--- Makes the program for a job when it is first used.
---@param job "values"|"repaired_values"|"check"|"tree"
---@return userdata
function Engine:__index(job)
  local compiled = program.new(self.built_for[job], job)
  self[job] = compiled
  return compiled
end

--- Each method looks its own `self` up here, so that the error is placed at the method's caller.
---@type table<ll1.Parser, ll1.Engine>
local engines = compat.private_table(function()
  error("ll1: this is a method of a Parser; call it with a colon, as parser:parse(text)", 3)
end)

--- Checks the options of a call, and gives the engine for its `start`, which is built on first use.
--- Raises if an option is wrong, or if the grammar does not build with that start.
---@param main ll1.Engine the Parser's own
---@param call string the name of the method
---@param options any
---@return ll1.Engine
---@return ll1.ParseOptions given
local function engine_for(main, call, options)
  local given = input.options(call, options)
  local start = given.start
  if not start or start == Model.name(main.written.model, main.written.model.start) then
    return main, given
  end
  if not main.by_start[start] then
    main.by_start[start] = new_engine(other_start.build(main.built, start))
  end
  return main.by_start[start], given
end

--- Stands for a string that was parsed with no options, and so was never opened.
local PLAIN_INPUT = {}

--- The method that runs a job.
---@param call "parse"|"check"
---@param job "values"|"check"
---@return fun(self: ll1.Parser, text: ll1.Text, options: ll1.ParseOptions?): any, ll1.Error?
local function method_for(call, job)
  return function(self, text, options)
    local engine = engines[self]
    if options ~= nil or type(text) ~= "string" then
      local chosen, given = engine_for(engine, call, options)
      return parsing.run(chosen, job, text, given)
    end
    local value, failure = core_parse(engine[job], text)
    if failure then
      return nil, opening.describe(engine, failure, PLAIN_INPUT, engine.built_for[job])
    end
    return value
  end
end

--- The value of an input; or nil and an error.
Parser.parse = method_for("parse", "values")

--- True; or nil and an error. It runs no actions.
Parser.check = method_for("check", "check")

--- The value of a file's text; or nil and an error.
---@param path string
---@param options ll1.ParseOptions?
---@return any
---@return ll1.Error?
function Parser:parse_file(path, options)
  local engine, given = engine_for(engines[self], "parse", options)
  if type(path) ~= "string" then
    error(("ll1: the path must be a string, not a %s"):format(type(path)), 2)
  elseif not (compat.library "io" and io.open) then
    error("ll1: parse_file needs `io.open`, which this Lua lacks; give the text to `parse`", 2)
  end
  return parsing.run_file(engine, path, given)
end

--- The value of the longest prefix that is a sentence, and the position after its last token; or
--- nil and an error.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return any
---@return integer|ll1.Error
function Parser:match(text, options)
  local engine, given = engine_for(engines[self], "match", options)
  local value, outcome = parsing.match(engine, text, given)
  if outcome == nil then
    error(
      ("ll1: `from` must be a position in the input or just after it, not %d"):format(given.from),
      2
    )
  end
  return value, outcome
end

--- The concrete tree; or nil and an error.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return table?
---@return ll1.Error?
function Parser:tree(text, options)
  local engine, given = engine_for(engines[self], "tree", options)
  return parsing.tree(engine, text, given)
end

--- The concrete tree of any input, and the list of its errors; nil and an error if it is unreadable.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return table?
---@return ll1.Error[]|ll1.Error
function Parser:recover(text, options)
  local engine, given = engine_for(engines[self], "recover", options)
  return parsing.recover(engine, text, given)
end

--- The terminals that can come after a prefix; or nil and an error in the prefix.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return string[]?
---@return ll1.Error?
function Parser:complete(text, options)
  local engine, given = engine_for(engines[self], "complete", options)
  return parsing.complete(engine, text, given)
end

--- The places where an input has a second reading; or nil and an error.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return ll1.Ambiguity[]?
---@return ll1.Error?
function Parser:ambiguities(text, options)
  local engine, given = engine_for(engines[self], "ambiguities", options)
  return ambiguities.list(engine, text, given)
end

--- Searches for short sentences with two readings, each in another rule. It runs none of the
--- author's code.
---@param options { count: integer?, seed: integer? }?
---@return ll1.AmbiguousSentence[]
function Parser:find_ambiguities(options)
  local engine = engines[self]
  local given = problems.insist(function(found)
    return fields.options(found, options, { count = "integer", seed = "integer" })
  end)
  local settings = { count = given.count or 1, seed = given.seed or 1 }
  if settings.count < 1 then
    error("ll1: `count` must be at least 1", 2)
  end
  return ambiguities.find(engine, settings)
end

--- An iterator of each token's type, text, first and last position. It raises an `ll1.Error`.
---@param text ll1.Text
---@param options ll1.ParseOptions?
---@return ll1.TokenIterator
function Parser:tokens(text, options)
  local engine, given = engine_for(engines[self], "tokens", options)
  return tokens.iterator(engine, text, given)
end

--- The Grammar that the table was made from.
---@return ll1.Grammar
function Parser:rewritten()
  return grammar.new(engines[self].built.analysis)
end

--- The source of a recursive-descent module in plain Lua.
---@return string
function Parser:emit()
  local engine = engines[self]
  return emit(engine.built, engine.written)
end

--- The user may change a report, so it shares none of its lists with the build.
---@param built ll1.Build
---@return ll1.Report
local function new_report(built)
  local decisions = {}
  if #built.decisions > 0 then
    decisions = list_decisions(built)
  end
  return {
    method = built.options.method,
    options = lists.shallow_copy(built.options),
    rewrites = lists.copy(built.rewrites),
    decisions = decisions,
    warnings = lists.copy(built.warnings or {}),
  }
end

---@param written ll1.Grammar
---@param built ll1.Build
---@return ll1.Parser
function parser.new(written, built)
  local self = setmetatable({ grammar = written, report = new_report(built) }, parser.metatable)
  compat.set_private(engines, self, new_engine(built))
  return self
end

return parser
